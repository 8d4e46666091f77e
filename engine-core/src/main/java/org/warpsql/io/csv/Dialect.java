package org.warpsql.io.csv;

/**
 * How a file marks its fields.
 *
 * @param backslashes whether a backslash escapes the next byte inside quotes
 * @param padded whether spaces around fields are layout and not data
 * @param lenient whether a quote that would break or join rows may be taken as data
 */
record Dialect(int delimiter, int quote, boolean backslashes, boolean padded, boolean lenient) {
  /** No byte has this value. */
  static final int NO_QUOTE = 256;
}
