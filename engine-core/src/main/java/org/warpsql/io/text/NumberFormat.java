package org.warpsql.io.text;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.common.Host;
import org.warpsql.function.cast.NumberParser;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Reads numbers with one decimal mark as one type. */
final class NumberFormat implements ValueFormat {
  /** A whole number with a plus sign and this many digits is taken for a telephone number. */
  private static final int TELEPHONE_DIGITS = 8;

  private final SqlType type;
  private final Style style;
  private final boolean inferring;
  private final NumberScanner scanner;
  private final double smallMinimum;
  private final double smallMaximum;
  private boolean sawDigits;
  private boolean sawDecimalMark;
  private boolean sawGroups;
  private boolean sawCertainMark;
  private @Nullable String ambiguousExample;

  /**
   * A decimal mark, and how far the rest of the file supports it.
   *
   * @param needsFraction whether it holds only for a column in which the mark occurs
   * @param trusted whether a decimal mark before three digits needs no warning
   * @param given whether the caller or the format has fixed it
   */
  record Style(char mark, boolean needsFraction, boolean trusted, boolean given) {}

  /** An inferring format refuses what looks like a code, and what would lose digits. */
  NumberFormat(SqlType type, Style style, boolean inferring) {
    this.type = type;
    this.style = style;
    this.inferring = inferring;
    scanner = new NumberScanner(style.mark());
    smallMinimum = type.isInteger() ? Numbers.smallMinimum(type) : 0;
    smallMaximum = type.isInteger() ? Numbers.smallMaximum(type) : 0;
  }

  @Override
  public SqlType type() {
    return type;
  }

  @Override
  public boolean parse(byte[] bytes, int start, int end, Vector target, int slot) {
    if (!scanner.scan(bytes, start, end)) {
      return target instanceof DoubleVector doubles && parseWord(bytes, start, end, doubles, slot);
    }
    if (inferring && looksLikeCode()) {
      return false;
    }
    sawDigits = true;
    sawDecimalMark |= scanner.hasDecimalMark;
    sawGroups |= scanner.hasGroups();
    if (!sawCertainMark && scanner.hasMark()) {
      sawCertainMark = !scanner.isAmbiguous();
      if (ambiguousExample == null) {
        ambiguousExample = Host.get().decodeUtf8(bytes, start, end - start);
      }
    }
    return target instanceof DoubleVector doubles
        ? storeDouble(doubles, slot)
        : storeExact(target, slot);
  }

  private boolean looksLikeCode() {
    return scanner.hasLeadingZero
        || (scanner.hasPlus && !scanner.hasDecimalMark && scanner.wholeDigits >= TELEPHONE_DIGITS);
  }

  private static boolean parseWord(
      byte[] bytes, int start, int end, DoubleVector target, int slot) {
    boolean negative = bytes[start] == '-';
    int first = negative || bytes[start] == '+' ? start + 1 : start;
    if (Ascii.isWord(bytes, first, end, "inf") || Ascii.isWord(bytes, first, end, "infinity")) {
      target.set(slot, negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
      return true;
    }
    target.set(slot, Double.NaN);
    return Ascii.isWord(bytes, first, end, "nan");
  }

  private boolean storeDouble(DoubleVector target, int slot) {
    double value = scanner.toDouble();
    value = type.kind() == TypeKind.FLOAT ? Numbers.toFloat(value) : value;
    target.set(slot, value);
    if (!Double.isFinite(value)) {
      return false;
    }
    if (!inferring || scanner.hasExponent || Exact.isSmall(value)) {
      return true;
    }
    BigInteger spelled = NumberParser.parseScaled(scanner.plainText(), 0);
    BigInteger kept = NumberParser.parseScaled(Host.get().toExponential(value), 0);
    return spelled != null && spelled.equals(kept);
  }

  private boolean storeExact(Vector target, int slot) {
    if (type.isInteger()) {
      if (inferring && (scanner.hasDecimalMark || scanner.hasExponent)) {
        return false;
      }
      double value = scanner.toDouble();
      if (scanner.hasExponent ? Math.floor(value) != value : scanner.hasFraction()) {
        return false;
      }
      if (Exact.isSmall(value)) {
        if (target instanceof IntVector ints) {
          ints.set(slot, (int) value);
        } else {
          ((ExactVector) target).set(slot, value);
        }
        return value >= smallMinimum && value <= smallMaximum;
      }
    }
    BigInteger value = NumberParser.parseScaled(scanner.plainText(), type.scale());
    if (value == null || !Numbers.fits(value, type)) {
      return false;
    }
    ((ExactVector) target).setBig(slot, value);
    return true;
  }

  @Override
  public boolean isPlausible() {
    return (sawDigits || !inferring) && (sawDecimalMark || !style.needsFraction());
  }

  @Override
  public @Nullable String guess() {
    if (style.given()) {
      return null;
    }
    if (ambiguousExample != null && !sawCertainMark && !(style.trusted() && sawDecimalMark)) {
      return "'"
          + ambiguousExample
          + "' could have a decimal mark or a thousands separator, and was read as having the "
          + (sawDecimalMark ? "first" : "second")
          + ". Set csv.decimal to say which";
    }
    if (sawGroups && ambiguousExample == null) {
      return "spaces or apostrophes between digits were read as thousands separators."
          + " Set its type to VARCHAR to keep them";
    }
    return null;
  }
}
