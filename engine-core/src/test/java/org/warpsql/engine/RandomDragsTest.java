package org.warpsql.engine;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.warpsql.common.WarpException;
import org.warpsql.memory.Allocator;
import org.warpsql.testkit.Comparer;
import org.warpsql.testkit.RandomDrags;
import org.warpsql.testkit.Step;

/** Drags with pre-aggregation on and off, among appends, changes, cancellations and pressure. */
class RandomDragsTest {
  private static final int MOVES = 8;

  @Test
  void dragsGiveTheAnswersOfAScan() {
    drag(1, 9_000, 25);
  }

  @Test
  @Tag("long")
  void moreDragsGiveTheAnswersOfAScan() {
    for (int seed = 2; seed < Integer.getInteger("warpsql.seeds", 5); seed++) {
      drag(seed, 12_000, 40);
    }
  }

  private static void drag(int seed, int rowCount, int dashboards) {
    RandomDrags drags = new RandomDrags(seed, rowCount);
    Random random = new Random(seed);
    int asked = 0;
    int used = 0;
    try (JvmDatabase on = PreaggregationTest.database();
        JvmDatabase off = new JvmDatabase()) {
      Consumer<String> inBoth = sql -> List.of(on, off).forEach(database -> database.query(sql));
      drags.tables().forEach(inBoth);
      for (int dashboard = 0; dashboard < dashboards; dashboard++) {
        Supplier<List<String>> moves = drags.dashboard();
        for (int move = 0; move < MOVES; move++) {
          switch (random.nextInt(24)) {
            case 0, 1 -> inBoth.accept(drags.append());
            case 2 -> inBoth.accept(drags.change());
            case 3, 4 -> interrupt(on, moves.get(), random, () -> {});
            case 5 -> interrupt(on, moves.get(), random, () -> squeeze(on));
            default -> {}
          }
          for (String sql : moves.get()) {
            String difference = Comparer.difference(Step.of(0, sql), off.query(sql), on.run(sql));
            assertNull(difference, "seed " + seed + ": " + sql);
            asked++;
            used += PreaggregationTest.usedPreaggregate(on) ? 1 : 0;
          }
        }
      }
    }
    assertTrue(used > asked / 3, "only " + used + " of " + asked + " used a pre-aggregate");
  }

  /** Sends a move, runs part of it and of the building, does something, and cancels the rest. */
  private static void interrupt(
      JvmDatabase database, List<String> move, Random random, Runnable meanwhile) {
    List<Call<?>> calls = new ArrayList<>();
    move.forEach(sql -> calls.add(database.queue(sql, Map.of(), new Recorded<>())));
    for (int steps = random.nextInt(300); steps > 0 && database.engine().runSlice(0); steps--) {
      if (random.nextInt(100) == 0) {
        calls.get(random.nextInt(calls.size())).cancel();
      }
    }
    meanwhile.run();
    calls.forEach(Call::cancel);
  }

  /** Asks for all the memory that there is, which makes every cache give up what it holds. */
  private static void squeeze(JvmDatabase database) {
    Allocator allocator = database.engine().allocator();
    assertThrows(WarpException.class, () -> allocator.reserve(allocator.limitBytes()));
  }
}
