package org.warpsql.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.warpsql.io.csv.CsvOptions;

/** Reports and statements give the table of a clean file, and clean files lose nothing. */
class CsvReportsTest extends CsvChecks {
  private static final String SALES = "region,sales\nNorth,10\nSouth,20\n";
  private static final String SALES_TABLE = "region VARCHAR|sales BIGINT; North|10; South|20";
  private static final String BANK =
      "Date,Text,Amount\n2024-03-25,Shop,-12.50\n2024-03-26,Pay,1000\n";
  private static final String BANK_TABLE =
      "Date DATE|Text VARCHAR|Amount DOUBLE; 2024-03-25|Shop|-12.5; 2024-03-26|Pay|1000.0";
  private static final CsvOptions ALL_ROWS =
      new CsvOptions(null, null, null, null, null, null, null, null, null, null, false, true);

  @Test
  void skipsTitles() {
    for (String title :
        List.of(
            "Generated: March 25, 2024, 10:00\n",
            "Sales report, March 2024\n",
            "Sales by region, product, month, and year\nAcme, Inc.\n",
            "Report,2024,Q1,draft\n",
            "\"Sales, net\"\n\"All regions\"\n\n",
            "Name,Ann Field\nAccount,12345678\n\n",
            "Name,Ann Field\nAccount,123\nCurrency,EUR\nBranch,Leeds\n\n",
            "Account:,123\nFrom:,2024-03-01\nTo:,2024-03-31\n",
            "Account,12345678\n\n",
            "Statement\n\nName,Ann\nYear,2024\n\nTransactions\n",
            "Name:,Ann,Account:,123\nBank:,Acme,Code:,45\nCity:,Rome,Page:,1\n\n",
            "one\ntwo\nthree\nfour\nfive\nsix\n",
            "# note, with a comma\n",
            "# x\n".repeat(300))) {
      check(title + SALES, SALES_TABLE, "csv.skip");
      check(title + BANK, BANK_TABLE, "csv.skip");
    }
    for (String title :
        List.of(
            "Name,Ann,\nAccount,123,\n,,\n",
            "Account,123\nSort code,456\nBalance,789\n\n",
            "Account,123\nSort code,456\nBalance,789\n",
            "Account,Currency,Balance\n123,EUR,5.5\n\n",
            "Description,,Sum\nBeginning balance,,1.00\nCredits,,2.00\nDebits,,3.00\n\n",
            "Booking,Booking,Money\n")) {
      check(title + BANK, BANK_TABLE, "csv.skip");
    }
    check(
        "\"Konto:\";\"DE12\";\n\"Von:\";\"01.03.2024\";\n\"Saldo:\";\"1.234,56 EUR\";\n\n"
            + "\"Tag\";\"Text\";\"Betrag\"\n\"25.03.2024\";\"Miete\";\"-1.200,00\"\n",
        "Tag DATE|Text VARCHAR|Betrag DOUBLE; 2024-03-25|Miete|-1200.0",
        "csv.skip");
    check(
        "\"Data Source\",\"Survey\",\n\n\"Updated\",\"2024-03-25\",\n\nLand,Code,2019,2020\nPeru,PE,5,6\n",
        "Land VARCHAR|Code VARCHAR|2019 BIGINT|2020 BIGINT; Peru|PE|5|6",
        "csv.skip");
    for (String title : List.of("Title: staff, March\n", "Staff, March 2024, draft\n")) {
      check(title + "a,b\nx,y\nu,v\n", "a VARCHAR|b VARCHAR; x|y; u|v", "csv.skip");
    }
    check(
        "Konto;123\nIBAN;DE12\nTag;Wert\n25.03.2024;1,5\n",
        "Tag DATE|Wert DOUBLE; 2024-03-25|1.5",
        "csv.skip");
    check("Staff,,\na,b,c\nx,y,z\nu,v,w\n", "a VARCHAR|b VARCHAR|c VARCHAR; x|y|z; u|v|w", "skip");
  }

  @Test
  void takesNoRowsForTitles() {
    check(
        "item,,\nbolt,,\nnut,,\nwasher,old,rusty\nscrew,,\n",
        "item VARCHAR|column1 VARCHAR|column2 VARCHAR"
            + "; bolt|∅|∅; nut|∅|∅; washer|old|rusty; screw|∅|∅");
    check(
        "item,\nbolt,\nnut,\nwasher,old\nscrew,5\n",
        "item VARCHAR|column1 VARCHAR; bolt|∅; nut|∅; washer|old; screw|5");
    check(
        "item,,\nbolt,,\n\nwasher,old,rusty\nscrew,,\n",
        "item VARCHAR|column1 VARCHAR|column2 VARCHAR; bolt|∅|∅; washer|old|rusty; screw|∅|∅");
    check("a,b\n\nx,y\nz,1\nw,2\n", "a VARCHAR|b VARCHAR; x|y; z|1; w|2", "'y'");
    check("a,b\n\nx,1\n\ny,2\n\nz,3\n\n", "a VARCHAR|b BIGINT; x|1; y|2; z|3");
    check("a,1\nb,x\nc,3\nd,4\n", "column0 VARCHAR|column1 VARCHAR; a|1; b|x; c|3; d|4", "header");
    check(
        "a,b,c\nx,many\ny,5,z\nw,6\n",
        "a VARCHAR|b VARCHAR|c VARCHAR; x|many|∅; y|5|z; w|6|∅",
        "few");
    check("#id,n\n1,2\n", "#id BIGINT|n BIGINT; 1|2");
    check("tag\n#a\n#b\nc\n", "tag VARCHAR; #a; #b; c");
  }

  @Test
  void skipsUnits() {
    for (String units :
        List.of(
            "s,degC",
            "[s],[°C]",
            "(min),(K)",
            ",°C",
            "-,%",
            "-,-",
            "----,----",
            "int,float",
            "Zeit,Wert")) {
      String text = "time,temp\n" + units + "\n1,20.5\n2,9.5\n";
      check(text, "time BIGINT|temp DOUBLE; 1|20.5; 2|9.5", "units", "line 2");
      check("Logger 7\n" + text, "time BIGINT|temp DOUBLE; 1|20.5; 2|9.5", "units", "csv.skip");
    }
    check("region,sales\n,EUR\nNorth,10\nSouth,20\n", SALES_TABLE, "units");
    check("site,t,r\nname,degC,mm\nA,1,2\n", "site VARCHAR|t BIGINT|r BIGINT; A|1|2", "units");
    check(
        "t,v,w\nTS,Volts,m/s\n,Avg,Max\n1,2,3\n4,5,6\n",
        "t BIGINT|v BIGINT|w BIGINT; 1|2|3; 4|5|6",
        "units");
    check("who,mark\nAnn,A\nBo,3\nCy,4\n", "who VARCHAR|mark VARCHAR; Ann|A; Bo|3; Cy|4", "'A'");
    check("who,n\nAnn,ill\nBo,3\nCy,4\n", "who VARCHAR|n VARCHAR; Ann|ill; Bo|3; Cy|4", "'ill'");
  }

  @Test
  void skipsTotals() {
    for (String label :
        List.of(
            "Total",
            "TOTAL:",
            "Grand Total",
            "Summe",
            "Total sales",
            "Итого",
            "合計",
            "",
            "Totaal",
            "All regions",
            "Closing balance")) {
      check(SALES + label + ",30\n", SALES_TABLE, "totals", "line 4", "csv.allRows");
    }
    check(SALES + "\nTotal,31\n", SALES_TABLE, "totals");
    check(SALES + "Total,30\nAverage,15\n", SALES_TABLE, "totals");
    check(
        "region,sales\nNorth,10\nSubtotal,10\nSouth,20\nSubtotal,20\nTotal,30\n",
        SALES_TABLE,
        "2 more");
    check(
        "g,k,n\nA,x,1\nA,y,2\nA Total,,3\nB,x,4\nB Total,,4\nGrand Total,,7\n",
        "g VARCHAR|k VARCHAR|n BIGINT; A|x|1; A|y|2; B|x|4",
        "totals");
    check(
        "g,k,n\nA,x,1\nA,y,2\nA,Subtotal,3\nB,x,4\nB,Subtotal,4\n",
        "g VARCHAR|k VARCHAR|n BIGINT; A|x|1; A|y|2; B|x|4",
        "totals");
    for (String total : List.of("Total,,987.50", ",Total,987.50", ",,987.50", "Total,2 items,5")) {
      check(BANK + total + "\n", BANK_TABLE, "totals");
    }
    check(
        "k;v\na;1.200,5\nb;0,25\nGesamt;1.200,8\n",
        "k VARCHAR|v DOUBLE; a|1200.5; b|0.25",
        "totals");
    check("k,v\na,$5.00\nb,($1.00)\nTotal,$4.00\n", "k VARCHAR|v DOUBLE; a|5.0; b|-1.0", "totals");
    check("year,n\n2023,1\n2024,2\nTotal,3\n", "year BIGINT|n BIGINT; 2023|1; 2024|2", "totals");
    check(
        SALES + "Total,30\n",
        ALL_ROWS,
        "region VARCHAR|sales BIGINT; North|10; South|20; Total|30");
  }

  @Test
  void skipsTheTotalOfALongFile() {
    for (int rows : List.of(40_000, 150_000)) {
      String text = "name,n\n" + "somebody,2\n".repeat(rows) + "Total," + 2 * rows + "\n";
      Loaded loaded = load(text, CsvOptions.DETECT);
      assertEquals(rows, loaded.rows().size());
      assertTrue(loaded.warnings().toString().contains("totals were skipped: line " + (rows + 2)));
    }
  }

  @Test
  void keepsRowsThatOnlySoundLikeTotals() {
    check(SALES + "Total,45\n", SALES_TABLE + "; Total|45", "look like totals");
    check(
        "region,sales\nTotal,30\nNorth,10\n",
        "region VARCHAR|sales BIGINT; Total|30; North|10",
        "look like");
    for (String name :
        List.of(
            "Total Recall",
            "Grand Rapids",
            "Sum 41",
            "New Balance",
            "Average",
            "Page",
            "General")) {
      check(SALES + name + ",7\n", SALES_TABLE + "; " + name + "|7");
    }
    check("k,id\na,1\nb,2\n,3\n", "k VARCHAR|id BIGINT; a|1; b|2; ∅|3");
    check(SALES + "East,30\n", SALES_TABLE + "; East|30");
    check(SALES + ",7\n", SALES_TABLE + "; ∅|7");
    check(SALES + "General,30\n", SALES_TABLE + "; General|30");
    check(SALES + "Grand Rapids,30\n", SALES_TABLE + "; Grand Rapids|30");
    check(
        BANK + "2024-03-27,TOTAL,987.50\n",
        BANK_TABLE + "; 2024-03-27|TOTAL|987.5",
        "look like totals");
    check(
        "film,id,year\nUp,1,2009\nJaws,2,1975\nTotal Recall,3,1990\n",
        "film VARCHAR|id BIGINT|year BIGINT; Up|1|2009; Jaws|2|1975; Total Recall|3|1990");
    check(
        "land,sex,n\nPeru,F,1\nPeru,M,2\nPeru,Total,3\n",
        "land VARCHAR|sex VARCHAR|n BIGINT; Peru|F|1; Peru|M|2; Peru|Total|3",
        "look like totals");
  }

  @Test
  void skipsFooters() {
    for (String footer :
        List.of(
            "\nClosing balance: 987.50\n",
            "Source: Office of Statistics\n",
            "Source: census, 2024, table 3, page 4\n",
            "\nNotes\n1. Provisional, may change\n2. Rounded\n",
            "(2 rows)\n",
            "* provisional,\n",
            ",\nExported by Acme,\n",
            "\nRows:,2\n",
            "\nGenerated on,2024-03-27\n",
            "© Acme 2024\n",
            "\nClosing balance,111\n",
            "2 rows were selected.\n",
            "End of report\n")) {
      check(SALES + footer, SALES_TABLE, "footers", "csv.allRows");
      check(BANK + footer, BANK_TABLE, "footers");
    }
    for (String footer :
        List.of(
            "Closing balance,,987.50\n",
            "Kontostand,,5\n",
            "EOF\n",
            "\nOpening,,0\nClosing,,5\n")) {
      check(BANK + footer, BANK_TABLE, "footers");
    }
    check(BANK + ",Closing balance,111\n1) provisional,,\n", BANK_TABLE, "skipped");
    check(BANK.replace("Amount\n", "Amount\nOpening balance,,0.00\n"), BANK_TABLE, "line 2");
    check(BANK.replace("50\n", "50\nPage 1 of 2\nDate,Text,Amount\n"), BANK_TABLE, "headers");
    check(
        SALES + "\nA note, in, parts\n",
        ALL_ROWS,
        "region VARCHAR|sales VARCHAR|column2 VARCHAR; North|10|∅; South|20|∅; A note| in| parts",
        "'in'");
  }

  @Test
  void keepsRowsThatOnlyLookLikeFooters() {
    check(SALES + "\nEast,5\n", SALES_TABLE + "; East|5");
    check(SALES + "Alien: Resurrection,\n", SALES_TABLE + "; Alien: Resurrection|∅");
    check(SALES + "Far North East\nWest,1\n", SALES_TABLE + "; Far North East|∅; West|1", "few");
    check(SALES + "\nEast,\nWest,1\n", SALES_TABLE + "; East|∅; West|1");
    check("a,b\nAnn,\nBo,1\nPage,\n", "a VARCHAR|b BIGINT; Ann|∅; Bo|1; Page|∅");
    check("a,b\n1,2\n3,4\n,\n,9\n", "a BIGINT|b BIGINT; 1|2; 3|4; ∅|9", "empty fields");
    check(SALES + "(blank),3\n", SALES_TABLE + "; (blank)|3");
    check(
        "age,n\n1,5\n2,6\n85 and over,7\n", "age VARCHAR|n BIGINT; 1|5; 2|6; 85 and over|7", "age");
    check("id,n\n1,5\n2,6\nA17,\n", "id VARCHAR|n BIGINT; 1|5; 2|6; A17|∅", "A17");
  }

  @Test
  void skipsComments() {
    String table = "x BIGINT|y BIGINT; 1|2; 3|4";
    for (String comment :
        List.of("# restart", "#restart", "# a, b", "#a,b", "# a, b, c", "#", "// gap", "#5,6")) {
      check("x,y\n1,2\n" + comment + "\n3,4\n" + comment + "\n", table, "line 3 and 1 more");
    }
    check(SALES + "# it's \"over\n", SALES_TABLE, "Comments");
    check("x\n1\n# gap\n2\n", "x BIGINT; 1; 2", "Comments");
    check("hex,n\n#fff,1\n#000\n", "hex VARCHAR|n BIGINT; #fff|1; #000|∅", "few");
    check(SALES + "#1,3\n# 2,4\n", SALES_TABLE + "; #1|3; # 2|4");
    check("x,y\n1,2\n#N/A,4\n", "x BIGINT|y BIGINT; 1|2; ∅|4", "csv.nulls");
  }

  @Test
  void loadsOneOfSeveralTables() {
    check(SALES + "\uFEFFregion,sales\nEast,5\n", SALES_TABLE + "; East|5", "headers");
    check(SALES + "\nregion,costs,staff\nEast,5,6\n", SALES_TABLE, "tables", "line 5 and 1 more");
    check(BANK + "\nFees\nKind,Rate\nwire,5\n", BANK_TABLE, "tables");
    check(
        "Who,When,With,,\nAnn,May,Acme,,\nBo,June,Bolt,,\n,,,,\nWho,When,Where,How,Cost\nAnn,May,Rome,Air,3\n",
        "Who VARCHAR|When VARCHAR|With VARCHAR; Ann|May|Acme; Bo|June|Bolt",
        "tables");
    check(
        SALES + "\nEast,pending\nWest,1\n",
        "region VARCHAR|sales VARCHAR; North|10; South|20; East|pending; West|1",
        "tables");
  }

  @Test
  void fillsShortRows() {
    check("a,b,c\n1,2\n3,4\n", "a BIGINT|b BIGINT|c VARCHAR; 1|2|∅; 3|4|∅", "line 2 and 1 more");
    check("a,b\n1\n2\n3\n", "a BIGINT|b VARCHAR; 1|∅; 2|∅; 3|∅", "too few");
    check(
        "a;b;c\n1,5;2\n3,5\n4;5;x\n",
        "a DOUBLE|b BIGINT|c VARCHAR; 1.5|2|∅; 3.5|∅|∅; 4.0|5|x",
        "few");
    check("a,b\nbolt\nnut,5\nwasher", "a VARCHAR|b BIGINT; bolt|∅; nut|5; washer|∅", "cut off");
    check("\"a\";\"b\"\n\"x\";\"1\";\"\n\"\n", "a VARCHAR|b BIGINT; x|1");
    check(",a,b\n,x,1\n,y,2\n,Total,3\n", "a VARCHAR|b BIGINT; x|1; y|2", "totals", "no name");
  }

  @Test
  void namesTheColumnThatAHeaderLacks() {
    String table = "column0 VARCHAR|a DOUBLE|b BIGINT; x|1.5|6; y|2.5|4";
    check("a\tb\nx\t1.5\t6\ny\t2.5\t4\n", table, "one name short");
    check("\"a\" \"b\"\n\"x\" 1.5 6\n\"y\" 2.5 4\n", table, "one name short");
    check("a,b\n1,2,3\n4,5,6\n", "column0 BIGINT|a BIGINT|b BIGINT; 1|2|3; 4|5|6", "short");
  }

  @Test
  void keepsStrayQuotesAsData() {
    String columns = "id BIGINT|name VARCHAR|n BIGINT; ";
    for (List<String> names :
        List.of(
            List.of("\"Big\" Sam", "Al", "Bo"),
            List.of("\"Big, bad\" Sam", "Al", "Bo"),
            List.of("\"He said \"hi\" to me\"", "Al", "Bo"),
            List.of("\"", "yes", "\""),
            List.of("\"Open", "Al", "Bo"),
            List.of("Al", "Bo", "\"Open"),
            List.of("\"Open", "12\"", "Bo"),
            List.of("\"Open", "Al", "\"Big\" Sam"))) {
      String rows = "1|" + names.get(0) + "|7\n2|" + names.get(1) + "|8\n3|" + names.get(2) + "|9";
      for (String delimiter : List.of(",", "\t", ";")) {
        String text = ("id|name|n\n" + rows + "\n").replace("|", delimiter);
        check(text, columns + rows.replace("\n", "; "), "csv.quote");
      }
    }
    check("w\tt\n\"\tP\nyes\tI\n\"\tP\n", "w VARCHAR|t VARCHAR; \"|P; yes|I; \"|P", "csv.quote");
    check("a,b\nx,\"p\ny,q\nz,r\"\n", "a VARCHAR|b VARCHAR; x|\"p; y|q; z|r\"", "csv.quote");
    check("id,a\n1,\"Flat 5\n12, High St\"\n", "id BIGINT|a VARCHAR; 1|Flat 5\n12, High St");
    check("i,a\n1,\"\"\"\"\n2,\"x\n5,y\"\n", "i BIGINT|a VARCHAR; 1|\"; 2|x\n5,y");
    check("id,a,n\n1,\"x,y\nz,w\",5\n", "id BIGINT|a VARCHAR|n BIGINT; 1|x,y\nz,w|5");
  }
}
