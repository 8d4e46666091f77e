package org.warpsql.storage;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.CodePoints;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.memory.MemoryScope;

/** Numbers distinct runs of bytes from 1, in the order in which they first come. */
public final class DictionaryBuilder {
  static final int MAX_BYTES = Integer.MAX_VALUE - (1 << 20);

  private final MemoryScope memory;
  private @Nullable TextIndex index;
  private byte[] bytes = {};
  private int[] offsets = {0, 0};
  private byte[] scratch = {};
  private int size;
  private boolean ascii = true;

  /** Starts an empty dictionary that lives until the scope closes or it is discarded. */
  public DictionaryBuilder(MemoryScope parent) {
    memory = parent.child();
    memory.onClose(this::dropContents);
    index = new TextIndex(memory.allocator());
  }

  /** Returns the number of entries, which is also the greatest code. */
  public int size() {
    return size;
  }

  /** Returns the entries, end to end in order of code. Adding one may replace the array. */
  public byte[] bytes() {
    return bytes;
  }

  /** Returns offsets such that code {@code c} spans bytes {@code offsets[c]..offsets[c + 1]}. */
  public int[] offsets() {
    return offsets;
  }

  /** Returns true only if every entry is ASCII. */
  public boolean isAscii() {
    return ascii;
  }

  /** Returns whether a code other than 0 stands for {@code text[start..end)}. */
  public boolean isEntry(int code, byte[] text, int start, int end) {
    int shift = offsets[code + 1] - end;
    if (code == 0 || offsets[code] - start != shift) {
      return false;
    }
    // Neighbouring values differ at their ends sooner than at their starts.
    byte[] entries = bytes;
    for (int position = end - 1; position >= start; position--) {
      if (text[position] != entries[position + shift]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the code of {@code text[start..end)}, adding it if it is new. */
  public int intern(byte[] text, int start, int end) {
    TextIndex lookup = index != null && index.size() == size ? index : index();
    int hash = TextIndex.hash(text, start, end);
    int code = lookup.find(text, start, end, hash, bytes, offsets);
    if (code != 0) {
      return code;
    }
    append(text, start, end);
    lookup.add(hash);
    return size;
  }

  /** Adds an entry without looking for an equal one, and returns its code. */
  public int append(byte[] text, int start, int end) {
    int used = offsets[size + 1];
    if (end - start > bytes.length - used || size + 2 == offsets.length) {
      makeRoom((double) used + (end - start));
    }
    byte[] target = bytes;
    int bits = 0;
    for (int position = start; position < end; position++) {
      byte value = text[position];
      bits |= value;
      target[used++] = value;
    }
    ascii &= bits >= 0;
    size++;
    offsets[size + 1] = used;
    return size;
  }

  /** Returns the code of a text's UTF-8, adding it if it is new. */
  public int intern(String text) {
    int length = text.length();
    if (scratch.length < length) {
      scratch = new byte[2 * length];
    }
    byte[] narrow = scratch;
    for (int position = 0; position < length; position++) {
      char unit = text.charAt(position);
      if (unit >= 0x80) {
        byte[] encoded = CodePoints.toUtf8(text);
        return intern(encoded, 0, encoded.length);
      }
      narrow[position] = (byte) unit;
    }
    return intern(narrow, 0, length);
  }

  /** Gives an empty dictionary the entries of another, which keep their codes. */
  void startWith(byte[] distinct, int[] distinctOffsets) {
    makeRoom(distinct.length);
    System.arraycopy(distinct, 0, bytes, 0, distinct.length);
    memory.reserve(4.0 * distinctOffsets.length);
    offsets = Arrays.copyOf(distinctOffsets, distinctOffsets.length + 1);
    size = distinctOffsets.length - 2;
    ascii = false;
  }

  /** Forgets all entries, and keeps the room that they took. */
  public void clear() {
    size = 0;
    index().clear();
    ascii = true;
  }

  /** Gives back all memory, before the scope closes. */
  public void discard() {
    memory.close();
  }

  private TextIndex index() {
    if (index == null) {
      throw WarpException.internal("The dictionary is no longer being built");
    }
    // The entries that it started with are indexed only if more follow.
    index.addUpTo(size, bytes, offsets);
    return index;
  }

  /** Hands over the index, which may lack the last entries. Nothing can be added afterwards. */
  @Nullable TextIndex takeIndex() {
    TextIndex taken = index;
    index = null;
    return taken;
  }

  private void makeRoom(double neededBytes) {
    if (neededBytes > bytes.length) {
      checkSize(neededBytes);
      int capacity = (int) Math.min(MAX_BYTES, Math.max(256, neededBytes * 1.5));
      memory.reserve(capacity - bytes.length);
      bytes = Arrays.copyOf(bytes, capacity);
    }
    if (size + 2 == offsets.length) {
      memory.reserve(4.0 * offsets.length);
      offsets = Arrays.copyOf(offsets, 2 * offsets.length);
    }
  }

  static void checkSize(double byteCount) {
    if (byteCount > MAX_BYTES) {
      throw new WarpException(ErrorCode.LIMIT, "A column holds at most 2 GiB of distinct text");
    }
  }

  private void dropContents() {
    if (index != null) {
      index.release();
      index = null;
    }
    bytes = new byte[0];
    offsets = new int[2];
    size = 0;
  }
}
