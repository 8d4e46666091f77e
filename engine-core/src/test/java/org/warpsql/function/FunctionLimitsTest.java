package org.warpsql.function;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.engine.JvmDatabase;

/** Arguments that would exhaust memory, the stack or the user's patience fail with LIMIT. */
class FunctionLimitsTest {
  @Test
  void callsPastALimitFail() {
    List<String> calls =
        List.of(
            "repeat('ab', 4000000000)",
            "lpad('a', 2000000000, 'x')",
            "replace(repeat('a', 20000), 'a', repeat('b', 20000))",
            "levenshtein(repeat('a', 20000), repeat('b', 20000))",
            "regexp_matches('a', '((a{1000}){1000}){1000}')",
            "regexp_matches('a', repeat('(', 101) || repeat(')', 101))",
            "regexp_matches('a', '[' || repeat('a-z', 70000) || ']')",
            "regexp_matches('a', repeat('\\pL', 1000))",
            "regexp_matches('a', repeat('a?', 2001))");
    try (JvmDatabase database = new JvmDatabase()) {
      for (String call : calls) {
        WarpException failure =
            assertThrows(WarpException.class, () -> database.query("SELECT " + call));
        assertEquals(ErrorCode.LIMIT, failure.code(), call);
      }
    }
  }
}
