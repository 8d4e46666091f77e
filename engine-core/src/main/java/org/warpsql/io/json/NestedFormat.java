package org.warpsql.io.json;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.warpsql.io.TextEntries;
import org.warpsql.io.text.InputBuffer;
import org.warpsql.io.text.SpelledColumn;
import org.warpsql.io.text.SpelledTable;
import org.warpsql.io.text.ValueFormat;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.type.SqlType;
import org.warpsql.vector.ItemBuffer;
import org.warpsql.vector.Packing;
import org.warpsql.vector.Vector;

/** Reads a column whose spellings are valid JSON as a nested type. */
final class NestedFormat implements ValueFormat {
  private final SqlType type;
  private final JsonScanner scanner;
  private final Set<String> droppedKeys = new LinkedHashSet<>();
  private final JsonPacker packer;
  private final ItemBuffer item = new ItemBuffer();

  private NestedFormat(SqlType type, MemoryScope memory) {
    this.type = type;
    scanner = new JsonScanner(new InputBuffer(memory));
    packer = new JsonPacker(type, new JsonKeys(memory), droppedKeys);
  }

  static ValueFormat of(SqlType type, MemoryScope memory) {
    return new NestedFormat(type, memory);
  }

  /** Returns a task that finds the type of all of a column's values, a block at a time. */
  static Task<SqlType> infer(SpelledTable table, SpelledColumn column, MemoryScope memory) {
    JsonScanner scanner = new JsonScanner(new InputBuffer(memory));
    JsonKeys keys = new JsonKeys(memory);
    JsonShape shape = new JsonShape();
    return Tasks.repeat(
            0,
            block -> block < column.blockCount(),
            block ->
                () -> {
                  TextEntries spellings = table.spellings(column, block);
                  int[] offsets = spellings.offsets();
                  for (int code = 1; code < spellings.size(); code++) {
                    scanner.startAt(spellings.bytes(), offsets[code], offsets[code + 1]);
                    shape.add(scanner, keys);
                  }
                  return block + 1;
                })
        .map(blocks -> shape.type());
  }

  @Override
  public SqlType type() {
    return type;
  }

  @Override
  public boolean parse(byte[] bytes, int start, int end, Vector target, int slot) {
    scanner.startAt(bytes, start, end);
    item.clear();
    boolean fits = packer.read(scanner, item);
    item.endEntry();
    if (fits) {
      Packing.unpack(item.text(0), target, slot);
    }
    return fits;
  }

  @Override
  public List<String> guesses() {
    if (droppedKeys.isEmpty()) {
      return List.of();
    }
    String first = droppedKeys.iterator().next();
    return List.of("keys that its type has no field for were left out, such as \"" + first + "\"");
  }
}
