package org.warpsql.io.text;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.common.Host;
import org.warpsql.type.Moment;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Reads dates, times or timestamps as one type, with one order of day and month. */
final class TemporalFormat implements ValueFormat {
  private static final int NO_DATE = Integer.MIN_VALUE;

  private final SqlType type;
  private final DatePattern pattern;
  private final Spelling spelling;
  private final boolean inferring;
  private final DateScanner scanner;
  private boolean orderProven;
  private boolean dotted;
  private boolean sawShortYear;
  private boolean isOneCode;
  private int lastDays = NO_DATE;
  private @Nullable String swappableExample;

  /** Where the pattern comes from. */
  enum Spelling {
    GIVEN,
    GUESSED,
    /** Guessed, with evidence from other columns or from how the dates spread. */
    SETTLED,
    ISO_ONLY
  }

  /** An inferring format refuses values that its type would cut short. */
  TemporalFormat(SqlType type, DatePattern pattern, Spelling spelling, boolean inferring) {
    this.type = type;
    this.pattern = pattern;
    this.spelling = spelling;
    this.inferring = inferring;
    scanner = new DateScanner(pattern, spelling == Spelling.GIVEN);
  }

  @Override
  public SqlType type() {
    return type;
  }

  @Override
  public boolean parse(byte[] bytes, int start, int end, Vector target, int slot) {
    if (type.kind() == TypeKind.TIME) {
      return scanner.scanTimeOfDay(bytes, start, end) && storeTicks(0, target, slot);
    }
    if (!scanner.scanDate(bytes, start, end) || (spelling == Spelling.ISO_ONLY && !scanner.isIso)) {
      return false;
    }
    if (spelling == Spelling.GUESSED || spelling == Spelling.SETTLED) {
      noteDoubts(bytes, start, end);
    }
    if (target instanceof IntVector dates) {
      dates.set(slot, scanner.days);
      return !(inferring && scanner.hasTime);
    }
    boolean needsZone = inferring && scanner.hasOffset && type.kind() == TypeKind.TIMESTAMP;
    return !needsZone && storeTicks(scanner.days, target, slot);
  }

  private void noteDoubts(byte[] bytes, int start, int end) {
    sawShortYear |= scanner.hasShortYear;
    isOneCode =
        scanner.mayBeCode() && (lastDays == NO_DATE || (isOneCode && lastDays == scanner.days));
    lastDays = scanner.days;
    if (scanner.usedPattern) {
      orderProven |= !scanner.swapIsValid;
      if (swappableExample == null && scanner.swapIsValid && scanner.swapDiffers) {
        swappableExample = Host.get().decodeUtf8(bytes, start, end - start);
        dotted = scanner.isDotted();
      }
    }
  }

  private boolean storeTicks(int days, Vector target, int slot) {
    double perDay = Moment.ticksPerDay(type);
    double nanosPerTick = Moment.NANOS_PER_DAY / perDay;
    double inDay = Math.floor((scanner.nanos - scanner.offsetSeconds * 1e9) / nanosPerTick);
    if (inferring && Math.floor(scanner.nanos / nanosPerTick) * nanosPerTick != scanner.nanos) {
      return false;
    }
    double step = Moment.ticksPerStep(type);
    inDay = Math.floor(inDay / step + 0.5) * step;
    if (Exact.isSmall(Math.abs(days * perDay) + Math.abs(inDay))) {
      ((ExactVector) target).set(slot, days * perDay + inDay);
      return true;
    }
    BigInteger ticks =
        BigInteger.valueOf(days).multiply(Exact.toBig(perDay)).add(Exact.toBig(inDay));
    ((ExactVector) target).setBig(slot, ticks);
    return ticks.bitLength() < 64;
  }

  /** A bank's sort code, the same in every row, may happen to be a date. */
  @Override
  public boolean isPlausible() {
    return !isOneCode || !inferring;
  }

  @Override
  public @Nullable String ambiguity() {
    return orderProven || dotted || spelling == Spelling.SETTLED ? null : describeSwap();
  }

  @Override
  public List<String> guesses() {
    boolean yearFirst = pattern.order().startsWith("y");
    if (!orderProven && swappableExample != null && !yearFirst) {
      return List.of(
          (spelling == Spelling.SETTLED
                  ? "the order was taken from the file's other dates, since "
                  : "the day was taken to come first, as is usual with dots, but ")
              + describeSwap());
    }
    return sawShortYear
        ? List.of(
            "two-digit years were taken to come "
                + (yearFirst ? "first" : "last")
                + " and to lie in 1969 to 2068. Set csv.dateFormat if they do not")
        : List.of();
  }

  private @Nullable String describeSwap() {
    return swappableExample == null
        ? null
        : "day and month cannot be told apart in dates such as '"
            + swappableExample
            + "'. Set csv.dateFormat, to '%d/%m/%Y' or '%m/%d/%Y'";
  }
}
