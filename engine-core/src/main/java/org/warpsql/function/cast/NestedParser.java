package org.warpsql.function.cast;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Identifiers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Packing;

/**
 * Reads one level of the text of a nested value: {@code [a, b]}, {@code {k: a}} or {@code {k=a}}.
 */
final class NestedParser {
  private static final String OPENERS = "[{(";
  private static final String CLOSERS = "]})";

  private final String text;
  private final TextCursor cursor;

  private NestedParser(String text) {
    this.text = text;
    this.cursor = new TextCursor(text);
  }

  /** Returns the value packed with a VARCHAR for each child, or null if the text is malformed. */
  static @Nullable String split(String text, SqlType type) {
    NestedParser parser = new NestedParser(text);
    parser.cursor.skipSpaces();
    String packed =
        switch (type.kind()) {
          case STRUCT -> parser.struct(type);
          case MAP -> parser.map(type);
          default -> parser.list(type);
        };
    return parser.cursor.onlySpacesLeft() ? packed : null;
  }

  private @Nullable String list(SqlType type) {
    if (!cursor.skip('[')) {
      return null;
    }
    StringBuilder packed = new StringBuilder();
    while (packed.length() > 0 ? !cursor.skip(']') : !closes(']')) {
      String element = packed.length() > 0 && !cursor.skip(',') ? null : child(",]", true);
      if (element == null) {
        return null;
      }
      packed.append(item(element, type.element()));
    }
    return packed.toString();
  }

  private @Nullable String map(SqlType type) {
    if (!cursor.skip('{')) {
      return null;
    }
    StringBuilder packed = new StringBuilder();
    while (!closes('}')) {
      String key = packed.length() > 0 && !cursor.skip(',') ? null : child("=", true);
      String value = key != null && !isNull(key) && cursor.skip('=') ? child(",}", true) : null;
      if (key == null || value == null) {
        return null;
      }
      packed.append(
          Packing.nest(
              item(key, type.fields().get(0).type()) + item(value, type.fields().get(1).type())));
    }
    return packed.toString();
  }

  private @Nullable String struct(SqlType type) {
    boolean named = cursor.skip('{');
    if (!named && !cursor.skip('(')) {
      return null;
    }
    String[] items = new String[type.fields().size()];
    Arrays.fill(items, Packing.NULL_ITEM);
    char closer = named ? '}' : ')';
    boolean awaitsValue = false;
    for (int count = 0; awaitsValue || !closes(closer); count++) {
      int field = named ? name(type) : count;
      String value = field >= 0 && field < items.length ? child("," + closer, true) : null;
      if (value == null) {
        return null;
      }
      items[field] = item(value, type.fields().get(field).type());
      awaitsValue = cursor.skip(',') && !named && count + 1 < items.length;
    }
    return String.join("", items);
  }

  /** Reads a field's name and its colon, and returns the field, or -1. */
  private int name(SqlType type) {
    String name = child(":", false);
    return name == null || name.isEmpty() || isNull(name) || !cursor.skip(':')
        ? -1
        : type.indexOf(unquoted(name, false));
  }

  private boolean closes(char closer) {
    cursor.skipSpaces();
    return cursor.skip(closer);
  }

  /** Reads up to one of some characters outside quotes and brackets, without the spaces around. */
  private @Nullable String child(String ends, boolean hasBrackets) {
    cursor.skipSpaces();
    int start = cursor.position();
    int end = start;
    StringBuilder open = new StringBuilder();
    while (!cursor.atEnd()) {
      if (open.length() == 0 && ends.indexOf(cursor.peek()) >= 0) {
        return text.substring(start, end);
      }
      char next = cursor.next();
      if (next == '\\' && isQuote(cursor.peek())) {
        cursor.next();
      } else if (isQuote(next)) {
        skipQuoted(next);
      } else if (hasBrackets) {
        track(open, next);
      }
      end = TextCursor.isSpace(next) ? end : cursor.position();
    }
    return null;
  }

  private void skipQuoted(char quote) {
    while (!cursor.atEnd() && !cursor.skip(quote)) {
      if (cursor.next() == '\\') {
        cursor.next();
      }
    }
  }

  /** Keeps the closing brackets that are due, the innermost last. */
  private static void track(StringBuilder open, char next) {
    if (OPENERS.indexOf(next) >= 0) {
      open.append(CLOSERS.charAt(OPENERS.indexOf(next)));
    } else if (open.length() > 0 && open.charAt(open.length() - 1) == next) {
      open.setLength(open.length() - 1);
    }
  }

  private static String item(String written, SqlType type) {
    return isNull(written)
        ? Packing.NULL_ITEM
        : Packing.text(
            type.isNested() && type.kind() != TypeKind.UNION ? written : unquoted(written, true));
  }

  /** Removes quotes and their escapes, except inside brackets. */
  private static String unquoted(String written, boolean hasBrackets) {
    StringBuilder plain = new StringBuilder();
    StringBuilder open = new StringBuilder();
    TextCursor rest = new TextCursor(written);
    char quote = 0;
    while (!rest.atEnd()) {
      char next = rest.next();
      if (open.length() == 0 && next == '\\' && (quote != 0 || isQuote(rest.peek()))) {
        plain.append(rest.next());
      } else if (open.length() == 0 && isQuote(next) && (quote == 0 || quote == next)) {
        quote = quote == 0 ? next : 0;
      } else {
        if (quote == 0 && hasBrackets) {
          track(open, next);
        }
        plain.append(next);
      }
    }
    return plain.toString();
  }

  private static boolean isQuote(char character) {
    return character == '\'' || character == '"';
  }

  private static boolean isNull(String written) {
    return Identifiers.same(written, "null");
  }
}
