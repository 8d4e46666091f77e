package org.warpsql.function;

import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.type.Infinities;
import org.warpsql.type.Interval;
import org.warpsql.type.Moment;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.type.ZonedTime;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.IntervalVector;
import org.warpsql.vector.Packing;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.ValueText;
import org.warpsql.vector.Vector;

/**
 * One row of a call: its arguments, and the place for its result. A function's logic for one value
 * is written against this, and {@link RowFunction} supplies the loop.
 */
public final class Row {
  /** Text in a batch is not on the memory account. This bounds it, beside {@code eval.Pace}. */
  private static final double MAX_TEXT_LENGTH = 1 << 27;

  private final Vector[] arguments;
  private final Vector result;
  private int index;
  private double textLength;

  /** The range of {@link #trySet(double)}, found at its first use. */
  private double minimum;

  private double maximum;

  Row(Vector[] arguments, Vector result) {
    this.arguments = arguments;
    this.result = result;
  }

  void moveTo(int row) {
    index = row;
  }

  public int argumentCount() {
    return arguments.length;
  }

  public SqlType type(int argument) {
    return arguments[argument].type();
  }

  public SqlType resultType() {
    return result.type();
  }

  public boolean isNull(int argument) {
    return arguments[argument].isNull(index);
  }

  /** Returns a stored number. It is only the nearest double unless {@link #isSmall}. */
  public double number(int argument) {
    return Doubles.get(arguments[argument], index);
  }

  public boolean isSmall(int argument) {
    return Exact.isSmall(number(argument));
  }

  /** Returns a whole stored number, clamped to the range of an int. */
  public int integer(int argument) {
    return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, number(argument)));
  }

  /** Returns a whole stored number of any size. */
  public BigInteger big(int argument) {
    return arguments[argument] instanceof ExactVector exact
        ? exact.getBig(index)
        : Exact.toBig(number(argument));
  }

  public String text(int argument) {
    return ((TextVector) arguments[argument]).get(index);
  }

  /** Returns any argument, even NULL, as it would stand inside a nested value. */
  public String item(int argument) {
    return Packing.item(arguments[argument], index);
  }

  /** Returns the items of a nested argument, in a list that may be changed. NULL has none. */
  public List<String> items(int argument) {
    return Packing.items(isNull(argument) ? "" : text(argument));
  }

  /** Returns the text of an argument that may be left out. */
  public String textOr(int argument, String absent) {
    return argument < arguments.length ? text(argument) : absent;
  }

  /** Returns any argument as its cast to VARCHAR writes it. */
  public String formatted(int argument) {
    return ValueText.format(arguments[argument], index);
  }

  public Interval interval(int argument) {
    return ((IntervalVector) arguments[argument]).get(index);
  }

  /** Returns 1 or -1 if an argument is an infinite date or timestamp, and otherwise 0. */
  public int infinity(int argument) {
    return ValueText.infinity(arguments[argument], index);
  }

  /** Returns a DATE, a time (on day 0) or a timestamp. It fails for an {@link #infinity}. */
  public Moment moment(int argument) {
    Vector vector = arguments[argument];
    if (infinity(argument) != 0) {
      throw new WarpException(
          ErrorCode.CONVERSION, "An infinite " + vector.type() + " has no date and no time of day");
    }
    if (vector instanceof IntVector dates) {
      return new Moment(dates.get(index), 0);
    }
    return switch (vector.type().kind()) {
      case TIME -> new Moment(0, number(argument) * 1000);
      case TIME_NS -> new Moment(0, number(argument));
      case TIMETZ -> new Moment(0, ZonedTime.of(big(argument)).micros() * 1000);
      default -> ValueText.moment((ExactVector) vector, index);
    };
  }

  /** Orders two arguments of one type that are not NULL. */
  public int compare(int argument, int otherArgument) {
    return arguments[argument].compare(index, arguments[otherArgument], index);
  }

  /** Stores a floating-point result, or a small whole one that the result's type holds. */
  public void set(double value) {
    if (result instanceof DoubleVector doubles) {
      doubles.set(index, result.type().kind() == TypeKind.FLOAT ? Numbers.toFloat(value) : value);
    } else if (result instanceof ExactVector exact) {
      exact.set(index, value);
    } else {
      ((IntVector) result).set(index, (int) value);
    }
  }

  public void set(boolean value) {
    ((IntVector) result).set(index, value ? 1 : 0);
  }

  public void set(String value) {
    checkTextLength(value.length());
    textLength += value.length();
    ((TextVector) result).set(index, value);
  }

  /**
   * Fails with LIMIT if the batch has no room for a text this long. Call it before building one.
   */
  public void checkTextLength(double length) {
    checkLengthOfOneText(textLength + length);
  }

  /** Fails with LIMIT if a text would be too long. */
  public static void checkLengthOfOneText(double length) {
    if (length > MAX_TEXT_LENGTH) {
      throw new WarpException(
          ErrorCode.LIMIT,
          "A function's text results pass 134,217,728 characters in one batch of rows");
    }
  }

  public void set(Interval value) {
    ((IntervalVector) result).set(index, value);
  }

  public void set(ZonedTime value) {
    result.setBoxed(index, value.stored());
  }

  /** Stores the infinity with this sign in a DATE or a timestamp, or writes it in a VARCHAR. */
  public void setInfinite(int sign) {
    if (result instanceof TextVector) {
      set(Infinities.text(sign));
    } else if (result instanceof ExactVector exact) {
      exact.setBig(index, Infinities.stored(result.type(), sign));
    } else {
      set(sign * Infinities.DAYS);
    }
  }

  /** Stores the first value of a vector of the result's type. */
  public void set(Vector value) {
    result.copy(index, value, 0);
  }

  /** Stores the value of an item of the result's type. */
  public void setItem(String item) {
    Packing.unpack(item, result, index);
  }

  /** Stores a nested value. */
  public void setItems(Collection<String> items) {
    set(String.join("", items));
  }

  public void setNull() {
    result.setNull(index);
  }

  /** Makes an argument the result. */
  public void setToArgument(int argument) {
    result.copy(index, arguments[argument], index);
  }

  /** Stores a whole number if it is small and the result's integer or DECIMAL type holds it. */
  public boolean trySet(double value) {
    if (maximum == 0) {
      minimum = Numbers.smallMinimum(result.type());
      maximum = Numbers.smallMaximum(result.type());
    }
    boolean fits = value >= minimum && value <= maximum;
    if (fits) {
      set(value);
    }
    return fits;
  }

  /** Stores a number if the result's integer or DECIMAL type holds it. */
  public boolean trySet(BigInteger value) {
    if (!Numbers.fits(value, result.type())) {
      return false;
    }
    if (result instanceof ExactVector exact) {
      exact.setBig(index, value);
    } else {
      set(value.intValue());
    }
    return true;
  }

  /** Stores a number, or fails with OVERFLOW in the name of an operation. */
  public void setChecked(BigInteger value, String operation) {
    if (!trySet(value)) {
      throw overflow(operation);
    }
  }

  /**
   * Stores a timestamp if its type holds it.
   *
   * @param ticks the type's stored units since that day's midnight: any small number
   */
  public boolean trySetTimestamp(double days, double ticks) {
    double perDay = Moment.ticksPerDay(result.type());
    if (Exact.isSmall(Math.abs(days * perDay) + Math.abs(ticks))) {
      set(days * perDay + ticks);
      return true;
    }
    return trySetTimestamp(Exact.toBig(days).multiply(Exact.toBig(perDay)).add(Exact.toBig(ticks)));
  }

  private boolean trySetTimestamp(BigInteger value) {
    // DuckDB keeps the two extremes of 64 bits for its infinite timestamps.
    if (!Numbers.fits(value.abs().add(BigInteger.ONE), SqlType.BIGINT)) {
      return false;
    }
    ((ExactVector) result).setBig(index, value);
    return true;
  }

  /** Stores a timestamp as {@link #trySetTimestamp} does, or fails. */
  public void setTimestamp(double days, double ticks) {
    if (!trySetTimestamp(days, ticks)) {
      throw Moment.outOfRange();
    }
  }

  /** Stores a timestamp from its stored number, or fails. */
  public void setTimestamp(BigInteger value) {
    if (!trySetTimestamp(value)) {
      throw Moment.outOfRange();
    }
  }

  /** Returns the error for a result that its type cannot hold. It shows the arguments. */
  public WarpException overflow(String operation) {
    StringBuilder message = new StringBuilder("Overflow in " + operation + " of ");
    for (int argument = 0; argument < arguments.length; argument++) {
      message.append(argument == 0 ? "" : " and ").append(formatted(argument));
    }
    return new WarpException(
        ErrorCode.OVERFLOW, message + ": the result does not fit " + result.type());
  }
}
