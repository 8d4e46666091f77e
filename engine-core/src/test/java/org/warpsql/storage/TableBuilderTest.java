package org.warpsql.storage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.warpsql.common.CodePoints;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.HeapAllocator;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.Field;
import org.warpsql.type.Interval;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

class TableBuilderTest {
  private static final int SEGMENT = Table.SEGMENT_ROWS;

  private final Allocator allocator = new HeapAllocator(1e9);
  private final MemoryScope tables = new MemoryScope(allocator);

  @AfterEach
  void leavesNoMemoryInUse() {
    tables.close();
    assertEquals(0, allocator.usedBytes());
  }

  @Test
  void choosesTheNarrowestWidth() {
    assertEquals(1, column(build(SqlType.INTEGER, 254, row -> row - 100)).width());
    assertEquals(2, column(build(SqlType.INTEGER, 255, row -> row - 100)).width());
    assertEquals(1, column(build(SqlType.DOUBLE, 200, row -> row / 100.0)).width());
    assertEquals(1, column(build(SqlType.FLOAT, 200, row -> (double) (row / 10f))).width());
    BigInteger minute = BigInteger.valueOf(60_000_000_000L);
    Table minutes =
        build(
            SqlType.TIMESTAMP_NS, 999, row -> minute.multiply(BigInteger.valueOf(row + 28000000)));
    assertEquals(2, column(minutes).width());
    assertInstanceOf(
        Encoding.DoubleBits.class, column(build(SqlType.DOUBLE, 9, row -> row / 7.0)).encoding());
  }

  @Test
  void appendSharesWhatDoesNotChange() {
    Table first = build(SqlType.VARCHAR, SEGMENT + 5, row -> "b" + row % 9);
    Table known = append(first, values(3, row -> "b1"));
    assertSame(dictionary(first), dictionary(known));
    assertSame(column(first).chunk(0), column(known).chunk(0));
    Table later = append(known, values(1, row -> "c"));
    assertNotSame(dictionary(first), dictionary(later));
    assertSame(column(first).chunk(0), column(later).chunk(0));
    assertNotSame(column(first).chunk(0), column(append(later, List.of("a"))).chunk(0));
  }

  @Test
  void recodingLeavesRoomForValuesThatKeepFalling() {
    Table first = append(build(SqlType.INTEGER, SEGMENT, row -> row % 1000), List.of(-1));
    assertSame(column(first).chunk(0), column(append(first, List.of(-500, 9000))).chunk(0));
  }

  @Test
  void dictionaryGrowsPastEachWidth() {
    List<Object> expected = new ArrayList<>();
    Table table = build(SqlType.VARCHAR, 0, row -> "");
    for (int size : new int[] {254, 255, 257, 65_534, 65_535, 65_537}) {
      int known = expected.size();
      List<Object> added = values(size - known, row -> "é" + (row + known) * 7919 % 100_003);
      expected.addAll(added);
      table = append(table, added);
      assertHolds(expected, table);
    }
    assertEquals(4, column(table).width());
  }

  @Test
  void nearlyUniqueTextIsOrderedOnlyOnDemand() {
    Table table = append(build(SqlType.VARCHAR, 70_000, row -> row + "@x"), List.of("5@x", "new"));
    Dictionary dictionary = dictionary(table);
    assertFalse(dictionary.isSorted());
    assertEquals(70_001, dictionary.size());
    assertEquals("new", dictionary.text(dictionary.find("new")));
    assertEquals(0, dictionary.find("absent"));
    assertEquals(70_000, dictionary.countBelow("a"));
    for (int rank = 2; rank <= dictionary.size(); rank++) {
      int code = dictionary.codeOfRank().get(rank);
      assertEquals(rank, dictionary.rankOfCode().get(code));
      assertTrue(dictionary.compare(dictionary.codeOfRank().get(rank - 1), code) < 0);
    }
  }

  @Test
  void estimatesDistinctValues() {
    Table sparse = build(SqlType.INTEGER, 99_000, row -> (row % 50) * (row % 50));
    assertEquals(50, column(sparse).estimateDistinct());
    double clustered =
        column(build(SqlType.INTEGER, 200_000, row -> row / 4 * 31 + row / 4 % 2))
            .estimateDistinct();
    assertEquals(50_000, clustered, 10_000);
  }

  @Test
  void randomAppendsKeepEveryValueAndEverySnapshot() {
    Random random = new Random(1);
    List<SqlType> types =
        List.of(
            SqlType.INTEGER,
            SqlType.BIGINT,
            SqlType.HUGEINT,
            SqlType.DOUBLE,
            SqlType.FLOAT,
            SqlType.VARCHAR,
            SqlType.INTERVAL);
    for (int round = 0; round < 700; round++) {
      SqlType type = types.get(round % types.size());
      List<Object> expected = new ArrayList<>();
      Table table = build(type, 0, row -> 0);
      for (int part = 0; part < 4; part++) {
        int rows = round < 14 && part % 2 == 0 ? SEGMENT - 1 + part : random.nextInt(70);
        List<Object> added = values(rows, generator(type, random));
        Table next = append(table, added);
        assertHolds(expected, table);
        expected.addAll(added);
        table = next;
      }
      assertHolds(expected, table);
    }
  }

  @Test
  void runningOutOfMemoryAtAnyPointLeaksNothing() {
    Table first = build(SqlType.VARCHAR, 3000, row -> "t" + row);
    List<Object> added = values(900, row -> row % 3 == 0 ? null : "a" + row);
    double before = allocator.usedBytes();
    int failures = 0;
    for (int room = 0; allocator.usedBytes() == before; room += 512) {
      double ballast = allocator.limitBytes() - before - room;
      allocator.reserve(ballast);
      try {
        assertEquals(3900, append(first, added).rowCount());
      } catch (WarpException failure) {
        assertEquals(ErrorCode.OUT_OF_MEMORY, failure.code());
        failures++;
      }
      allocator.unreserve(ballast);
    }
    assertTrue(failures > 100);
  }

  private static IntFunction<Object> generator(SqlType type, Random random) {
    int nullPercent = List.of(0, 0, 20, 100).get(random.nextInt(4));
    int maxBits = type.isInteger() ? type.kind().integerBits() - 1 : 34;
    int bits = random.nextInt(random.nextBoolean() ? 12 : maxBits + 1);
    int shift = random.nextInt(maxBits - bits + 1) * random.nextInt(2);
    double divisor = List.of(1.0, 10.0, 1000.0, 3.0).get(random.nextInt(4));
    boolean special = random.nextInt(8) == 0;
    return row -> {
      BigInteger whole = new BigInteger(bits, random).shiftLeft(shift);
      whole = random.nextBoolean() ? whole : whole.not();
      double real =
          special && row < 4
              ? List.of(-0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE).get(row)
              : whole.doubleValue() / divisor;
      if (random.nextInt(100) < nullPercent) {
        return null;
      }
      return switch (type.kind()) {
        case INTEGER -> whole.intValue();
        case DOUBLE -> real;
        case FLOAT -> (double) (float) real;
        case VARCHAR -> List.of("", "ｚ", "😀").get(row % 3) + whole.toString(36).substring(1);
        case INTERVAL -> new Interval(row % 3 - 1, whole.intValue(), whole.doubleValue());
        default -> whole;
      };
    };
  }

  private static void assertHolds(List<Object> expected, Table table) {
    Column column = column(table);
    assertEquals(expected.size(), table.rowCount());
    int[] reversed = new int[expected.size()];
    for (int row = 0; row < reversed.length; row++) {
      reversed[row] = reversed.length - 1 - row;
    }
    Vector gathered = column.gather(reversed, 0, reversed.length);
    for (int segment = 0; segment < table.segmentCount(); segment++) {
      Vector read = column.read(segment * SEGMENT, table.segmentRows(segment));
      assertKernelsCanRead(column, segment, read);
      for (int row = 0; row < table.segmentRows(segment); row++) {
        assertEquals(expected.get(segment * SEGMENT + row), read.getBoxed(row));
        assertEquals(read.getBoxed(row), gathered.getBoxed(reversed[segment * SEGMENT + row]));
      }
    }
    assertEquals(expected.contains(null), column.hasNulls());
    if (column.encoding() instanceof Encoding.Text text && text.dictionary().isSorted()) {
      for (int code = 2; code <= text.dictionary().size(); code++) {
        String earlier = text.dictionary().text(code - 1);
        assertTrue(CodePoints.compare(earlier, text.dictionary().text(code)) < 0);
      }
    }
  }

  private static void assertKernelsCanRead(Column column, int segment, Vector values) {
    Chunk chunk = column.chunk(segment);
    assertEquals(0, chunk.plane(0).length() % Chunk.ROW_PADDING);
    long minimum = Long.MAX_VALUE;
    long maximum = 0;
    for (int row = 0; row < chunk.plane(0).length(); row++) {
      long word = Integer.toUnsignedLong(chunk.plane(0).get(row));
      boolean present = row < values.capacity() && !values.isNull(row);
      assertTrue(present || word == 0);
      assertTrue(present || row >= values.capacity() || chunk.hasNulls());
      minimum = row < values.capacity() ? Math.min(minimum, word) : minimum;
      maximum = Math.max(maximum, word);
    }
    assertEquals(minimum, Integer.toUnsignedLong(chunk.minimum()));
    assertEquals(maximum, Integer.toUnsignedLong(chunk.maximum()));
  }

  private static List<Object> values(int rows, IntFunction<Object> value) {
    List<Object> values = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      values.add(value.apply(row));
    }
    return values;
  }

  private Table build(SqlType type, int rows, IntFunction<Object> value) {
    try (MemoryScope memory = new MemoryScope(allocator)) {
      TableBuilder builder = TableBuilder.create(memory, List.of(new Field("x", type)));
      return finish(builder, type, values(rows, value));
    }
  }

  private Table append(Table table, List<Object> values) {
    try (MemoryScope memory = new MemoryScope(allocator)) {
      return finish(TableBuilder.appendingTo(memory, table), column(table).field().type(), values);
    }
  }

  private Table finish(TableBuilder builder, SqlType type, List<Object> values) {
    Vector vector = Vector.allocate(type, values.size());
    for (int row = 0; row < values.size(); row++) {
      vector.setBoxed(row, values.get(row));
    }
    builder.append(new Batch(values.size(), vector));
    return tables.adopt(builder.finish());
  }

  private static Column column(Table table) {
    return table.columns().get(0);
  }

  private static Dictionary dictionary(Table table) {
    return ((Encoding.Text) column(table).encoding()).dictionary();
  }
}
