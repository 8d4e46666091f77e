package org.warpsql.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** Random queries give DuckDB's answers. The property {@code warpsql.seed} tries other ones. */
class RandomQueriesTest {
  private static final int SEED = Integer.getInteger("warpsql.seed", 1);
  private static final int COUNT = Integer.getInteger("warpsql.queries", 1100);

  @TestFactory
  Stream<DynamicTest> oneSeed() {
    return queries(SEED);
  }

  @TestFactory
  Stream<DynamicTest> rareTypesAndChanges() {
    List<RandomQueries.Kind> kinds =
        List.of(RandomQueries.Kind.RARE_TYPES, RandomQueries.Kind.CHANGES);
    return JvmSetup.everywhere(Transcript.of(RandomQueries.of(SEED, COUNT / 4, kinds)), COUNT / 10);
  }

  @Tag("long")
  @TestFactory
  Stream<DynamicTest> manySeeds() {
    return IntStream.rangeClosed(1, 10).boxed().flatMap(offset -> queries(SEED + 100 * offset));
  }

  private static Stream<DynamicTest> queries(int seed) {
    Transcript transcript = Transcript.of(RandomQueries.mixed(seed, COUNT));
    DynamicTest useful =
        DynamicTest.dynamicTest(
            "seed " + seed + " makes useful queries", () -> checkUseful(transcript));
    return Stream.concat(Stream.of(useful), JvmSetup.everywhere(transcript, COUNT / 2));
  }

  /** Matching errors or empty answers would show nothing. */
  private static void checkUseful(Transcript transcript) {
    List<Answer> answers = transcript.answers();
    assertEquals(List.of(), answers.stream().filter(Answer.Failure.class::isInstance).toList());
    long withRows =
        answers.stream()
            .filter(answer -> answer instanceof Answer.Rows result && !result.rows().isEmpty())
            .count();
    assertTrue(withRows > 0.8 * COUNT, withRows + " answers have rows");
  }
}
