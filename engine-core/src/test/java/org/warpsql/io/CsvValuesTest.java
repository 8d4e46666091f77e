package org.warpsql.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.warpsql.common.WarpException;
import org.warpsql.io.csv.CsvOptions;
import org.warpsql.io.csv.CsvReader;
import org.warpsql.type.SqlType;

/** Values as people spell them, and codes that only look like values. */
class CsvValuesTest extends CsvChecks {
  /** Returns a file whose one column has these values, which semicolons separate. */
  private static String column(String values) {
    return "v\n\"" + values.replace("; ", "\"\n\"") + "\"\n";
  }

  private void checkText(String values, String... mentions) {
    check(column(values), "v VARCHAR; " + values, mentions);
  }

  @Test
  void readsMoneyAndAccountantsNegatives() {
    for (String values :
        List.of(
            "$1,234.50; -$7.25",
            " $ 1,234.50 ;  $ (7.25)",
            "£1,234.50; £-7.25",
            "1.234,50 €; -7,25\u00a0€",
            "1 234,50 kr; −7,25 kr",
            "R$ 1.234,50; -R$ 7,25",
            "CHF 1'234.50; CHF -7.25",
            "1234.50 USD; (7.25 USD)",
            "1,234.50; (7.25)",
            "1.234,50; 7,25-",
            "1,234.50 CR; 7.25 DR")) {
      check(column(values), "v DOUBLE; 1234.5; -7.25", "\"v\"", "read as numbers");
    }
    check(column("$5; $ -; 0; $12"), "v BIGINT; 5; 0; 0; 12", "$5");
    check(column("100; (25)"), "v BIGINT; 100; -25", "(25)");
    check(column("₹12,34,567.50; ₹1,00,000; ₹1,200"), "v DOUBLE; 1234567.5; 100000.0; 1200.0", "₹");
    check(column("1,23,45,678; 950"), "v BIGINT; 12345678; 950", "1,23,45,678");
    checkText("$5; €5", "unit");
  }

  @Test
  void readsPercentagesAsFractions() {
    check(column("9.5%; 45%; -100 %; 0"), "v DOUBLE; 0.095; 0.45; -1.0; 0.0", "fractions");
    check(column("%12,5; (7%)"), "v DOUBLE; 0.125; -0.07", "fractions");
    check(column("100%; 200%"), "v DOUBLE; 1.0; 2.0", "fractions");
    checkText("45%; 30", "unit");
  }

  @Test
  void aGivenTypeKeepsEveryDigitAndRefusesMixedUnits() {
    assertEquals(
        "v DECIMAL(20,3); 12345678901234567.890; -0.500",
        loadAs("$12,345,678,901,234,567.89; ($0.50)", SqlType.decimal(20, 3)));
    assertEquals("v DECIMAL(9,3); 0.095", loadAs("9.5%", SqlType.decimal(9, 3)));
    assertEquals("v DOUBLE; 100000.0", loadAs("1E5", SqlType.DOUBLE));
    assertEquals("v VARCHAR; $5", loadAs("$5", SqlType.VARCHAR));
    WarpException mixed = assertThrows(WarpException.class, () -> loadAs("$5; £5", SqlType.DOUBLE));
    assertTrue(mixed.getMessage().contains("unit"), mixed.getMessage());
  }

  @Test
  void keepsCodesAsText() {
    for (String values : List.of("1E10; 2E14; 3E01", "1234; 12E3", "12e45; 77")) {
      checkText(values, "\"v\"", "looks like a code");
    }
    for (String values :
        List.of(
            "10.100.200.150; 10.120.130.140",
            "(1); (2)",
            "rs123; rs456",
            "65+; 18+",
            "DR12; CR13",
            "1,23,456,789",
            "(030) 123",
            "20-03-15; 20-03-15",
            "$; $$")) {
      checkText(values);
    }
    checkText("3 kg; 4.5 kg", "'3 kg'");
    check("a;b\n10.100.200.150;1,5\n", "a VARCHAR|b DOUBLE; 10.100.200.150|1.5");
    check("a;b\n10.100.200.650;1,5\n", "a BIGINT|b DOUBLE; 10100200650|1.5");
    check(column("1E+05; 2E-03"), "v DOUBLE; 100000.0; 0.002");
    check(column("1.5E3; 2E3"), "v DOUBLE; 1500.0; 2000.0");
    check(column("1e3; 250"), "v DOUBLE; 1000.0; 250.0", "'1e3'");
  }

  @Test
  void takesNoDecimalMarkFromListsOrDates() {
    for (String list : List.of("1,3", "10,12", "3,1")) {
      check(
          "pay,picks\n\"41,500\",\"" + list + "\"\n\"38,250\",2\n",
          "pay BIGINT|picks VARCHAR; 41500|" + list + "; 38250|2",
          "looks like a list");
    }
    check("pay\tpicks\n41,500\t1,3\n", "pay BIGINT|picks VARCHAR; 41500|1,3", "list");
    check("a,b\n\"41,500\",\"12,5\"\n", "a DOUBLE|b DOUBLE; 41.5|12.5", "csv.decimal");
    check("a,b\nx,\"1,3\"\n", "a VARCHAR|b DOUBLE; x|1.3", "'1,3'");
    check("a;b\n41,500;1,3\n", "a DOUBLE|b DOUBLE; 41.5|1.3");
    check("d\tn\n25.03.2024\t12.500\n", "d DATE|n BIGINT; 2024-03-25|12500", "csv.decimal");
    check("d\tn\n25.03.2024\t0.125\n", "d DATE|n DOUBLE; 2024-03-25|0.125");
    check("d;n\n25.03;12.500\n26.03;950\n", "d DOUBLE|n BIGINT; 25.03|12500; 26.03|950", "decimal");
    check("k;n\na;€ 1.234\n", "k VARCHAR|n BIGINT; a|1234", "csv.decimal");
    check("k,n\na,12.500\nb,950\n", "k VARCHAR|n DOUBLE; a|12.5; b|950.0", "csv.decimal");
  }

  @Test
  void readsWordsForMissingValues() {
    for (String word : List.of("#DIV/0!", "#VALUE!", "..", ":", "–")) {
      check(column("1; " + word), "v BIGINT; 1; ∅", "csv.nulls");
    }
  }

  @Test
  void readsMoreSpellingsOfDates() {
    for (String date :
        List.of(
            "2024. 03. 25.",
            "2024. 3. 25.",
            "2024.03.25.",
            "25. 3. 2024.",
            "2024年3月25日",
            "2024년 3월 25일",
            "25MAR2024",
            "Mar. 25, 2024",
            "25. März 2024",
            "25 mars 2024",
            "25 de marzo de 2024",
            "25-mrt-2024")) {
      check(column(date), "v DATE; 2024-03-25");
    }
    for (String time :
        List.of(
            "25MAR2024:14:05:00",
            "Mon Mar 25 14:05:00 2024",
            "March 25, 2024 at 2:05 p.m.",
            "2024. 03. 25. 14:05",
            "2024年3月25日 14:05")) {
      check(column(time), "v TIMESTAMP; 2024-03-25 14:05:00");
    }
    for (String time :
        List.of(
            "25/Mar/2024:15:05:00 +0100",
            "Mon Mar 25 14:05:00 +0000 2024",
            "Mon Mar 25 14:05:00 UTC 2024",
            "Mon Mar 25 2024 15:05:00 GMT+0100 (Central European Standard Time)")) {
      check(column(time), "v TIMESTAMP WITH TIME ZONE; 2024-03-25 14:05:00+00");
    }
    check(column("25-03-24; 01-02-24"), "v DATE; 2024-03-25; 2024-02-01", "two-digit");
    checkText("2024-03-25 14:05 (late)");
  }

  @Test
  void findsWhereATwoDigitYearStands() {
    check(
        column("24/03/25; 24/03/26; 24/04/01"),
        "v DATE; 2024-03-25; 2024-03-26; 2024-04-01",
        "first");
    check(column("24.03.25; 24.04.01"), "v DATE; 2024-03-25; 2024-04-01", "first");
    check(column("24-03-25; 24-03-26"), "v DATE; 2024-03-25; 2024-03-26", "first");
    check(column("99/03/25; 98/12/01"), "v DATE; 1999-03-25; 1998-12-01", "first");
    check(
        column("24/03/25; 25/03/25; 01/04/25"),
        "v DATE; 2025-03-24; 2025-03-25; 2025-04-01",
        "last");
    check(column("31/12/21; 31/12/22"), "v DATE; 2021-12-31; 2022-12-31", "last");
    check(
        column("15/11/23; 15/12/23; 15/01/24"),
        "v DATE; 2023-11-15; 2023-12-15; 2024-01-15",
        "last");
  }

  @Test
  void takesTheOrderOfDatesFromOtherColumns() {
    check("a,b\n01/04/2024,25/03/2024\n", "a DATE|b DATE; 2024-04-01|2024-03-25", "other dates");
    check(
        "a,b\n3/25/2024 10:00,1/4/2024\n",
        "a TIMESTAMP|b DATE; 2024-03-25 10:00:00|2024-01-04",
        "other dates");
    check(
        "a,b,c\n25/03/2024,03/25/2024,01/04/2024\n",
        "a DATE|b DATE|c VARCHAR; 2024-03-25|2024-03-25|01/04/2024",
        "csv.dateFormat");
    check("a,b\n2024-03-25,01/04/2024\n", "a DATE|b VARCHAR; 2024-03-25|01/04/2024", "dateFormat");
    check(
        "a,b\n01/02/2024,01/02/2024 10:00\n",
        new CsvOptions(
            null,
            null,
            null,
            null,
            null,
            null,
            "%d/%m/%Y",
            "%m/%d/%Y %H:%M",
            null,
            null,
            false,
            false),
        "a DATE|b TIMESTAMP; 2024-02-01|2024-01-02 10:00:00");
  }

  private static String loadAs(String values, SqlType type) {
    LoadOptions options = new LoadOptions(null, Map.of("v", type), false);
    byte[] bytes = column(values).getBytes(UTF_8);
    return Loaded.read(bytes, 7, options, to -> new CsvReader(to, CsvOptions.DETECT)).text();
  }
}
