package org.warpsql.snapshot;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;

/** The constants of the format. Changing any of them breaks the files that users have. */
final class Format {
  static final String SIGNATURE = "WARPSQL";
  static final int VERSION = 1;

  /** A block starts with its length, in 4 bytes, and its checksum, in 8. */
  static final int HEADER_BYTES = 12;

  static final int CHECKSUM_OFFSET = 4;

  /** The length in the header that ends a file. */
  static final int END = -1;

  /** No row group spans a multiple of this. */
  static final int GROUP_ROWS = 1 << 16;

  // How a column is encoded.
  static final int INTEGERS = 1;
  static final int DOUBLES = 2;
  static final int DICTIONARY = 3;

  /** Describes a page of codes: their width in 1 byte, the first code in 8, and the stride in 8. */
  static final int DESCRIPTOR_BYTES = 17;

  static final int FIRST_OFFSET = 1;
  static final int STRIDE_OFFSET = 9;

  /** The bits of NULL in a page of doubles. */
  static final long NULL_DOUBLE = -1;

  private Format() {}

  static WarpException damaged(String fault) {
    return new WarpException(ErrorCode.BAD_INPUT, "The saved database is damaged: " + fault);
  }

  static void check(boolean holds, String fault) {
    if (!holds) {
      throw damaged(fault);
    }
  }
}
