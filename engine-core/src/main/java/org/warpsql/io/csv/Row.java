package org.warpsql.io.csv;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.warpsql.io.Utf8;
import org.warpsql.io.text.Ascii;
import org.warpsql.io.text.CellKinds;
import org.warpsql.io.text.CellKinds.Kind;
import org.warpsql.io.text.Units;

/** The fields of one row, as ranges of some text. The tokenizer fills one row again and again. */
final class Row {
  static final byte PLAIN = 0;
  static final byte QUOTED = 1;
  static final byte ESCAPED = 2;

  private final CellKinds classifier;
  private @Nullable Kind[] kinds = {};

  byte[] text = {};
  int[] starts = {};
  int[] ends = {};
  byte[] forms = {};
  int width;
  int line;

  /** The position at which the row starts in the tokenizer's input. */
  int offset;

  /** Whether an empty row comes just before it. */
  boolean afterGap;

  /** What is wrong with its quotes, if it could not be read. */
  @Nullable String fault;

  /** Whether a quote that would have broken the row was taken as data. */
  boolean hasStrayQuote;

  Row(CellKinds classifier) {
    this.classifier = classifier;
  }

  /** Returns a row that stays as it is. Only such a row knows the kinds of its cells. */
  Row copy() {
    Row copy = new Row(classifier);
    int base = starts[0];
    copy.text = Arrays.copyOfRange(text, base, ends[width - 1] + 1);
    copy.starts = new int[width];
    copy.ends = new int[width];
    for (int field = 0; field < width; field++) {
      copy.starts[field] = starts[field] - base;
      copy.ends[field] = ends[field] - base;
    }
    copy.forms = Arrays.copyOf(forms, width);
    copy.kinds = new Kind[width];
    copy.width = width;
    copy.line = line;
    copy.offset = offset;
    copy.afterGap = afterGap;
    copy.fault = fault;
    copy.hasStrayQuote = hasStrayQuote;
    return copy;
  }

  boolean isFaulty() {
    return fault != null || hasStrayQuote;
  }

  boolean isQuoted(int field) {
    return forms[field] != PLAIN;
  }

  boolean isAllQuoted() {
    int field = 0;
    while (field < width && isQuoted(field)) {
      field++;
    }
    return field == width;
  }

  int trimmedStart(int field) {
    return Ascii.trimStart(text, starts[field], ends[field]);
  }

  int trimmedEnd(int field) {
    return Ascii.trimEnd(text, trimmedStart(field), ends[field]);
  }

  String string(int field) {
    return Utf8.decodeAny(text, trimmedStart(field), trimmedEnd(field));
  }

  /** Returns the first byte of a field, or 0 if it has none. */
  int initial(int field) {
    return field < width && starts[field] < ends[field] ? text[starts[field]] : 0;
  }

  /** Returns whether the field has more than white space. */
  boolean isFilled(int field) {
    if (field >= width) {
      return false;
    }
    for (int position = starts[field]; position < ends[field]; position++) {
      if ((text[position] & 0xFF) > ' ') {
        return true;
      }
    }
    return false;
  }

  int filled() {
    int count = 0;
    for (int field = 0; field < width; field++) {
      count += isFilled(field) ? 1 : 0;
    }
    return count;
  }

  /** Returns the number of fields up to the last that is filled. */
  int extent() {
    int extent = width;
    while (extent > 0 && !isFilled(extent - 1)) {
      extent--;
    }
    return extent;
  }

  /** Returns the first field that is filled, or else the last. */
  int lead() {
    int field = 0;
    while (field < width - 1 && !isFilled(field)) {
      field++;
    }
    return field;
  }

  Kind kind(int field) {
    if (field >= width) {
      return Kind.EMPTY;
    }
    Kind kind = kinds[field];
    if (kind == null) {
      kind = classifier.of(text, starts[field], ends[field]);
      kinds[field] = kind;
    }
    return kind;
  }

  /** Returns whether any cell is a number, a time or a boolean. */
  boolean hasValues() {
    for (int field = 0; field < width; field++) {
      if (kind(field).isValue()) {
        return true;
      }
    }
    return false;
  }

  boolean isWholeNumber(int field) {
    return classifier.isWholeNumber(text, starts[field], ends[field]);
  }

  boolean isUnit(int field) {
    return Units.isUnit(text, trimmedStart(field), trimmedEnd(field));
  }

  /** Returns whether it starts with a hash sign, as a comment does, but also a colour or a tag. */
  boolean isHashed() {
    return initial(0) == '#' && !isQuoted(0);
  }

  /** Returns whether it starts as only comments do. */
  boolean isComment() {
    int next = text[starts[0] + (isHashed() ? 1 : 0)];
    return isHashed() && (next == ' ' || next == '#' || next == '\n' || next == '\r');
  }

  /** Returns whether it reads as a sentence that a delimiter has cut, or as a label and a value. */
  boolean isProse() {
    for (int field = 1; field < width; field++) {
      if (initial(field) == ' ' && kind(field) != Kind.EMPTY) {
        return true;
      }
    }
    return hasColon();
  }

  boolean hasColon() {
    String first = string(lead());
    return first.endsWith(":") || first.contains(": ");
  }

  boolean hasSame(int field, Row other, int otherField) {
    int length = ends[field] - starts[field];
    int index = 0;
    if (length != other.ends[otherField] - other.starts[otherField]) {
      return false;
    }
    while (index < length
        && text[starts[field] + index] == other.text[other.starts[otherField] + index]) {
      index++;
    }
    return index == length;
  }

  /** Returns whether a filled cell is the same as the one before it. */
  boolean hasRepeats() {
    for (int field = 1; field < width; field++) {
      if (isFilled(field) && hasSame(field, this, field - 1)) {
        return true;
      }
    }
    return false;
  }

  boolean repeats(Row other) {
    int extent = extent();
    boolean same = extent == other.extent();
    for (int field = 0; same && field < extent; field++) {
      // Each of several files that were joined may have a byte-order mark.
      same = string(field).replace("\uFEFF", "").equals(other.string(field));
    }
    return same;
  }
}
