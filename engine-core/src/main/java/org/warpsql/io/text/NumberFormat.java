package org.warpsql.io.text;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.common.Host;
import org.warpsql.common.Loops;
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

  private static final String KEEPING = ". Set its type to VARCHAR to keep them";

  private final SqlType type;
  private final Style style;
  private final boolean inferring;
  private final boolean mayBeCodes;
  private final NumberScanner scanner;
  private final double smallMinimum;
  private final double smallMaximum;
  private boolean sawDigits;
  private boolean sawDecimalMark;
  private boolean sawGroups;
  private boolean sawCertainMark;
  private int unit;
  private boolean mixesUnits;
  private boolean sawBareNumber;

  /** Whether some spelling is neither an address nor doubtfully adorned. */
  private boolean sawClearNumber;

  private boolean sawSignedExponent;
  private boolean sawCodeExponent;
  private boolean onlyPairs = true;
  private @Nullable String ambiguousExample;
  private @Nullable String adornedExample;
  private @Nullable String exponentExample;

  /** What to make of a column whose commas could all be those of lists, as in 1,3. */
  enum Pairs {
    NUMBERS,
    DOUBTFUL,
    LISTS
  }

  /**
   * A decimal mark, and how far the rest of the file supports it.
   *
   * @param needsFraction whether it holds only for a column in which the mark occurs
   * @param trusted whether a decimal mark before three digits needs no warning
   * @param given whether the caller or the format has fixed it
   */
  record Style(char mark, boolean needsFraction, boolean trusted, boolean given, Pairs pairs) {}

  /**
   * An inferring format refuses what would lose digits.
   *
   * @param mayBeCodes whether nothing but their spelling says that the values are numbers
   */
  NumberFormat(SqlType type, Style style, boolean inferring, boolean mayBeCodes) {
    this.mayBeCodes = mayBeCodes;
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
    if (mayBeCodes && looksLikeCode()) {
      return false;
    }
    noteMarks(bytes, start, end);
    if (scanner.isAdorned() || scanner.hasIndianGroups) {
      noteAdornments(bytes, start, end);
    } else {
      sawBareNumber = sawBareNumber || scanner.toDouble() != 0;
    }
    if (scanner.hasExponent && mayBeCodes) {
      noteExponent(bytes, start, end);
    }
    return target instanceof DoubleVector doubles
        ? storeDouble(doubles, slot)
        : storeExact(target, slot);
  }

  private void noteMarks(byte[] bytes, int start, int end) {
    sawDigits = true;
    sawDecimalMark |= scanner.hasDecimalMark;
    sawGroups |= scanner.hasGroups();
    sawClearNumber = sawClearNumber || !(scanner.mayBeAddress() || scanner.isDoubtfullyAdorned());
    onlyPairs = onlyPairs && (!scanner.hasDecimalMark || scanner.mayBePair());
    if (!sawCertainMark && scanner.hasMark()) {
      sawCertainMark = !scanner.isAmbiguous();
      ambiguousExample = firstOf(ambiguousExample, bytes, start, end);
    }
  }

  private void noteAdornments(byte[] bytes, int start, int end) {
    int own = scanner.unit();
    if (own != 0 && unit == 0) {
      unit = own;
      adornedExample = null;
    }
    mixesUnits |= own != 0 && own != unit;
    adornedExample = firstOf(adornedExample, bytes, start, end);
  }

  /** Programs write 1E+10 or 1.0E10, and people 1e10. Rooms, seats and hashes are 1E10 or 12e4. */
  private void noteExponent(byte[] bytes, int start, int end) {
    sawSignedExponent |= scanner.hasSignedExponent || scanner.negative;
    sawCodeExponent |= scanner.wholeDigits > 1 || Loops.contains(bytes, start, end, 'E');
    exponentExample = firstOf(exponentExample, bytes, start, end);
  }

  private static String firstOf(@Nullable String example, byte[] bytes, int start, int end) {
    return example == null ? Host.get().decodeUtf8(bytes, start, end - start) : example;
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
    return (sawDigits || !inferring)
        && (sawClearNumber || !mayBeCodes)
        && (sawDecimalMark || !style.needsFraction());
  }

  @Override
  public @Nullable String ambiguity() {
    if (mixesUnits || (unit == '%' && sawBareNumber)) {
      return "not all have the unit of '" + adornedExample + "'";
    }
    if (sawCodeExponent && hasOnlyBareExponents()) {
      return "'" + exponentExample + "' looks like a code. Set its type to DOUBLE if it is not";
    }
    return mayBeCodes && style.pairs() == Pairs.LISTS && hasOnlyPairs()
        ? "'" + ambiguousExample + "' looks like a list. Set csv.decimal if it is not"
        : null;
  }

  @Override
  public List<String> guesses() {
    List<String> guesses = new ArrayList<>();
    String example = adornedExample;
    if (example == null && hasOnlyBareExponents()) {
      example = exponentExample;
    }
    if (example == null && mayBeCodes && style.pairs() == Pairs.DOUBTFUL && hasOnlyPairs()) {
      example = ambiguousExample;
    }
    if (example != null && (inferring || unit == '%')) {
      guesses.add(
          "values such as '"
              + example
              + (unit == '%' ? "' were read as fractions of 1" : "' were read as numbers")
              + KEEPING);
    }
    boolean trusted = style.trusted() && sawDecimalMark;
    if (!style.given() && ambiguousExample != null && !sawCertainMark && !trusted) {
      guesses.add(
          "'"
              + ambiguousExample
              + "' could have a decimal mark or a thousands separator, and was read as having the "
              + (sawDecimalMark ? "first" : "second")
              + ". Set csv.decimal to say which");
    }
    if (!style.given() && sawGroups && ambiguousExample == null) {
      guesses.add(
          "spaces or apostrophes between digits were read as thousands separators" + KEEPING);
    }
    return guesses;
  }

  private boolean hasOnlyBareExponents() {
    return exponentExample != null && !sawSignedExponent && !sawDecimalMark;
  }

  private boolean hasOnlyPairs() {
    return sawDecimalMark && onlyPairs;
  }
}
