package org.warpsql.function;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.warpsql.testkit.JvmSetup;
import org.warpsql.testkit.Script;
import org.warpsql.testkit.Step;
import org.warpsql.testkit.Transcript;

/** Regular expressions, well formed or not, match what they match in DuckDB. */
class RandomPatternsTest {
  private static final int SEED = Integer.getInteger("warpsql.seed", 1);
  private static final int PATTERNS = 150 * Integer.getInteger("warpsql.cases", 2);
  private static final List<String> ATOMS =
      Words.of(
          "y Y k s σ e 1 . [Yy] [^y] [a-z] [Α-Ω] [\\d-y] [[:upper:]] [^\\W] \\w \\S \\pL \\p{Lu}"
              + " \\P{Ll} \\x59 \\171 \\n \\Qy.\\E ^ $ \\b \\z");
  private static final List<String> REPEATS = Words.of("* + ? *? +? {2} {1,2} {1,}");
  private static final List<String> OPENINGS = Words.of("( (?: (?i: (?-i: (?s: (?m: (?U: (?P<n>");
  private static final List<String> STRAYS = Words.of("(?i) (?-i) ( ) [ ] { } - \\ \\1 \\Q * (?-)");

  private final Random random = new Random(SEED);

  @Test
  void matchesAndGroups() {
    List<Step> steps = new ArrayList<>();
    steps.add(
        Step.of(
            0,
            "CREATE TABLE t AS FROM (VALUES (''), ('y'), ('Y'), ('yes'), ('YyYe1'), ('Ky.S'),"
                + " ('ςΣσ'), ('ſK y'), ('e' || chr(10) || 'y-]')) v(s)"));
    for (int number = 1; number <= PATTERNS; number++) {
      String call = "(s, '" + choice(2) + "'";
      String columns = "regexp_full_match%s), regexp_extract%<s), regexp_extract%<s, 1, 'i')";
      steps.add(Step.of(number, "SELECT s, " + columns.formatted(call) + " FROM t"));
    }
    JvmSetup.OPERATORS.check(Transcript.of(new Script("random patterns", steps)));
  }

  private String choice(int depth) {
    StringBuilder pattern = new StringBuilder(part(depth));
    while (random.nextInt(5) < 3) {
      pattern.append(random.nextInt(3) == 0 ? "|" : "").append(part(depth));
    }
    return pattern.toString();
  }

  private String part(int depth) {
    if (random.nextInt(25) == 0) {
      return pick(STRAYS);
    }
    boolean nests = depth > 0 && random.nextInt(4) == 0;
    String atom = nests ? pick(OPENINGS) + choice(depth - 1) + ")" : pick(ATOMS);
    return random.nextInt(4) == 0 ? atom + pick(REPEATS) : atom;
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
