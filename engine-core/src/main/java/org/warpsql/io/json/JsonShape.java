package org.warpsql.io.json;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Identifiers;
import org.warpsql.io.FileLimits;
import org.warpsql.io.text.JsonFormats;
import org.warpsql.io.text.ValueFormat;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** What the values at one place in a nested column have been, and so which type holds them all. */
final class JsonShape {
  /** As in DuckDB, objects are maps if they have this many keys with values alike. */
  private static final int MAP_KEYS = 200;

  /** So are objects of which each has, on average, less than this share of all their keys. */
  private static final double MAP_DENSITY = 0.1;

  private final Trials trials;
  private Kind kind = Kind.NONE;

  /** A bit for each format of its kind that some value did not fit. */
  private int misfits;

  private final Map<String, JsonShape> members = new LinkedHashMap<>();
  private double objectCount;
  private double memberCount;

  /** The elements of arrays, or the values of objects that have too many keys for a struct. */
  private @Nullable JsonShape items;

  private enum Kind {
    NONE,
    BOOLEAN,
    NUMBER,
    STRING,
    ARRAY,
    OBJECT,
    MIXED
  }

  /** The formats that numbers and strings are tried in, each with a vector to parse into. */
  private static final class Trials {
    private final List<ValueFormat> formats = new ArrayList<>(JsonFormats.ofNumbers());
    private final int numberFormats = formats.size();
    private final List<Vector> scratch = new ArrayList<>();

    Trials() {
      formats.addAll(JsonFormats.ofStrings());
      formats.forEach(format -> scratch.add(Vector.allocate(format.type(), 1)));
    }

    int first(Kind kind) {
      return kind == Kind.NUMBER ? 0 : numberFormats;
    }

    int end(Kind kind) {
      return kind == Kind.NUMBER ? numberFormats : formats.size();
    }
  }

  JsonShape() {
    this(new Trials());
  }

  private JsonShape(Trials trials) {
    this.trials = trials;
  }

  /** Reads one valid value. */
  void add(JsonScanner scanner, JsonKeys keys) {
    if (scanner.skipNull()) {
      return;
    }
    become(kindOf(scanner.peek()));
    if (kind == Kind.MIXED || kind == Kind.BOOLEAN) {
      scanner.readValue();
    } else if (kind == Kind.ARRAY) {
      for (boolean more = scanner.enter(); more; more = scanner.hasMore()) {
        items().add(scanner, keys);
      }
    } else if (kind == Kind.OBJECT) {
      objectCount++;
      for (boolean more = scanner.enter(); more; more = scanner.hasMore()) {
        memberCount++;
        member(keys.read(scanner)).add(scanner, keys);
      }
    } else {
      scanner.readValue();
      tryFormats(scanner);
    }
  }

  /** Where no other type holds every value, or there is no value to tell by, it is JSON. */
  SqlType type() {
    return switch (kind) {
      case NONE, MIXED -> SqlType.JSON;
      case BOOLEAN -> SqlType.BOOLEAN;
      case NUMBER -> firstFitting(SqlType.JSON);
      case STRING -> firstFitting(SqlType.VARCHAR);
      case ARRAY -> SqlType.list(items().type());
      case OBJECT -> objectType();
    };
  }

  private static Kind kindOf(int first) {
    return switch (first) {
      case '[' -> Kind.ARRAY;
      case '{' -> Kind.OBJECT;
      case '"' -> Kind.STRING;
      case 't', 'f', 'T', 'F' -> Kind.BOOLEAN;
      default -> Kind.NUMBER;
    };
  }

  private void become(Kind other) {
    if (other != Kind.NONE) {
      kind = kind == Kind.NONE || kind == other ? other : Kind.MIXED;
    }
  }

  private void tryFormats(JsonScanner scanner) {
    if (kind == Kind.NUMBER && scanner.isShortInteger()) {
      return;
    }
    for (int index = trials.first(kind); index < trials.end(kind); index++) {
      if ((misfits & 1 << index) != 0) {
        continue;
      }
      if (!scanner.parseValue(trials.formats.get(index), trials.scratch.get(index))) {
        misfits |= 1 << index;
      } else if (kind == Kind.STRING) {
        // Unlike the formats of numbers, each of these reads what the ones before it read.
        return;
      }
    }
  }

  private SqlType firstFitting(SqlType otherwise) {
    for (int index = trials.first(kind); index < trials.end(kind); index++) {
      if ((misfits & 1 << index) == 0) {
        return trials.formats.get(index).type();
      }
    }
    return otherwise;
  }

  private JsonShape items() {
    if (items == null) {
      items = new JsonShape(trials);
    }
    return items;
  }

  private JsonShape member(String key) {
    JsonShape known = members.get(key);
    if (known != null) {
      return known;
    }
    if (members.size() == FileLimits.MAX_COLUMNS) {
      return items();
    }
    JsonShape added = new JsonShape(trials);
    members.put(key, added);
    return added;
  }

  private SqlType objectType() {
    boolean mustBeMap =
        items != null
            || members.isEmpty()
            || memberCount < MAP_DENSITY * objectCount * members.size()
            || !keysCanBeNames();
    if (mustBeMap || members.size() >= MAP_KEYS) {
      JsonShape values = new JsonShape(trials);
      members.values().forEach(values::merge);
      values.merge(items);
      if (mustBeMap || values.kind != Kind.MIXED) {
        return SqlType.map(SqlType.VARCHAR, values.type());
      }
    }
    List<Field> fields = new ArrayList<>();
    members.forEach((key, member) -> fields.add(new Field(key, member.type())));
    return SqlType.struct(fields);
  }

  private boolean keysCanBeNames() {
    Set<String> names = new HashSet<>();
    members.keySet().forEach(key -> names.add(Identifiers.fold(key)));
    return names.size() == members.size() && !names.contains("");
  }

  private void merge(@Nullable JsonShape other) {
    if (other == null) {
      return;
    }
    become(other.kind);
    misfits |= other.misfits;
    objectCount += other.objectCount;
    memberCount += other.memberCount;
    other.members.forEach((key, member) -> member(key).merge(member));
    if (other.items != null) {
      items().merge(other.items);
    }
  }
}
