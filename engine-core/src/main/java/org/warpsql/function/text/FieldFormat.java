package org.warpsql.function.text;

import java.math.BigInteger;
import java.util.function.IntSupplier;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Row;
import org.warpsql.function.cast.TextCursor;
import org.warpsql.type.NumberText;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;

/** How one field of printf or format writes its value. */
final class FieldFormat {
  /** The most digits in a width, a precision or an argument's number. */
  static final int MAX_DIGITS = 4;

  private static final char NONE = '\0';
  private static final int DEFAULT_PRECISION = 6;

  /** Gives the next argument, for a width or a precision that the format leaves to one. */
  private final IntSupplier nextSize;

  private boolean printf;
  private char fill = ' ';

  /** One of {@code < > ^}, or {@code =} for padding between the sign and the digits. */
  private char align = NONE;

  private String plus = "";
  private char separator = NONE;

  /** The flag {@code #}: a prefix for the radix, or a point and zeros that would be left out. */
  private boolean alternate;

  private int width;
  private int precision = -1;
  private char type = NONE;

  FieldFormat(IntSupplier nextSize) {
    this.nextSize = nextSize;
  }

  void readPrintf(TextCursor cursor) {
    printf = true;
    align = '>';
    readSizes(cursor);
    while ("lhz".indexOf(cursor.peek()) >= 0) {
      cursor.next();
    }
    type = cursor.atEnd() ? '%' : cursor.next();
  }

  void readBraced(TextCursor cursor) {
    int start = cursor.position();
    char first = cursor.next();
    if (first != '}' && "<>^=".indexOf(cursor.peek()) >= 0) {
      fill = first;
    } else {
      cursor.moveTo(start);
    }
    align = "<>^=".indexOf(cursor.peek()) >= 0 ? cursor.next() : NONE;
    readSizes(cursor);
    type = cursor.peek() == '}' ? NONE : cursor.next();
  }

  private void readSizes(TextCursor cursor) {
    while ("-+ 0,_'#".indexOf(cursor.peek()) >= 0) {
      readFlag(cursor.next());
    }
    if (!printf && cursor.skip('t')) {
      separator = cursor.next();
    }
    if (skipOpenSize(cursor)) {
      int given = nextSize.getAsInt();
      align = given < 0 ? '<' : align;
      width = Math.abs(given);
    } else {
      width = (int) Math.max(0, cursor.digits(MAX_DIGITS));
    }
    if (!printf && ",_".indexOf(cursor.peek()) >= 0) {
      separator = cursor.next();
    }
    if (cursor.skip('.')) {
      precision = skipOpenSize(cursor) ? nextSize.getAsInt() : (int) cursor.digits(MAX_DIGITS);
      if (precision < 0 && !printf) {
        throw new WarpException(
            ErrorCode.BAD_INPUT, "A field of the format has a point and no precision");
      }
      separator = precision < 0 && "diu".indexOf(cursor.peek()) >= 0 ? '.' : separator;
      precision = Math.max(0, precision);
    }
  }

  private boolean skipOpenSize(TextCursor cursor) {
    return cursor.skipWord(printf ? "*" : "{}");
  }

  private void readFlag(char flag) {
    switch (flag) {
      case '#' -> alternate = true;
      case '+', ' ' -> plus = plus.equals("+") ? plus : String.valueOf(flag);
      case '-' -> {
        if (printf) {
          align = '<';
          fill = ' ';
        }
      }
      case '0' -> {
        if (!printf || align != '<') {
          align = '=';
          fill = '0';
        }
      }
      default -> separator = flag;
    }
  }

  String write(Row row, int argument) {
    if (argument < 1 || argument >= row.argumentCount()) {
      throw new WarpException(
          ErrorCode.BAD_INPUT, "The format has more fields than there are values");
    }
    SqlType valueType = row.type(argument);
    if (valueType.isInteger()
        || (valueType.equals(SqlType.BOOLEAN) && type != NONE && (type != 's' || !printf))) {
      return writeInteger(row.big(argument), valueType);
    }
    if (valueType.isNumeric()) {
      return writeReal(row.number(argument) / Numbers.powerOfTen(valueType.scale()), valueType);
    }
    expectType("s", valueType);
    String text = row.formatted(argument);
    return pad("", precision < 0 ? text : Texts.slice(text, 0, precision), '<');
  }

  private String writeInteger(BigInteger value, SqlType valueType) {
    expectType(printf ? "diuxXobc" : "dixXobBcn", valueType);
    if (!printf && precision >= 0) {
      throw new WarpException(ErrorCode.BAD_INPUT, "The format of an integer has no precision");
    }
    if (type == 'c') {
      return pad("", String.valueOf((char) (value.intValue() & 0x7F)), '<');
    }
    int radix =
        type == 'x' || type == 'X' ? 16 : type == 'o' ? 8 : type == 'b' || type == 'B' ? 2 : 10;
    boolean wraps = printf && (radix != 10 || type == 'u') && value.signum() < 0;
    int bits = valueType.equals(SqlType.HUGEINT) ? 2 * Long.SIZE : Long.SIZE;
    BigInteger shown = wraps ? value.add(BigInteger.ONE.shiftLeft(bits)) : value;
    String digits = shown.abs().toString(radix);
    digits = "0".repeat(Math.max(0, precision - digits.length())) + digits;
    boolean prefixed = alternate && radix != 10 && (value.signum() != 0 || (!printf && radix != 8));
    String prefix = !prefixed ? "" : radix == 8 ? "0" : "0" + type;
    return pad((shown.signum() < 0 ? "-" : plus) + prefix, group(digits, digits.length()), '>');
  }

  private String writeReal(double value, SqlType valueType) {
    if (type == 'a' || type == 'A' || type == 'n' || (alternate && "fFeE".indexOf(type) < 0)) {
      throw WarpException.unsupported("This form of a field for a floating-point number");
    }
    expectType("fFeEgG", valueType);
    double size = Math.abs(value);
    int places = precision < 0 ? DEFAULT_PRECISION : precision;
    String text;
    if (!Double.isFinite(size) || (type == NONE && precision < 0)) {
      text = NumberText.ofDouble(size);
    } else if (type == 'f' || type == 'F') {
      text = DecimalDigits.fixed(size, places);
    } else if (type == 'e' || type == 'E') {
      text = DecimalDigits.scientific(size, places);
    } else if (type == NONE) {
      if (precision == 0) {
        throw WarpException.unsupported("A format field with a precision of 0 and no type");
      }
      text = DecimalDigits.significant(size, precision);
    } else {
      text = DecimalDigits.general(size, Math.max(1, places));
    }
    if (alternate && places == 0 && Double.isFinite(size)) {
      text = text.contains("e") ? text.replace("e", ".e") : text + ".";
    }
    // Where points separate the thousands, a comma stands before the fraction.
    String grouped =
        group(
            separator == '.' ? text.replace('.', ',') : text,
            text.contains(".") ? text.indexOf('.') : text.length());
    return pad(value < 0 || 1 / value < 0 ? "-" : plus, text.contains("e") ? text : grouped, '>');
  }

  private void expectType(String allowed, SqlType valueType) {
    if (type != NONE && allowed.indexOf(type) < 0) {
      throw new WarpException(
          ErrorCode.BAD_INPUT, "The format type \"" + type + "\" cannot write a " + valueType);
    }
  }

  private String group(String text, int wholeDigits) {
    StringBuilder grouped = new StringBuilder(text);
    for (int place = wholeDigits - 3; separator != NONE && place > 0; place -= 3) {
      grouped.insert(place, separator);
    }
    return grouped.toString();
  }

  private String pad(String sign, String body, char defaultAlign) {
    String text = type >= 'A' && type <= 'Z' ? Letters.upper(body) : body;
    int missing = Math.max(0, width - sign.length() - Texts.length(text));
    String padding = String.valueOf(fill).repeat(missing);
    return switch (align == NONE ? defaultAlign : align) {
      case '<' -> sign + text + padding;
      case '^' -> padding.substring(0, missing / 2) + sign + text + padding.substring(missing / 2);
      case '=' -> sign + padding + text;
      default -> padding + sign + text;
    };
  }
}
