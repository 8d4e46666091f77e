package org.warpsql.io.json;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.memory.MemoryScope;
import org.warpsql.storage.DictionaryBuilder;

/** Reads the keys inside nested values, so that each is made into a string once. */
final class JsonKeys {
  private static final int BYTES_PER_STRING = 48;

  private final DictionaryBuilder codes;
  private final List<String> texts = new ArrayList<>();
  private final MemoryScope memory;

  JsonKeys(MemoryScope memory) {
    this.memory = memory;
    codes = new DictionaryBuilder(memory);
  }

  /** Reads a key, and returns the same string as for any earlier one that is equal. */
  String read(JsonScanner scanner) {
    scanner.readKey(true);
    int code = codes.intern(scanner.bytes(), scanner.valueStart(), scanner.valueEnd());
    if (code > texts.size()) {
      memory.reserve(BYTES_PER_STRING + scanner.valueEnd() - scanner.valueStart());
      texts.add(scanner.valueText());
    }
    return texts.get(code - 1);
  }
}
