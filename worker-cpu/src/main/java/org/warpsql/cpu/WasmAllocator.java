package org.warpsql.cpu;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.typedarrays.ArrayBuffer;
import org.teavm.jso.typedarrays.Int16Array;
import org.teavm.jso.typedarrays.Int32Array;
import org.teavm.jso.typedarrays.Int8Array;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.cpu.generate.RuntimeGenerator;
import org.warpsql.cpu.host.WasmFunction;
import org.warpsql.cpu.host.WasmInstance;
import org.warpsql.cpu.host.WasmMemory;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.Buffer;

/** Buffers in one shared WebAssembly memory, which Java sees as arrays without a copy. */
public final class WasmAllocator extends Allocator {
  /** Sizes here are in blocks of {@link #ALIGNMENT} bytes, so that 4 GiB fits a signed int. */
  private static final int BLOCKS_PER_PAGE = 65_536 / ALIGNMENT;

  private static final int MAX_PAGES = 65_536;
  private static final int MIN_PAGES = 1024;
  private static final int GROWTH_PAGES = 64;

  private static final int LARGE_PAGES = 96;

  /** The address of the one block that is never handed out. */
  static final int RESERVED_ADDRESS = 0;

  private final WasmMemory memory;
  private final WasmFunction fill;
  private final FreeList free = new FreeList();
  private ArrayBuffer bytes;
  private int pages = 1;
  private Runnable whenLarge = () -> {};

  /** No block from here on has ever been handed out, so they are all still zero. */
  private int firstUntouched = 1;

  private WasmAllocator(double limitBytes, WasmMemory memory, WasmInstance runtime) {
    super(limitBytes);
    this.memory = memory;
    fill = runtime.function(RuntimeGenerator.FILL);
    bytes = memory.getBuffer();
    // The first block is reserved, and the last is there for SIMD to read into.
    free.give(1, BLOCKS_PER_PAGE - 2);
  }

  /** Returns null where WebAssembly with SIMD and shared memory is missing or forbidden. */
  public static @Nullable WasmAllocator tryCreate(double limitBytes) {
    WasmMemory memory = null;
    // Devices short of address space refuse a large maximum but grant a smaller one.
    for (int maximum = MAX_PAGES; memory == null && maximum >= MIN_PAGES; maximum /= 2) {
      memory = WasmMemory.tryCreate(maximum);
    }
    WasmInstance runtime =
        memory == null ? null : WasmInstance.tryCompile(RuntimeGenerator.generateFill(), memory);
    return memory == null || runtime == null
        ? null
        : new WasmAllocator(limitBytes, memory, runtime);
  }

  WasmMemory memory() {
    return memory;
  }

  int[] reservedBlock() {
    return intsAt(bytes, RESERVED_ADDRESS, ALIGNMENT / 4).toJavaArray();
  }

  /** Sets an action for each time that the memory grows beyond a few megabytes. */
  void whenLarge(Runnable action) {
    whenLarge = action;
  }

  /** Sets every byte of a buffer's first elements. */
  void fill(Buffer buffer, int elements, int value) {
    fill.call(buffer.address(), value, elements * buffer.width());
  }

  @Override
  protected Buffer create(int width, int length, int footprint, boolean zeroed) {
    int blocks = footprint / ALIGNMENT;
    int first = free.take(blocks);
    if (first < 0) {
      grow(blocks);
      first = free.take(blocks);
    }
    int address = first * ALIGNMENT;
    int dirtyBlocks = Math.min(blocks, firstUntouched - first);
    if (zeroed && dirtyBlocks > 0) {
      fill.call(address, 0, dirtyBlocks * ALIGNMENT);
    }
    firstUntouched = Math.max(firstUntouched, first + blocks);
    return switch (width) {
      case 1 -> new Buffer(this, address, bytesAt(bytes, address, length).toJavaArray());
      case 2 -> new Buffer(this, address, shortsAt(bytes, address, length).toJavaArray());
      default -> new Buffer(this, address, intsAt(bytes, address, length).toJavaArray());
    };
  }

  @Override
  protected void destroy(Buffer buffer, int footprint) {
    free.give(buffer.address() >>> 6, footprint / ALIGNMENT);
  }

  private void grow(int blocks) {
    int end = pages * BLOCKS_PER_PAGE - 1;
    int needed = (blocks - free.freeBefore(end) + BLOCKS_PER_PAGE - 1) / BLOCKS_PER_PAGE;
    int added = Math.max(needed, GROWTH_PAGES);
    if (!memory.tryGrow(added)) {
      added = needed;
      if (!memory.tryGrow(added)) {
        throw new WarpException(
            ErrorCode.OUT_OF_MEMORY,
            "Out of memory: the host will not grow WebAssembly memory past " + pages / 16 + " MiB");
      }
    }
    pages += added;
    bytes = memory.getBuffer();
    free.give(end, added * BLOCKS_PER_PAGE);
    if (pages > LARGE_PAGES) {
      whenLarge.run();
    }
  }

  @JSBody(
      params = {"buffer", "address", "length"},
      script = "return new Int8Array(buffer, address >>> 0, length);")
  private static native Int8Array bytesAt(ArrayBuffer buffer, int address, int length);

  @JSBody(
      params = {"buffer", "address", "length"},
      script = "return new Int16Array(buffer, address >>> 0, length);")
  private static native Int16Array shortsAt(ArrayBuffer buffer, int address, int length);

  @JSBody(
      params = {"buffer", "address", "length"},
      script = "return new Int32Array(buffer, address >>> 0, length);")
  private static native Int32Array intsAt(ArrayBuffer buffer, int address, int length);
}
