package org.warpsql.remote.wire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.io.Utf8;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.Task;
import org.warpsql.storage.ColumnBuilder;
import org.warpsql.storage.Table;
import org.warpsql.storage.TableBuilder;
import org.warpsql.type.Layout;
import org.warpsql.type.SqlType;

/**
 * Reads an answer in the Native format into a table, as its bytes arrive. The format is a series of
 * blocks. Each has a count of columns and one of rows, and then each column's name, type and
 * values.
 */
public final class NativeReader {
  /** What a step came to. */
  public enum Progress {
    WORKED,
    NEEDS_BYTES,
    /**
     * What follows is no block of this answer. A server that fails midway writes its error there.
     */
    STRAY_BYTES
  }

  private final AnswerShape shape;
  private final MemoryScope memory;
  private final List<ColumnBuilder> builders = new ArrayList<>();
  private final Map<String, ColumnType> knownTypes = new HashMap<>();
  private byte[] bytes = {};
  private int start;
  private int end;

  /** The columns of the block at {@link #start} that are known to be whole, and where they end. */
  private final List<ColumnLayout> columns = new ArrayList<>();

  private int columnsEnd;
  private int nextOutput;

  public NativeReader(AnswerShape shape, MemoryScope memory) {
    this.shape = shape;
    this.memory = memory;
    shape.outputs().forEach(output -> builders.add(ColumnBuilder.create(memory, output.field())));
  }

  public void add(byte[] chunk) {
    if (columns.isEmpty() && start > 0) {
      System.arraycopy(bytes, start, bytes, 0, end - start);
      end -= start;
      start = 0;
    }
    if (chunk.length > bytes.length - end) {
      double capacity = 1.5 * end + chunk.length;
      memory.reserve(capacity - bytes.length);
      bytes = Arrays.copyOf(bytes, (int) capacity);
    }
    System.arraycopy(chunk, 0, bytes, end, chunk.length);
    end += chunk.length;
  }

  /** Returns how many bytes have come that are not yet in the table. */
  public int unreadBytes() {
    return end - start;
  }

  /** Returns the last of those bytes as text, up to a limit. */
  public String unreadText(int limit) {
    return Utf8.decodeAny(bytes, Math.max(start, end - limit), end);
  }

  /** Finds or decodes one column. */
  public Progress step() {
    if (columns.size() < shape.names().size()) {
      return findColumn();
    }
    decode(shape.outputs().get(nextOutput), builders.get(nextOutput));
    if (++nextOutput == builders.size()) {
      nextOutput = 0;
      columns.clear();
      start = columnsEnd;
    }
    return Progress.WORKED;
  }

  /** Returns the task that makes the table, once every byte has been read. */
  public Task<Table> finish() {
    return TableBuilder.of(memory, builders);
  }

  static WarpException malformed() {
    return new WarpException(ErrorCode.IO, "The server's answer is not in the Native format");
  }

  private Progress findColumn() {
    ByteCursor header = new ByteCursor(bytes, start, end);
    int columnCount = header.length();
    int rows = header.length();
    if (header.isShort()) {
      return Progress.NEEDS_BYTES;
    }
    if (columnCount == 0 && rows == 0) {
      start = header.position();
      return Progress.WORKED;
    }
    if (columnCount != shape.names().size()) {
      return Progress.STRAY_BYTES;
    }
    ByteCursor input = columns.isEmpty() ? header : new ByteCursor(bytes, columnsEnd, end);
    String name = input.text();
    String typeName = input.text();
    if (input.isShort()) {
      return Progress.NEEDS_BYTES;
    }
    if (!name.equals(shape.names().get(columns.size()))) {
      return Progress.STRAY_BYTES;
    }
    ColumnLayout column = ColumnLayout.find(typeOf(typeName), rows, input);
    if (input.isShort()) {
      return Progress.NEEDS_BYTES;
    }
    columns.add(column);
    columnsEnd = input.position();
    return Progress.WORKED;
  }

  private ColumnType typeOf(String name) {
    ColumnType type = knownTypes.computeIfAbsent(name, ColumnType::parse);
    if (type == null) {
      throw WarpException.unsupported("The ClickHouse type " + name);
    }
    return type;
  }

  private void decode(AnswerShape.Output output, ColumnBuilder target) {
    ColumnLayout values = columns.get(output.values());
    if (values.rows() == 0) {
      return;
    }
    if (!fits(values.type().sqlType(), output.field().type(), output.stored())) {
      throw new WarpException(
          ErrorCode.IO,
          "The type of \""
              + output.field().name()
              + "\" has changed on the server. Detach the database and attach it again.");
    }
    ColumnLayout flags =
        output.nullFlags() == AnswerShape.NO_FLAGS ? null : columns.get(output.nullFlags());
    new ColumnDecoder(new ByteCursor(bytes, start, end), output.field())
        .append(values, flags, target);
  }

  /** A computed whole number may come in any width. An answer may leave out a type's time zone. */
  private static boolean fits(SqlType sent, SqlType wanted, boolean stored) {
    if (stored) {
      return sent.equals(wanted)
          || (sent.equals(SqlType.TIMESTAMP) && wanted.equals(SqlType.TIMESTAMPTZ));
    }
    return isWhole(sent) ? isWhole(wanted) : sent.layout() == wanted.layout();
  }

  private static boolean isWhole(SqlType type) {
    return type.layout() == Layout.INT || type.layout() == Layout.EXACT;
  }
}
