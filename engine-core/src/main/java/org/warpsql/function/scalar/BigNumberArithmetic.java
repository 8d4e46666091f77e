package org.warpsql.function.scalar;

import java.math.BigInteger;
import org.warpsql.type.BigNumbers;

/** The arithmetic that BIGNUM has. For any other it becomes a DOUBLE. */
public final class BigNumberArithmetic {
  private BigNumberArithmetic() {}

  /** Returns the sum of two stored texts. */
  public static String add(String left, String right) {
    return BigNumbers.store(read(left).add(read(right)).toString());
  }

  static String negate(String stored) {
    return BigNumbers.store(read(stored).negate().toString());
  }

  private static BigInteger read(String stored) {
    return new BigInteger(BigNumbers.decimal(stored));
  }
}
