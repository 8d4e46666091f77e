package org.warpsql.io.text;

/** Knows what stands for a unit, or for a type, beside a number or below a column's name. */
public final class Units {
  private static final int MAX_BYTES = 16;
  private static final Words NAMES =
      new Words(
          "s ms sec min h hours days years m mm cm km in ft mi g mg kg t lb l ml k c f deg degc"
              + " degf v mv a ma w kw kwh mw hz rpm pa hpa kpa bar mbar ppm db"
              + " kb mb gb n pcs units percent number count thousands millions utc"
              + " yyyy-mm-dd hh:mm int integer float double string text date");

  private Units() {}

  /** Returns whether a trimmed text is a known unit, is in brackets, or has a sign of one. */
  public static boolean isUnit(byte[] bytes, int start, int end) {
    if (start == end || end - start > MAX_BYTES) {
      return false;
    }
    for (int position = start; position < end; position++) {
      // In UTF-8, 0xC2 starts the degree, micro and power signs. Windows-1252 has 0xB0 for degrees.
      int value = bytes[position] & 0xFF;
      if ("%/^\u00c2".indexOf(value) >= 0 || (value == 0xB0 && position == start)) {
        return true;
      }
    }
    return bytes[start] == '('
        || bytes[start] == '['
        || NAMES.contains(bytes, start, end)
        || Adornments.isCurrency(bytes, start, end);
  }

  /** Returns whether a text is a number and then a unit, as in {@code 3 kg}. */
  static boolean endsWithUnit(byte[] bytes, int start, int end) {
    int unit = start;
    while (unit < end && "0123456789.,- ".indexOf(bytes[unit]) >= 0) {
      unit++;
    }
    return unit > start && end - unit > 1 && NAMES.contains(bytes, unit, end);
  }
}
