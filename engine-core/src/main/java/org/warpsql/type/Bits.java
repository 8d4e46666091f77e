package org.warpsql.type;

/**
 * The stored text of a BIT: a digit for the bits that its first byte lacks, and then a 0 or a 1 for
 * each bit. DuckDB orders bit strings by that count first, and so does this text.
 */
public final class Bits {
  private Bits() {}

  /** Returns the stored text of some zeros and ones. */
  public static String store(String digits) {
    return (-digits.length() & 7) + digits;
  }

  /** Returns the zeros and ones of a stored text. */
  public static String digits(String stored) {
    return stored.substring(1);
  }
}
