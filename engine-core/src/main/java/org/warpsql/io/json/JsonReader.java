package org.warpsql.io.json;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.io.Destination;
import org.warpsql.io.FileLimits;
import org.warpsql.io.Utf8;
import org.warpsql.io.json.JsonScanner.Kind;
import org.warpsql.io.text.Conventions;
import org.warpsql.io.text.Conventions.Charset;
import org.warpsql.io.text.InputBuffer;
import org.warpsql.io.text.SpelledColumn;
import org.warpsql.io.text.SpelledColumn.Inference;
import org.warpsql.io.text.SpelledTable;
import org.warpsql.io.text.TextReader;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.DictionaryBuilder;
import org.warpsql.storage.Table;
import org.warpsql.type.SqlType;

/** Reads an array of objects, or objects one after another as in JSON Lines, as the bytes come. */
public final class JsonReader implements TextReader {
  /** The column of a file whose rows are not objects. */
  private static final byte[] VALUE_KEY = {'j', 's', 'o', 'n'};

  private final Destination destination;
  private final Charset charset;
  private final InputBuffer input;
  private final JsonScanner scanner;
  private final SpelledTable table;
  private final DictionaryBuilder keyCodes;
  private final List<Key> keys = new ArrayList<>();
  private State state = State.START;
  private boolean sawObject;
  private @Nullable Task<Table> finishing;

  /** What may come next. */
  private enum State {
    START,
    RECORD,
    ELEMENT_OR_END,
    ELEMENT,
    AFTER_ELEMENT,
    AFTER_ARRAY
  }

  /** One key's column, or null if it is left out, and the kinds of value that it has had. */
  private static final class Key {
    private final @Nullable SpelledColumn column;
    private final @Nullable SqlType required;

    /** Whether its strings keep their quotes, so that all its spellings are JSON. */
    private final boolean keepsJson;

    private Kind kind = Kind.NULL;
    private boolean mixed;

    Key(@Nullable SpelledColumn column, @Nullable SqlType required) {
      this.column = column;
      this.required = required;
      keepsJson = required != null && (required.isNested() || required.equals(SqlType.JSON));
    }
  }

  /** The encoding is "utf-8", "windows-1252", or null to find out which. */
  public JsonReader(Destination destination, @Nullable String encoding) {
    this.destination = destination;
    charset = Charset.of(encoding);
    input = new InputBuffer(destination.memory());
    scanner = new JsonScanner(input);
    table = new SpelledTable(destination);
    keyCodes = new DictionaryBuilder(destination.memory());
  }

  @Override
  public void feed(byte[] bytes) {
    input.append(bytes, 0, bytes.length);
    if (input.isWorthReading() && (state != State.START || input.available() >= 3)) {
      read();
    }
  }

  @Override
  public void end() {
    input.end();
    read();
    if (state != State.START && state != State.RECORD && state != State.AFTER_ARRAY) {
      throw scanner.unexpected("']'");
    }
    addAbsentColumns();
    destination.checkNames();
    table.end(new Conventions(',', '.', null, null, List.of(), charset));
  }

  /** A key that no row has is NULL like any missing key, if the caller has declared its column. */
  private void addAbsentColumns() {
    for (String name : destination.declaredButAbsent()) {
      destination.warn("No row has the key \"" + name + "\", so its column is NULL");
      table.addColumn(destination.name(name));
    }
    if (state == State.AFTER_ARRAY && table.rowCount() == 0 && !destination.knowsColumns()) {
      destination.warn("The array is empty. Give its columns in the types option");
      key(VALUE_KEY, 0, VALUE_KEY.length);
    }
  }

  @Override
  public int rowCount() {
    return table.rowCount();
  }

  @Override
  public boolean hasNestedValues() {
    return !nestedKeys().isEmpty();
  }

  @Override
  public @Nullable Table step() {
    if (finishing == null) {
      finishing = hasNestedValues() ? typeNestedKeys().then(typed -> table) : table;
    }
    return finishing.step();
  }

  private List<Key> nestedKeys() {
    List<Key> nested = new ArrayList<>();
    for (Key key : keys) {
      boolean isNested =
          key.required == null
              ? key.kind == Kind.NESTED && !key.mixed && !destination.wantsNestedAsJson()
              : key.required.isNested();
      if (isNested && key.column != null) {
        nested.add(key);
      }
    }
    return nested;
  }

  private Task<List<SqlType>> typeNestedKeys() {
    return Tasks.each(
        nestedKeys(),
        key -> {
          SpelledColumn column = Objects.requireNonNull(key.column);
          MemoryScope memory = destination.memory();
          Task<SqlType> found =
              key.required == null
                  ? NestedFormat.infer(table, column, memory)
                  : Tasks.done(key.required);
          return found.map(
              type -> {
                column.setFormat(NestedFormat.of(type, memory));
                return type;
              });
        });
  }

  private void read() {
    if (state == State.START) {
      input.skipByteOrderMark();
    }
    boolean moved = true;
    while (moved && scanner.peek() != JsonScanner.END) {
      moved = advance();
    }
    if (input.pauseExceedsLimit()) {
      throw scanner.failure(
          ErrorCode.LIMIT, "a row is longer than " + (FileLimits.MAX_RECORD_BYTES >> 20) + " MiB");
    }
  }

  /** Reads one row or one mark between rows, or returns false if more bytes must come first. */
  private boolean advance() {
    switch (state) {
      case START -> state = scanner.skip('[') ? State.ELEMENT_OR_END : State.RECORD;
      case ELEMENT_OR_END -> state = scanner.skip(']') ? State.AFTER_ARRAY : State.ELEMENT;
      case AFTER_ELEMENT -> {
        // As in DuckDB, the last row may have a comma too.
        state = scanner.skip(',') ? State.ELEMENT_OR_END : State.AFTER_ARRAY;
        if (state == State.AFTER_ARRAY && !scanner.skip(']')) {
          throw scanner.unexpected("',' or ']'");
        }
      }
      case AFTER_ARRAY -> throw scanner.unexpected("the end of the file");
      case RECORD, ELEMENT -> {
        if (!scanner.holdsValue()) {
          return false;
        }
        readRow();
        state = state == State.ELEMENT ? State.AFTER_ELEMENT : state;
      }
    }
    return true;
  }

  private void readRow() {
    int line = scanner.line();
    boolean object = scanner.peek() == '{';
    // Rows are all objects or all other values, but null may stand for either.
    if (scanner.peek() != 'n' && (sawObject ? !object : object && !keys.isEmpty())) {
      throw scanner.unexpected(sawObject ? "an object" : "a value like those before");
    }
    if (object) {
      sawObject = true;
      readMembers();
    } else if (scanner.peek() == 'n') {
      scanner.readValue();
    } else {
      readValue(key(VALUE_KEY, 0, VALUE_KEY.length));
    }
    table.fillRow();
    table.endRow(line);
  }

  private void readMembers() {
    scanner.expect('{');
    if (scanner.skip('}')) {
      return;
    }
    do {
      scanner.readKey(true);
      readValue(key(input.bytes(), scanner.valueStart(), scanner.valueEnd()));
    } while (scanner.skip(','));
    if (!scanner.skip('}')) {
      throw scanner.unexpected("',' or '}'");
    }
  }

  private Key key(byte[] bytes, int start, int end) {
    int code = keyCodes.intern(bytes, start, end);
    if (code > keys.size()) {
      String name = destination.name(keyName(bytes, start, end));
      keys.add(
          new Key(
              destination.wants(name) ? table.addColumn(name) : null,
              destination.requiredType(name)));
    }
    return keys.get(code - 1);
  }

  private String keyName(byte[] bytes, int start, int end) {
    if (charset == Charset.UTF_8 && !Utf8.isValid(bytes, start, end)) {
      throw scanner.failure(ErrorCode.BAD_INPUT, "a key is not valid UTF-8");
    }
    return table.decodeName(bytes, start, end, charset);
  }

  private void readValue(Key key) {
    Kind kind = key.keepsJson ? scanner.readSpelling() : scanner.readValue();
    SpelledColumn column = key.column;
    if (column == null) {
      return;
    }
    if (column.rowCount() > table.rowCount()) {
      column.removeLast();
    }
    if (kind == Kind.NULL) {
      column.addMissing();
      return;
    }
    if (kind != key.kind) {
      noteKind(key, column, kind);
    }
    column.add(input.bytes(), scanner.valueStart(), scanner.valueEnd());
  }

  private void noteKind(Key key, SpelledColumn column, Kind kind) {
    if (key.kind != Kind.NULL && !key.mixed && key.required == null) {
      key.mixed = true;
      destination.warn(
          "Column \""
              + column.name()
              + "\" has mixed types from line "
              + scanner.line()
              + ", so it was loaded as text");
    }
    key.kind = kind;
    column.allow(
        switch (kind) {
          case NUMBER -> Inference.NUMBERS;
          case BOOLEAN -> Inference.BOOLEANS;
          case STRING -> Inference.ISO_TIMES;
          default -> Inference.NONE;
        });
  }
}
