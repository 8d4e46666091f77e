package org.warpsql.catalog;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;

/** A counter. No failure and no ROLLBACK takes back a number that it has given. */
public final class Sequence {
  private final String name;
  private final Options options;
  private @Nullable BigInteger last;

  /** The options of CREATE SEQUENCE, with the defaults filled in. */
  public record Options(
      BigInteger start,
      BigInteger increment,
      BigInteger least,
      BigInteger greatest,
      boolean cycles) {}

  public Sequence(String name, Options options) {
    this(name, options, null);
  }

  /** Makes a sequence that has got as far as this number. */
  public Sequence(String name, Options options, @Nullable BigInteger last) {
    this.name = name;
    this.options = options;
    this.last = last;
  }

  public String name() {
    return name;
  }

  public Options options() {
    return options;
  }

  /** Returns the last number given, or null before the first. */
  public @Nullable BigInteger last() {
    return last;
  }

  public BigInteger next() {
    BigInteger value = last == null ? options.start() : last.add(options.increment());
    boolean above = value.compareTo(options.greatest()) > 0;
    if (above || value.compareTo(options.least()) < 0) {
      if (!options.cycles()) {
        throw new WarpException(
            ErrorCode.BAD_INPUT, "The sequence \"" + name + "\" has reached its end, " + last);
      }
      value = above ? options.least() : options.greatest();
    }
    last = value;
    return value;
  }
}
