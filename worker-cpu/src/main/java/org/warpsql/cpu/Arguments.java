package org.warpsql.cpu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Host;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;

/**
 * Lays a loop out in memory for its module. Each component of a record takes 8 bytes, and each
 * element of an array 4. A buffer, a record or an array is its address, and null is 0.
 */
public final class Arguments {
  /** The block starts with the address of the threads' scratch space. The loop follows. */
  public static final int LOOP_OFFSET = 8;

  public static final int COMPONENT_BYTES = 8;

  private int[] words = new int[128];
  private int size;
  private final List<Reference> references = new ArrayList<>();

  /** A word that is to hold the address of a struct or an array, which is written later. */
  private record Reference(int word, Object target) {}

  private Arguments() {}

  /** Returns the block, with one reference that belongs to the caller. */
  static Buffer of(Loop loop, Buffer tiles, Allocator allocator) {
    Arguments block = new Arguments();
    block.add(tiles);
    ((Marshalled) loop).describe(block);
    for (int index = 0; index < block.references.size(); index++) {
      block.write(block.references.get(index));
    }
    Buffer buffer = allocator.allocateDirty(4, block.size);
    for (Reference reference : block.references) {
      block.words[reference.word()] += buffer.address();
    }
    buffer.write(0, block.size, block.words, 0);
    return buffer;
  }

  public void add(int value) {
    put(value);
    put(0);
  }

  public void add(boolean value) {
    add(value ? 1 : 0);
  }

  public void add(long value) {
    put((int) value);
    put((int) (value >>> 32));
  }

  public void add(double value) {
    put(Host.get().lowWord(value));
    put(Host.get().highWord(value));
  }

  /** Takes a buffer, a struct, an array of either, or null. */
  public void add(@Nullable Object value) {
    putAddress(value);
    put(0);
  }

  private void write(Reference reference) {
    words[reference.word()] = 4 * size;
    if (reference.target() instanceof Marshalled struct) {
      struct.describe(this);
      return;
    }
    for (Object element : (Object[]) reference.target()) {
      putAddress(element);
    }
  }

  private void putAddress(@Nullable Object value) {
    if (value instanceof Buffer buffer) {
      put(buffer.address());
      return;
    }
    if (value != null) {
      references.add(new Reference(size, value));
    }
    put(0);
  }

  private void put(int word) {
    if (size == words.length) {
      words = Arrays.copyOf(words, 2 * size);
    }
    words[size++] = word;
  }
}
