package org.warpsql.bundle.load;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSBoolean;
import org.teavm.jso.core.JSNumber;
import org.teavm.jso.core.JSString;
import org.teavm.jso.typedarrays.Float64Array;
import org.teavm.jso.typedarrays.Int32Array;
import org.teavm.jso.typedarrays.Int8Array;
import org.warpsql.bundle.PlainObject;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.io.Entries;
import org.warpsql.io.LoadOptions;
import org.warpsql.io.TextEntries;
import org.warpsql.io.csv.CsvOptions;
import org.warpsql.sql.SqlParser;
import org.warpsql.storage.WideIntegers;
import org.warpsql.type.Interval;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.IntervalVector;

/** Converts between the readers' JavaScript objects and the engine's own. Arrays are not copied. */
final class Translation {
  private Translation() {}

  static LoadOptions loadOptions(Input.Options options) {
    List<String> names = texts(options.getTypedNames());
    List<String> typeNames = texts(options.getTypes());
    Map<String, SqlType> types = new LinkedHashMap<>();
    for (int index = 0; index < names.size(); index++) {
      try {
        types.put(names.get(index), SqlParser.parseType(typeNames.get(index)));
      } catch (WarpException failure) {
        throw new WarpException(
            failure.code(), "The type of \"" + names.get(index) + "\": " + failure.getMessage());
      }
    }
    return new LoadOptions(optionalTexts(options.getColumns()), types, options.isNestedAsJson());
  }

  static CsvOptions csvOptions(Input.Csv csv, @Nullable String encoding) {
    JSBoolean header = csv.getHeader();
    JSNumber skip = csv.getSkip();
    return new CsvOptions(
        csv.getDelimiter(),
        csv.getQuote(),
        header == null ? null : header.booleanValue(),
        skip == null ? null : skip.intValue(),
        encoding,
        csv.getDecimal(),
        csv.getDateFormat(),
        csv.getTimestampFormat(),
        optionalTexts(csv.getNulls()),
        optionalTexts(csv.getNames()),
        csv.isAllText(),
        csv.isAllRows());
  }

  static SqlType type(Input.SourceColumn column) {
    JSArray<Input.SourceColumn> children = column.getChildren();
    if (children != null) {
      return NestedColumn.type(column.getType(), column.getSize(), children);
    }
    return column.getType().isEmpty() ? SqlType.NULL : SqlParser.parseType(column.getType());
  }

  static Entries entries(Input.Values entries, SqlType type) {
    JSObject values = entries.getValues();
    return switch (entries.getForm()) {
      case "ints" -> new Entries.OfVector(new IntVector(type, ((Int32Array) values).toJavaArray()));
      case "doubles" -> {
        double[] doubles = ((Float64Array) values).toJavaArray();
        yield new Entries.OfVector(
            type.isFloatingPoint()
                ? new DoubleVector(type, doubles)
                : new ExactVector(type, doubles));
      }
      case "words" -> {
        int[] words = ((Int32Array) values).toJavaArray();
        yield new Entries.OfWide(
            type, new WideIntegers(words, entries.getWidth(), entries.isSigned()));
      }
      case "bytes" ->
          TextEntries.ofFile(
              type, ((Int8Array) values).toJavaArray(), entries.getOffsets().toJavaArray());
      default -> intervals(((Float64Array) values).toJavaArray());
    };
  }

  private static Entries intervals(double[] parts) {
    IntervalVector vector = new IntervalVector(parts.length / 3);
    for (int index = 0; index < vector.capacity(); index++) {
      int days = (int) parts[3 * index + 1];
      vector.set(index, new Interval((int) parts[3 * index], days, parts[3 * index + 2]));
    }
    return new Entries.OfVector(vector);
  }

  /** Returns the arguments of a reader in SQL, as sql-options.ts takes them. */
  static JSArray<JSObject> arguments(Map<String, ?> options) {
    JSArray<JSObject> arguments = new JSArray<>();
    options.forEach(
        (name, value) -> {
          PlainObject argument = PlainObject.create();
          argument.set("name", name);
          if (value instanceof Map<?, ?> struct) {
            argument.set("keys", array(struct.keySet()));
            argument.set("texts", array(struct.values()));
          } else {
            argument.set("texts", array(value instanceof List<?> list ? list : List.of(value)));
          }
          arguments.push(argument);
        });
    return arguments;
  }

  static JSArray<JSString> array(Iterable<?> texts) {
    JSArray<JSString> array = new JSArray<>();
    texts.forEach(text -> array.push(JSString.valueOf(text.toString())));
    return array;
  }

  static List<String> texts(JSArray<JSString> array) {
    List<String> texts = new ArrayList<>();
    for (int index = 0; index < array.getLength(); index++) {
      texts.add(array.get(index).stringValue());
    }
    return texts;
  }

  private static @Nullable List<String> optionalTexts(@Nullable JSArray<JSString> array) {
    return array == null ? null : texts(array);
  }

  static WarpException failure(Input.Part part) {
    for (ErrorCode code : ErrorCode.values()) {
      if (code.name().equals(part.getCode())) {
        return new WarpException(code, part.getMessage());
      }
    }
    return WarpException.internal(part.getMessage());
  }
}
