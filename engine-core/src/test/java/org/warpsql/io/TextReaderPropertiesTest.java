package org.warpsql.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.io.csv.CsvOptions;
import org.warpsql.io.csv.CsvReader;
import org.warpsql.io.text.TextReader;

/** Seeded: tables read back as they were written, and damage never gives an internal error. */
class TextReaderPropertiesTest {
  private static final List<String> NAMES = List.of("id", "text", "day");
  private static final List<String> PIECES =
      List.of("a", "é", "😀", ",", ";", "\t", "|", "\"", "'", "\\", "\n", "\r\n", "\r", " ", "1");
  private static final Function<Destination, TextReader> CSV =
      destination -> new CsvReader(destination, CsvOptions.DETECT);

  private final Random random = new Random(5);

  @Test
  void tablesReadBackHoweverTheirBytesAreSplit() {
    for (int round = 0; round < 300; round++) {
      // Only a file beyond the size of the first sample is parsed piece by piece.
      List<List<String>> rows = table(round % 20 == 0 ? 4000 : 1 + random.nextInt(30));
      Loaded expected =
          new Loaded(List.of("id BIGINT", "text VARCHAR", "day DATE"), rows, List.of());
      int pieceBytes = 1 + random.nextInt(round % 3 == 0 ? 7 : 5000);
      assertEquals(expected, Loaded.read(csv(rows), pieceBytes, LoadOptions.DEFAULT, CSV));
      assertEquals(expected, Loaded.read(json(rows), pieceBytes, LoadOptions.DEFAULT, Loaded.JSON));
    }
  }

  @Test
  void damageGivesATableOrAClearError() {
    LoadOptions options = new LoadOptions(null, Map.of(), true);
    int refused = 0;
    int rounds = 6000;
    for (int round = 0; round < rounds; round++) {
      List<List<String>> rows = table(1 + random.nextInt(4));
      byte[] bytes = mutate(round % 2 == 0 ? csv(rows) : json(rows));
      try {
        Loaded.read(bytes, 1 + random.nextInt(50), options, round % 2 == 0 ? CSV : Loaded.JSON);
      } catch (WarpException failure) {
        assertNotEquals(ErrorCode.INTERNAL, failure.code(), failure.getMessage());
        refused++;
      }
    }
    assertTrue(refused > rounds / 4 && refused < rounds);
  }

  private byte[] mutate(byte[] original) {
    String marks = "\",;\t\n\r\\{}[]:-.eu0 ";
    byte[] bytes =
        random.nextInt(4) == 0
            ? Arrays.copyOf(original, 1 + random.nextInt(original.length))
            : original;
    for (int count = random.nextInt(4); count >= 0; count--) {
      int mark = marks.charAt(random.nextInt(marks.length()));
      bytes[random.nextInt(bytes.length)] =
          (byte) (random.nextInt(4) == 0 ? random.nextInt() : mark);
    }
    return bytes;
  }

  private List<List<String>> table(int rowCount) {
    List<List<String>> rows = new ArrayList<>();
    for (int row = 0; row < rowCount; row++) {
      StringBuilder text = new StringBuilder("x");
      for (int count = random.nextInt(5); count > 0; count--) {
        text.append(PIECES.get(random.nextInt(PIECES.size())));
      }
      rows.add(
          List.of(
              Long.toString(random.nextLong() >> random.nextInt(64)),
              row > 0 && random.nextInt(9) == 0 ? Loaded.NULL : text.toString(),
              LocalDate.ofEpochDay(random.nextInt(90_000) - 40_000).toString()));
    }
    return rows;
  }

  private byte[] csv(List<List<String>> rows) {
    String delimiter = List.of(",", ";", "\t", "|").get(random.nextInt(4));
    String lineEnd = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
    StringBuilder text = new StringBuilder(String.join(delimiter, NAMES));
    for (List<String> row : rows) {
      List<String> cells = new ArrayList<>();
      for (String value : row) {
        boolean quoted = value.matches("(?s).*[\"\r\n].*") || value.contains(delimiter);
        String cell =
            quoted || random.nextInt(9) == 0 ? '"' + value.replace("\"", "\"\"") + '"' : value;
        cells.add(value.equals(Loaded.NULL) ? "" : cell);
      }
      text.append(lineEnd).append(String.join(delimiter, cells));
    }
    return (text + (random.nextBoolean() ? lineEnd : "")).getBytes(UTF_8);
  }

  private byte[] json(List<List<String>> rows) {
    JsonArray array = new JsonArray();
    StringBuilder lines = new StringBuilder();
    for (List<String> row : rows) {
      JsonObject object = new JsonObject();
      object.addProperty("id", Long.parseLong(row.get(0)));
      if (!row.get(1).equals(Loaded.NULL)) {
        object.addProperty("text", row.get(1));
      }
      object.addProperty("day", row.get(2));
      array.add(object);
      lines.append(object).append('\n');
    }
    return (random.nextBoolean() ? array : lines).toString().getBytes(UTF_8);
  }
}
