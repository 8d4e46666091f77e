package org.warpsql.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.warpsql.common.ErrorCode;

/** A comparer that let a wrong answer pass would make every other SQL test worthless. */
class ComparerTest {
  private static Answer.Rows column(String name, String type, @Nullable String... values) {
    List<List<@Nullable String>> rows = new ArrayList<>();
    for (String value : values) {
      rows.add(Collections.singletonList(value));
    }
    return new Answer.Rows(List.of(name), List.of(type), rows);
  }

  private static Answer.Rows doubles(String... values) {
    return column("x", "DOUBLE", values);
  }

  private static @Nullable String difference(String sql, Answer expected, Answer actual) {
    return Comparer.difference(Step.of(1, sql), expected, actual);
  }

  @Test
  void namesTypesNullsAndRepeatsCount() {
    Answer right = column("x", "VARCHAR", "a", "a", null);
    assertNull(difference("FROM t", right, column("x", "VARCHAR", null, "a", "a")));
    assertNotNull(difference("FROM t", right, column("y", "VARCHAR", "a", "a", null)));
    assertNotNull(difference("FROM t", right, column("x", "BLOB", "a", "a", null)));
    assertNotNull(difference("FROM t", right, column("x", "VARCHAR", "a", "a", "null")));
    assertNotNull(difference("FROM t", right, column("x", "VARCHAR", "a", null, null)));
    assertNotNull(difference("FROM t", right, column("x", "VARCHAR", "a", null)));
  }

  @Test
  void orderCountsOnlyUnderTheOutermostOrderBy() {
    assertNotNull(difference("FROM t ORDER BY x", doubles("1", "2"), doubles("2", "1")));
    assertNull(difference("FROM (FROM t ORDER BY x)", doubles("1", "2"), doubles("2", "1")));
  }

  @Test
  void onlySumsAndTheLikeHaveATolerance() {
    assertNotNull(difference("SELECT min(x)", doubles("0.1"), doubles("0.10000000000000002")));
    assertNull(difference("SELECT sum(x)", doubles("0.1"), doubles("0.10000000000000002")));
    assertNotNull(difference("SELECT sum(x)", doubles("1e-300"), doubles("1.0000000001e-300")));
    assertNotNull(difference("SELECT sum(x)", doubles("inf"), doubles("nan")));
  }

  @Test
  void doublesInsideNestedValuesHaveTheSameTolerance() {
    Answer right = column("x", "DOUBLE[]", "[0.1, NULL, 0.0]");
    Answer near = column("x", "DOUBLE[]", "[0.10000000000000002, NULL, -0.0]");
    assertNull(difference("SELECT [sum(x)]", right, near));
    assertNotNull(difference("SELECT [min(x)]", right, near));
    assertNotNull(difference("SELECT [sum(x)]", right, column("x", "DOUBLE[]", "[0.1, 0.0]")));
    assertNotNull(
        difference("SELECT [sum(x)]", right, column("x", "DOUBLE[]", "[0.2, NULL, 0.0]")));
  }

  @Test
  void errorsMustAgree() {
    Answer overflow = new Answer.Failure(ErrorCode.OVERFLOW, "");
    Answer internal = new Answer.Failure(ErrorCode.INTERNAL, "");
    assertNull(difference("FROM t", overflow, overflow));
    assertNotNull(difference("FROM t", overflow, doubles()));
    assertNotNull(difference("FROM t", new Answer.Done(), overflow));
    assertNotNull(difference("FROM t", overflow, new Answer.Failure(ErrorCode.UNSUPPORTED, "")));
    assertNotNull(difference("FROM t", new Answer.Failure(null, ""), internal));
  }

  @Test
  void scriptsSplitOutsideQuotesAndComments() {
    Script script = Script.parse("test", "-- a; b\nSELECT ';';\n-- unsupported\nSELECT 2;");
    assertEquals(
        List.of(Step.of(2, "SELECT ';'"), Step.of(4, "SELECT 2").refused()), script.steps());
  }
}
