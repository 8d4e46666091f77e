package org.warpsql.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Oracle;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** The cases use apostrophes for quotes, and come one byte at a time. */
class JsonReaderTest {
  private static final LoadOptions NESTED = new LoadOptions(null, Map.of(), true);

  @Test
  void readsArraysAndLinesWithMissingKeys() {
    String expected = "a BIGINT|b VARCHAR; 1|∅; ∅|x; ∅|∅";
    assertEquals(expected, load("\uFEFF [ {'a': 1},\n{'b':'x','a':null}, {} ]\n").text());
    assertEquals(expected, load("{'a':0,'a':1}\r\n\r\n{'b':'x'}\nnull").text());
    assertEquals("json DOUBLE; 1.0; 2.5", load("[1, 2.5]").text());
  }

  @Test
  void keepsTheLastOfRepeatedKeysAmongManyValues() {
    // The second block has a cache of short spellings, which the first lacks.
    int rows = 40_000;
    StringBuilder text = new StringBuilder();
    List<List<String>> expected = new ArrayList<>();
    int dropped = 100_000;
    for (int row = 0; row < rows; row++) {
      text.append('{');
      for (int repeat = 0; repeat < (row % 35_000 == 0 ? 70_000 : 1); repeat++) {
        text.append("'a':").append(dropped++).append(',');
      }
      text.append("'a':").append(row % 9_999).append("}\n");
      expected.add(List.of(String.valueOf(row % 9_999)));
    }
    assertEquals(expected, load(text.toString()).rows());
  }

  @Test
  void typesFollowTheValues() {
    assertEquals(
        "a BIGINT|b DOUBLE|c BOOLEAN|d DATE|e VARCHAR|f VARCHAR"
            + "; 9007199254740993|1.0|true|2024-01-31|007|NA; 1|nan|false|∅|1|1/31/2024",
        load("{'a':9007199254740993,'b':1,'c':true,'d':'2024-01-31','e':'007','f':'NA'}"
                + "{'a':1,'b':NaN,'c':false,'e':'1','f':'1/31/2024'}")
            .text());
    assertEquals("a VARCHAR; 2024-01-31; ", load("{'a':'2024-01-31'}{'a':''}").text());
    Loaded mixed = load("[{'a':1.50},{'a':'x'},{'a':true}]");
    assertEquals("a VARCHAR; 1.50; x; true", mixed.text());
    assertTrue(mixed.warnings().get(0).contains("mixed"));
  }

  @Test
  void unescapesStringsAndKeys() {
    assertEquals(
        "a\"b VARCHAR|__proto__ VARCHAR; \n/é😀|\uFFFDx",
        load("{'a\\'b':'\\n\\/\\u00E9\\ud83d\\ude00','__proto__':'\\ud83dx'}").text());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[1, null, 9007199254740993] | [] | [null]",
        "[18446744073709551615, -1] | [2]",
        "[[1], null, []] | [[2.5, NaN]]",
        "{'x': 1, 'y': {'z': [true]}} | {'w': 'a\\u0000\\'', 'x': null} | {}",
        "[{'day': '2024-01-31', 'at': '2024-01-31 10:00:00'}] | [{'at': '2024-01-31 11:00:00'}]",
        "['2024-01-31', 'soon', '', '1']",
        "[1, 'a', [2], {'k': null}] | [true]",
        "{'unknown': null, 'empty': [], 'bare': {}}",
        "{'a':1} | {'b':2} | {'c':3} | {'d':4} | {'e':5} | {'f':6} | {'g':7} | {'h':8} | {'i':9}"
            + " | {'j':0} | {'k':1.5}",
      })
  void nestedValuesHaveDuckDbsTypes(String values, @TempDir Path folder) throws IOException {
    String text = "{'v':" + values.replace("|", "}\n{'v':") + "}\n";
    Path file = Files.writeString(folder.resolve("rows.json"), text.replace('\'', '"'));
    try (Oracle oracle = new Oracle()) {
      Answer.Rows right = (Answer.Rows) oracle.run("FROM '" + file + "'");
      Loaded loaded = load(text);
      assertTrue(loaded.text().startsWith("v " + right.types().get(0) + ";"), loaded.text());
      assertEquals(right.rows(), loaded.rows());
      assertEquals(List.of(), loaded.warnings());
    }
  }

  @Test
  void nestedValuesLoseNoDigitAndNoKey() {
    assertEquals(
        "a JSON[]; [0.5, 12345678901234567891]", load("{'a':[0.5,12345678901234567891]}").text());
    assertEquals("a MAP(VARCHAR, BIGINT); {k=1, K=2}", load("{'a':{'k':1,'K':2}}").text());
    Loaded mixed = load("{'a':[1]}{'a':'x'}");
    assertEquals("a VARCHAR; [1]; x", mixed.text());
    assertTrue(mixed.warnings().get(0).contains("mixed"));
  }

  @Test
  void nestedValuesFollowAGivenType() {
    SqlType point = SqlType.struct(List.of(new Field("X", SqlType.decimal(20, 19))));
    LoadOptions typed = new LoadOptions(null, Map.of("a", SqlType.array(point, 1)), false);
    Loaded loaded = load("{'a':[{'x':0.1234567890123456789,'y':1}]}", typed);
    assertEquals(List.of(List.of("[{'X': 0.1234567890123456789}]")), loaded.rows());
    assertTrue(loaded.warnings().get(0).contains("\"y\""));
    checkRefused("{'a':[null]}\n{'a':[]}", typed, ErrorCode.CONVERSION, "Line 2");
    checkRefused("{'a':[{'x':'one'}]}", typed, ErrorCode.CONVERSION, "Line 1");
  }

  @Test
  void nestedValuesAreLeftOutOrText() {
    String text = "{'a':1,'n':{ 'k': [1, 'x \\' ]'] }}";
    assertEquals(List.of(), load(text, NESTED).warnings());
    assertEquals("a BIGINT; 1", load(text, new LoadOptions(List.of("a"), Map.of(), false)).text());
    assertEquals("a BIGINT|n VARCHAR; 1|{\"k\":[1,\"x \\\" ]\"]}", load(text, NESTED).text());
    checkRefused("{'a':" + "[".repeat(100_000), NESTED, ErrorCode.LIMIT, "deeper than 200");
  }

  @Test
  void anEmptyArrayIsAnEmptyTable() {
    assertEquals("json VARCHAR", load(" [ ] ").text());
    assertEquals(
        "a DATE", load("[]", new LoadOptions(null, Map.of("a", SqlType.DATE), false)).text());
  }

  @Test
  void aDeclaredColumnThatNoRowHasIsNull() {
    Map<String, SqlType> types = Map.of("b", SqlType.DATE);
    Loaded loaded = load("{'a':1}", new LoadOptions(List.of("a", "b"), types, false));
    assertEquals("a BIGINT|b DATE; 1|∅", loaded.text());
    assertTrue(loaded.warnings().get(0).contains("\"b\""));
    checkRefused("{'a':1}", new LoadOptions(null, types, false), ErrorCode.BINDING, "\"b\"");
  }

  @Test
  void fallsBackToWindows1252() {
    byte[] bytes = "[{\"Größe\":\"Zürich\"}]".getBytes(ISO_8859_1);
    Loaded loaded = Loaded.read(bytes, 1, LoadOptions.DEFAULT, Loaded.JSON);
    assertEquals("Größe VARCHAR; Zürich", loaded.text());
    assertTrue(loaded.warnings().toString().contains("Windows-1252"));
  }

  @Test
  void everyCutOfAnArrayIsRefused() {
    String text = "[{'a':-1.5e3,'b':'\\u00e9\\n','c':[true,{'d':null}]},{'a':2}]";
    for (int length = 1; length < text.length(); length++) {
      checkRefused(text.substring(0, length), NESTED, ErrorCode.BAD_INPUT, "line 1");
    }
  }

  @Test
  void faultsHaveTheirLines() {
    for (String row : List.of("{'a':01}", "{a:1}", "{'a':1,}", "{'a':'\\x'}", "7", "{'a' 1}")) {
      checkRefused("{'a':1}\n" + row + "\n", NESTED, ErrorCode.BAD_INPUT, "line 2");
    }
  }

  private static void checkRefused(String text, LoadOptions options, ErrorCode code, String cause) {
    WarpException failure = assertThrows(WarpException.class, () -> load(text, options), text);
    assertEquals(code, failure.code());
    assertTrue(failure.getMessage().contains(cause), failure.getMessage());
  }

  private static Loaded load(String text) {
    return load(text, LoadOptions.DEFAULT);
  }

  private static Loaded load(String text, LoadOptions options) {
    return Loaded.read(text.replace('\'', '"').getBytes(UTF_8), 1, options, Loaded.JSON);
  }
}
