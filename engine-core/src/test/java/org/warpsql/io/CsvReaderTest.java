package org.warpsql.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.io.csv.CsvOptions;
import org.warpsql.io.csv.CsvReader;
import org.warpsql.type.SqlType;

class CsvReaderTest {
  private static final String PLAIN = "a BIGINT|b VARCHAR; 1|x; 2|y";

  @Test
  void findsTheDialect() {
    for (String text :
        List.of(
            "a,b\n1,x\n2,y",
            "\uFEFFa;b\r\n1;x\r\n2;y\r\n",
            "a\tb\r1\tx\r2\ty\r",
            "a|b\n\n1|x\n  \n2|y\n\n\u001a",
            "sep=:\na:b\n1:x\n2:y\n",
            "a, b\n1, \"x\"\n2, y\n",
            "'a','b'\n1,'x'\n2,'y'\n",
            "a,b\n1,x,\n2,y,\n")) {
      check(text, PLAIN);
    }
    check("a;b\n1,5;x,y\n", "a DOUBLE|b VARCHAR; 1.5|x,y");
    check("a,b\n1,x;y\n2,z;w\n", "a BIGINT|b VARCHAR; 1|x;y; 2|z;w");
    check("name\nSmith; J\nDoe\nRoe\n", "name VARCHAR; Smith; J; Doe; Roe");
    check("v\n1,5\n2,25\n", "v DOUBLE; 1.5; 2.25");
    check("a,b,\n1,x,\n2,y,\n", PLAIN, "no name and no values");
    check("a,b\n1,x\n,\n2,y\n", PLAIN, "only empty fields");
  }

  @Test
  void readsValuesThatRepeatOnlyAfterManyRows() {
    StringBuilder text = new StringBuilder("number,code\n");
    List<List<String>> expected = new ArrayList<>();
    for (int row = 0; row < 70_000; row++) {
      // The leading zero makes the second column text. The second block repeats from its start.
      String value = String.valueOf(row >> 15 == 1 ? row % 7 : row % 1000);
      text.append(value).append(",0").append(value).append('\n');
      expected.add(List.of(value, "0" + value));
    }
    Loaded loaded = load(text.toString().getBytes(UTF_8));
    assertEquals(List.of("number BIGINT", "code VARCHAR"), loaded.columns());
    assertEquals(expected, loaded.rows());
  }

  @Test
  void readsQuotes() {
    check("a,b\n\"x,\"\"y\"\"\r\nz\",5'10\"\n", "a VARCHAR|b VARCHAR; x,\"y\"\r\nz|5'10\"");
    check("a,b\n\"say \\\"hi\\\" C:\\d\",1\n", "a VARCHAR|b BIGINT; say \"hi\" C:\\d|1");
    check("a\tb\n\"Foo\" bar\t1\n", "a VARCHAR|b BIGINT; \"Foo\" bar|1", "csv.quote");
    check("a,b\n1,\"\"\n2,\n3,x\n", "a BIGINT|b VARCHAR; 1|; 2|∅; 3|x");
    check("\"a\",\"b\"\n\"1\",\"\"\n\"2\",\"x\"\n", "a BIGINT|b VARCHAR; 1|∅; 2|x");
  }

  @Test
  void findsTheHeader() {
    for (String title :
        List.of("Report\n", "Report,\n,\n", "# one\n# two, three, four\n", "Made:,x,y\n\n")) {
      check(title + "a,b\n1,x\n2,y\n", PLAIN, "csv.skip");
    }
    check(
        "Sales,,Costs,\na,b,c,d\n1,2,3,4\n",
        "a BIGINT|b BIGINT|c BIGINT|d BIGINT; 1|2|3|4",
        "skip");
    check("Prices, 2024\nNet, EUR\na;b\n1;2,5\n3;4,5\n", "a BIGINT|b DOUBLE; 1|2.5; 3|4.5", "skip");
    check("1,x\n2,y\n", "column0 BIGINT|column1 VARCHAR; 1|x; 2|y", "csv.header");
    check("land,2019,2020\nPeru,5,6\n", "land VARCHAR|2019 BIGINT|2020 BIGINT; Peru|5|6");
    check(",a\n0,x\n", "column0 BIGINT|a VARCHAR; 0|x");
    check("a,A,a_1\n1,2,3\n", "a BIGINT|A_1 BIGINT|a_1_1 BIGINT; 1|2|3", "repeated");
    check("a,b\n", "a VARCHAR|b VARCHAR");
    check("v\n1\n\n2\n\n", "v BIGINT; 1; ∅; 2");
  }

  @Test
  void keepsWhatOnlyLooksLikeANumberOrADate() {
    for (String value :
        List.of("01000", "1-10", "1.2.10", "+4915112345678", "192.168.100.200", "1e999", "1:10")) {
      check("v,w\n" + value + ",1\n", "v VARCHAR|w BIGINT; " + value + "|1");
    }
    check("v\nNA\nDE\n", "v VARCHAR; NA; DE");
    check("v\nNA\n", "v VARCHAR; NA");
    check("v\nNan\n", "v VARCHAR; Nan");
    check("v\nNA\n7\n", "v BIGINT; ∅; 7", "csv.nulls");
    check("v\n9007199254740993123\n", "v BIGINT; 9007199254740993123");
    check("v\n9999999999999999999\n-1\n", "v HUGEINT; 9999999999999999999; -1");
    check("v\n1234567890123456789\n0.5\n", "v VARCHAR; 1234567890123456789; 0.5");
    check("v\n1\n2\n3 kg\n", "v VARCHAR; 1; 2; 3 kg", "'3 kg' at line 4");
    check("k,v\nx,1\nTotal,2\n", "k VARCHAR|v BIGINT; x|1; Total|2", "total");
  }

  @Test
  void readsSeparatorsInNumbers() {
    check("v;w\n1.234,5;2.500\n", "v DOUBLE|w BIGINT; 1234.5|2500", "csv.decimal");
    check("v,w\n\"1,234.5\",\"1,200,300\"\n", "v DOUBLE|w BIGINT; 1234.5|1200300");
    check("v;w\n1\u00a0234,5;−2\n", "v DOUBLE|w BIGINT; 1234.5|-2");
    check("v,w\n1.234,1\n", "v DOUBLE|w BIGINT; 1.234|1");
    check("v,w\n\"1,234\",1\n", "v BIGINT|w BIGINT; 1234|1", "csv.decimal");
    check("v;w\n1,234;1\n", "v DOUBLE|w BIGINT; 1.234|1", "csv.decimal");
    check(
        "v\n1e3\n-inf\n.5\n0.30000000000000004\n",
        "v DOUBLE; 1000.0; -inf; 0.5; 0.30000000000000004");
  }

  @Test
  void readsDatesAndTimes() {
    for (String date :
        List.of(
            "2024-03-25",
            "2024/3/25",
            "25/03/2024",
            "3/25/2024",
            "25.03.2024",
            "25 Mar 2024",
            "\"March 25th, 2024\"",
            "\"Mon, 25-MAR-2024\"")) {
      check("v,w\n" + date + ",1\n", "v DATE|w BIGINT; 2024-03-25|1");
    }
    check("v\n3/25/24\n", "v DATE; 2024-03-25", "two-digit");
    check("v\n01/02/2024\n01/13/2024\n", "v DATE; 2024-01-02; 2024-01-13");
    check("v\n01/02/2024\n", "v VARCHAR; 01/02/2024", "csv.dateFormat");
    check("v\n01.02.2024\n", "v DATE; 2024-02-01", "csv.dateFormat");
    check("v\n13/01/2024\n01/13/2024\n", "v VARCHAR; 13/01/2024; 01/13/2024");
    check("v\n2024-02-30\n", "v VARCHAR; 2024-02-30");
    check(
        "v\n2024-01-01\n1/31/2024 12:05 AM\n",
        "v TIMESTAMP; 2024-01-01 00:00:00; 2024-01-31 00:05:00");
    check("v\n2024-01-01T01:00:00+02:00\n", "v TIMESTAMP WITH TIME ZONE; 2023-12-31 23:00:00+00");
    check("v\n2024-01-01 00:00:00.123456789\n", "v TIMESTAMP_NS; 2024-01-01 00:00:00.123456789");
    check("v\n9999-12-31 23:59:59.999999\n", "v TIMESTAMP; 9999-12-31 23:59:59.999999");
    check("v,w\n08:30,TRUE\n", "v TIME|w BOOLEAN; 08:30:00|true");
  }

  @Test
  void widensAColumnLateAndKeepsItsSpelling() {
    String start = "a,b\n" + "+7,1.50\n".repeat(70_000);
    Loaded loaded = load((start + "0.5,n.a.\n").getBytes(UTF_8));
    assertEquals(List.of("a DOUBLE", "b VARCHAR"), loaded.columns());
    assertEquals(List.of("7.0", "1.50"), loaded.rows().get(0));
    assertEquals(List.of("0.5", "n.a."), loaded.rows().get(70_000));
  }

  @Test
  void fallsBackToWindows1252OnlyForWesternText() {
    Loaded loaded = load("é,b\nGrüße €,1\n".getBytes(Charset.forName("windows-1252")));
    assertEquals("é VARCHAR|b BIGINT; Grüße €|1", loaded.text());
    assertTrue(loaded.warnings().toString().contains("csv.encoding"));
    byte[] cut = "a\né\néé".getBytes(UTF_8);
    cut[cut.length - 1] = 'x';
    checkRefused(cut, ErrorCode.BAD_INPUT, 3, "csv.encoding");
    checkRefused(
        "a\nМосква".getBytes(Charset.forName("windows-1251")), ErrorCode.BAD_INPUT, 2, "UTF-8");
  }

  @Test
  void reportsBadRowsWithTheirLines() {
    checkRefused("a,b\n\"x\ny\",1\n\n2,3,4\n3,4\n", 5, "3 fields");
    checkRefused("a,b\n1,2,3\n1,5,6\n", 2, "3 fields");
    checkRefused("a,b\n1,2,3,4\n5,6,7,8\n", 2, "4 fields");
    checkRefused("a,b\n1,2\n3,\"x", 3, "never closed");
    checkRefused("a,b\n1,2\n3,\"first line\nsecond li", 3, "never closed");
    checkRefused("a,b\n1,\"x\nx\"y\n", 2, "closing quote");
  }

  @Test
  void hasLimits() {
    byte[] open = ("a,b\n" + "1,2\n".repeat(20) + "1,\"" + "x".repeat(33 << 20)).getBytes(UTF_8);
    checkRefused(open, ErrorCode.LIMIT, 22, "32 MiB");
    byte[] wide = "c,".repeat(FileLimits.MAX_COLUMNS + 1).getBytes(UTF_8);
    assertEquals(ErrorCode.LIMIT, assertThrows(WarpException.class, () -> load(wide)).code());
  }

  @Test
  void optionsTakeThePlaceOfDetection() {
    CsvOptions csv =
        new CsvOptions(
            ":", "'", false, 1, null, ",", "%d%m%Y", null, List.of("?"), null, false, false);
    assertEquals(
        "column0 VARCHAR|column1 BIGINT|column2 DATE; a:b|1234|2024-02-01; |∅|∅",
        load("x\n'a:b':1.234:01022024\n:?:\n", LoadOptions.DEFAULT, csv).text());
    LoadOptions typed =
        new LoadOptions(
            List.of("C", "a"), Map.of("a", SqlType.decimal(30, 2), "c", SqlType.SMALLINT), false);
    assertEquals(
        "c SMALLINT|a DECIMAL(30,2); 7|12345678901234567890.12",
        load("a,b,c\n12345678901234567890.12,x,007\n", typed, CsvOptions.DETECT).text());
    for (String value : List.of("1.5", "40000", "x")) {
      String text = "a,c\n1,2\n1," + value + "\n";
      WarpException failure =
          assertThrows(WarpException.class, () -> load(text, typed, CsvOptions.DETECT));
      assertEquals(
          "Line 3, column \"c\": cannot read '" + value + "' as SMALLINT", failure.getMessage());
    }
  }

  private static void check(String text, String expected) {
    Loaded loaded = load(text.getBytes(UTF_8));
    assertEquals(expected, loaded.text(), text);
    assertEquals(List.of(), loaded.warnings(), text);
  }

  private static void check(String text, String expected, String warning) {
    Loaded loaded = load(text.getBytes(UTF_8));
    assertEquals(expected, loaded.text(), text);
    assertTrue(loaded.warnings().toString().contains(warning), loaded.warnings().toString());
  }

  private static void checkRefused(String text, int line, String cause) {
    checkRefused(text.getBytes(UTF_8), ErrorCode.BAD_INPUT, line, cause);
  }

  private static void checkRefused(byte[] bytes, ErrorCode code, int line, String cause) {
    WarpException failure = assertThrows(WarpException.class, () -> load(bytes));
    assertEquals(code, failure.code());
    assertEquals(line, failure.position().line(), failure.getMessage());
    assertTrue(failure.getMessage().contains(cause), failure.getMessage());
  }

  private static Loaded load(byte[] bytes) {
    return Loaded.read(
        bytes, 1 << 18, LoadOptions.DEFAULT, to -> new CsvReader(to, CsvOptions.DETECT));
  }

  private static Loaded load(String text, LoadOptions options, CsvOptions csv) {
    return Loaded.read(text.getBytes(UTF_8), 3, options, to -> new CsvReader(to, csv));
  }
}
