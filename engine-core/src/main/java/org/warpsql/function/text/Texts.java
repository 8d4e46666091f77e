package org.warpsql.function.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.CodePoints;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Host;
import org.warpsql.common.WarpException;
import org.warpsql.function.Row;
import org.warpsql.type.TypeKind;

/** Text by code points, which is how SQL counts it, and by UTF-8 bytes. */
final class Texts {
  private Texts() {}

  /** Returns the number of code points before an index. */
  static int count(String text, int end) {
    int count = end;
    for (int index = 0; index < end; index++) {
      count -= Character.isLowSurrogate(text.charAt(index)) ? 1 : 0;
    }
    return count;
  }

  static int length(String text) {
    return count(text, text.length());
  }

  /** Returns the code points from one place up to another, both from 0 and clipped to the text. */
  static String slice(String text, double from, double to) {
    int start = advance(text, 0, from);
    return text.substring(start, advance(text, start, to - Math.max(from, 0)));
  }

  /** Returns each code point as a text of its own. */
  static List<String> codePoints(String text) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    while (start < text.length()) {
      int end = advance(text, start, 1);
      parts.add(text.substring(start, end));
      start = end;
    }
    return parts;
  }

  /** Returns the UTF-8 bytes of a text in the form of a BLOB. */
  static String encode(String text) {
    if (Letters.isAscii(text)) {
      return text;
    }
    StringBuilder bytes = new StringBuilder();
    for (byte value : CodePoints.toUtf8(text)) {
      bytes.append((char) (value & 0xFF));
    }
    return bytes.toString();
  }

  /** Returns the text whose UTF-8 bytes these are, or fails with this code. */
  static String decode(String blob, ErrorCode failure) {
    String text = tryDecode(blob);
    if (text == null) {
      throw new WarpException(failure, "The bytes are not valid UTF-8");
    }
    return text;
  }

  /** Returns bytes with a stand-in for each that is no part of a valid UTF-8 character. */
  static String repair(String blob, String standIn) {
    StringBuilder repaired = new StringBuilder();
    int start = 0;
    while (start < blob.length()) {
      char first = blob.charAt(start);
      int length = first < 0xC0 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
      String character = blob.substring(start, Math.min(blob.length(), start + length));
      boolean valid = first < 0x80 || tryDecode(character) != null;
      repaired.append(valid ? character : standIn);
      start += valid ? length : 1;
    }
    return repaired.toString();
  }

  private static @Nullable String tryDecode(String blob) {
    byte[] bytes = new byte[blob.length()];
    for (int index = 0; index < bytes.length; index++) {
      bytes[index] = (byte) blob.charAt(index);
    }
    // A decoder replaces what is not valid, so only valid bytes come back the same.
    String text = Host.get().decodeUtf8(bytes, 0, bytes.length);
    return encode(text).equals(blob) ? text : null;
  }

  /** Returns the bytes of a VARCHAR or BLOB argument. */
  static String bytes(Row row, int argument) {
    String value = row.text(argument);
    return row.type(argument).kind() == TypeKind.BLOB ? value : encode(value);
  }

  private static int advance(String text, int start, double codePoints) {
    int index = start;
    for (int passed = 0; passed < codePoints && index < text.length(); passed++) {
      index += Character.isHighSurrogate(text.charAt(index)) ? 2 : 1;
    }
    return Math.min(index, text.length());
  }
}
