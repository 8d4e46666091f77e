package org.warpsql.primitive;

import org.warpsql.runtime.Task;

/**
 * Codes mapped to unsigned numbers from 0 to {@code greatest}: one digit of a key.
 *
 * <p>A code from {@code first} to {@code first + span} becomes {@code ((code - first) * factor +
 * addend) / divisor}, if that divides evenly. NULL becomes {@code ifNull}, and any other code
 * {@code otherwise}. That covers reversing an order, moving NULL, and changing to another encoding.
 *
 * @param factor 0 if the codes are the digits as they stand
 * @param grain what every digit is divided by in the end, rounding down
 */
public record Digit(
    CodeReader codes,
    long first,
    long span,
    long factor,
    long addend,
    long divisor,
    long ifNull,
    long otherwise,
    long grain,
    long greatest)
    implements Struct {

  public Digit(
      CodeReader codes,
      long first,
      long span,
      long factor,
      long addend,
      long divisor,
      long ifNull,
      long otherwise,
      long greatest) {
    this(codes, first, span, factor, addend, divisor, ifNull, otherwise, 1, greatest);
  }

  /** Takes the codes as they stand. */
  public static Digit of(CodeReader codes, long greatest) {
    return new Digit(codes, 0, 0, 0, 0, 1, 0, 0, greatest);
  }

  /** Returns one more than each id, and 0 for none. */
  public static Digit ofIds(RowList ids, int idCount) {
    return of(CodeReader.ofRows(ids.buffer()), idCount);
  }

  /** Returns digits whose ascending order is the one asked for, of codes within two bounds. */
  public static Digit inOrder(
      CodeReader codes, long least, long most, boolean descending, boolean nullsFirst) {
    if (most == 0) {
      return of(codes, 0);
    }
    long span = most - least;
    if (least == 1 && nullsFirst && !descending) {
      return of(codes, most);
    }
    long offset = nullsFirst ? 1 : 0;
    long ifNull = nullsFirst ? 0 : span + 1;
    return new Digit(
        codes,
        least,
        span,
        descending ? -1 : 1,
        descending ? span + offset : offset,
        1,
        ifNull,
        ifNull,
        span + 1);
  }

  /** Returns the same digits with room for greater ones, which another relation may have. */
  public Digit withGreatest(long newGreatest) {
    return new Digit(
        codes, first, span, factor, addend, divisor, ifNull, otherwise, grain, newGreatest);
  }

  /** Returns each digit divided by a positive number, rounding down, which keeps their order. */
  public Digit coarsened(long unit) {
    return new Digit(
        codes,
        first,
        span,
        factor,
        addend,
        divisor,
        ifNull,
        otherwise,
        grain * unit,
        Machine.divideUnsigned(greatest, unit));
  }

  /** Returns the same digits with another for NULL. They must not be the codes as they stand. */
  public Digit withNullAs(long digit) {
    return new Digit(
        codes, first, span, factor, addend, divisor, digit, otherwise, grain, greatest);
  }

  /** Returns the digits of some of the rows. */
  public Task<Digit> narrow(Workspace work, Subset subset) {
    return codes
        .narrow(work, subset)
        .map(
            narrowed ->
                new Digit(
                    narrowed, first, span, factor, addend, divisor, ifNull, otherwise, grain,
                    greatest));
  }

  /** For loops: reads rows of one tile into the scratch space, from the long at an index. */
  public void read(int firstRow, int count, int[] tiles, int at) {
    codes.read(firstRow, count, tiles, at);
    if (factor == 1 && divisor == 1 && ifNull == otherwise && Machine.below(span, -first) != 0) {
      shift(tiles, at, at + count);
    } else if (factor != 0) {
      map(tiles, at, at + count);
    }
    long unit = grain;
    for (int index = at; unit != 1 && index < at + count; index++) {
      Machine.setLong(tiles, index, Machine.divideUnsigned(Machine.getLong(tiles, index), unit));
    }
  }

  /** The usual map, in which NULL is just one more code outside the span. */
  private void shift(int[] tiles, int at, int end) {
    long start = first;
    long last = span;
    long offset = addend;
    long ofOther = otherwise;
    for (int index = at; index < end; index++) {
      long distance = Machine.getLong(tiles, index) - start;
      Machine.setLong(
          tiles, index, Machine.select(ofOther, distance + offset, Machine.below(last, distance)));
    }
  }

  private void map(int[] tiles, int at, int end) {
    long start = first;
    long last = span;
    long scale = factor;
    long offset = addend;
    long unit = divisor;
    long ofNull = ifNull;
    long ofOther = otherwise;
    for (int index = at; index < end; index++) {
      long code = Machine.getLong(tiles, index);
      long digit = (code - start) * scale + offset;
      int outside = Machine.below(last, code - start);
      if (unit != 1) {
        long quotient = Machine.divideUnsigned(digit, unit);
        outside |= Machine.below(quotient * unit, digit);
        digit = quotient;
      }
      digit = Machine.select(ofOther, digit, outside);
      Machine.setLong(tiles, index, Machine.select(ofNull, digit, Machine.equal(code, 0)));
    }
  }
}
