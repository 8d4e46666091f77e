package org.warpsql.vector;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.warpsql.common.CodePoints;
import org.warpsql.type.Interval;
import org.warpsql.type.SqlType;

/** Items must give back their values, show their ends, and sort as the values do. */
class PackingTest {
  private final Random random = new Random(7);

  @Test
  void wholeNumbers() {
    check(
        SqlType.HUGEINT,
        () -> {
          BigInteger magnitude = new BigInteger(random.nextInt(128), random);
          return random.nextBoolean() ? magnitude : magnitude.negate();
        });
    check(SqlType.INTEGER, () -> random.nextInt() >> random.nextInt(32));
  }

  @Test
  void doubles() {
    List<Double> edges =
        List.of(
            0.0,
            -0.0,
            Double.NaN,
            Double.POSITIVE_INFINITY,
            Double.NEGATIVE_INFINITY,
            Double.MIN_VALUE);
    check(
        SqlType.DOUBLE,
        () ->
            random.nextBoolean()
                ? edges.get(random.nextInt(edges.size()))
                : Double.longBitsToDouble(random.nextLong()));
  }

  @Test
  void texts() {
    List<String> units = List.of("\0", "\1", "\2", "a", "\177", "ｚ", "😀");
    check(
        SqlType.VARCHAR,
        () -> {
          StringBuilder text = new StringBuilder();
          for (int length = random.nextInt(4); length > 0; length--) {
            text.append(units.get(random.nextInt(units.size())));
          }
          return text.toString();
        });
  }

  @Test
  void intervals() {
    check(
        SqlType.INTERVAL,
        () ->
            new Interval(
                random.nextInt(3) - 1,
                30 * random.nextInt(3),
                (random.nextInt(5) - 2) * 43_200_000_000.0));
  }

  private void check(SqlType type, Supplier<Object> values) {
    for (int round = 0; round < 2000; round++) {
      Vector left = Vector.constant(type, values.get());
      Vector right = Vector.constant(type, values.get());
      String first = Packing.item(left, 0);
      String second = Packing.item(right, 0);
      assertThat(Packing.value(first, type).getBoxed(0)).isEqualTo(left.getBoxed(0));
      ItemBuffer bytes = new ItemBuffer();
      if (left.getBoxed(0) instanceof String text) {
        bytes.addText(CodePoints.toUtf8(text), 0, CodePoints.utf8Length(text));
      } else {
        bytes.add(left, 0);
      }
      bytes.endEntry();
      assertThat(bytes.text(0)).isEqualTo(first);
      assertThat(ItemBuffer.end(bytes.bytes(), 0)).isEqualTo(bytes.size());
      assertThat(bytes.values(type).getBoxed(0)).isEqualTo(left.getBoxed(0));
      assertThat(Packing.items(first + Packing.nest(second) + Packing.NULL_ITEM))
          .containsExactly(first, Packing.nest(second), Packing.NULL_ITEM);
      int order = CodePoints.compare(Packing.comparable(first), Packing.comparable(second));
      assertThat(Integer.signum(order)).isEqualTo(Integer.signum(left.compare(0, right, 0)));
      assertThat(CodePoints.compare(first, Packing.NULL_ITEM)).isNegative();
    }
  }
}
