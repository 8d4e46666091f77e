package org.warpsql.snapshot;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.CodePoints;
import org.warpsql.common.Exact;
import org.warpsql.common.Host;
import org.warpsql.type.Interval;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.IntervalVector;
import org.warpsql.vector.Nested;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.ValueText;
import org.warpsql.vector.Vector;

/** Writes values of any type, with a nested value's parts as columns of their own. */
final class ValueWriter {
  private ValueWriter() {}

  /** Writes the first rows of a vector, none of which is NULL. */
  static void write(FieldWriter out, Vector values, int count) {
    if (values.type().isNested()) {
      writeNested(out, values, count);
    } else if (values instanceof TextVector texts) {
      writeTexts(out, texts, count);
    } else {
      for (int row = 0; row < count; row++) {
        writeNumber(out, values, row);
      }
    }
  }

  private static void writeNumber(FieldWriter out, Vector values, int row) {
    if (values instanceof IntVector ints) {
      out.integer(ints.get(row));
    } else if (values instanceof DoubleVector doubles) {
      out.word(Host.get().lowWord(doubles.get(row))).word(Host.get().highWord(doubles.get(row)));
    } else if (values instanceof IntervalVector intervals) {
      Interval span = intervals.get(row);
      out.integer(span.months()).integer(span.days()).integer(Exact.toBig(span.micros()));
    } else if (Exact.isSmall(((ExactVector) values).get(row))) {
      out.integer(((ExactVector) values).get(row));
    } else {
      out.integer(((ExactVector) values).getBig(row));
    }
  }

  private static void writeTexts(FieldWriter out, TextVector texts, int count) {
    boolean isBlob = texts.type().kind() == TypeKind.BLOB;
    List<byte[]> encoded = new ArrayList<>();
    for (int row = 0; row < count; row++) {
      encoded.add(
          isBlob ? bytesOf(texts.get(row)) : CodePoints.toUtf8(ValueText.format(texts, row)));
      out.word(encoded.get(row).length);
    }
    encoded.forEach(bytes -> out.raw(bytes, bytes.length));
  }

  private static byte[] bytesOf(String blob) {
    byte[] bytes = new byte[blob.length()];
    for (int index = 0; index < bytes.length; index++) {
      bytes[index] = (byte) blob.charAt(index);
    }
    return bytes;
  }

  private static void writeNested(FieldWriter out, Vector values, int count) {
    SqlType type = values.type();
    if (type.kind() == TypeKind.STRUCT || type.kind() == TypeKind.UNION) {
      for (int row = 0; type.kind() == TypeKind.UNION && row < count; row++) {
        out.word(Nested.member(((TextVector) values).get(row)));
      }
      for (int field = 0; field < type.fields().size(); field++) {
        writeChild(out, Nested.field(values, count, field), count);
      }
      return;
    }
    Nested.Elements elements = Nested.elements(values, count);
    for (int row = 1; row <= count; row++) {
      out.word(elements.offsets()[row]);
    }
    writeChild(out, elements.values(), elements.count());
  }

  /** Writes a flag for each row, and then the values of those that are not NULL. */
  private static void writeChild(FieldWriter out, Vector values, int count) {
    int[] present = new int[count];
    int presentCount = 0;
    for (int row = 0; row < count; row++) {
      out.flag(!values.isNull(row));
      if (!values.isNull(row)) {
        present[presentCount++] = row;
      }
    }
    write(out, values.gather(present, 0, presentCount), presentCount);
  }
}
