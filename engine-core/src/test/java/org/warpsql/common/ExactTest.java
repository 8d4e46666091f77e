package org.warpsql.common;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExactTest {
  @Test
  void roundsToTheNearestDoubleAtEverySizeAndAroundTies() {
    Random random = new Random(1);
    for (int shift = 0; shift < 80; shift++) {
      for (int round = 0; round < 100; round++) {
        BigInteger nearTie =
            new BigInteger(1 + random.nextInt(55), random)
                .shiftLeft(shift)
                .add(BigInteger.valueOf(random.nextInt(3) - 1));
        BigInteger value = random.nextBoolean() ? nearTie : nearTie.negate();
        double nearest = Exact.toDouble(value);
        assertEquals(value.doubleValue(), nearest, value::toString);
        assertEquals(new BigDecimal(nearest).toBigIntegerExact(), Exact.toBig(nearest));
      }
    }
  }
}
