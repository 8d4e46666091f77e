package org.warpsql.cpu.generate;

import org.warpsql.compile.ir.Kernel;
import org.warpsql.storage.Table;

/**
 * Where a run's words are, as indexes that Java writes and generated code reads.
 *
 * <p>The <em>job</em> block is a header, a word for each key, the table addresses and the
 * parameters. A descriptor for each <em>segment</em> follows it. Each thread has a <em>state</em>
 * block of its own, which ends in the bitmap of the segment that it is scanning.
 */
public record Frame(int tableCount, int parameterCount, int inputCount) {
  public static final int JOB_SEGMENTS = 0;
  public static final int JOB_STATES = 1;

  /** The bytes between replicas of a direct array, or the records in a heap. */
  public static final int JOB_SIZE = 2;

  /** The bit position of the first key in the first packed word. */
  public static final int JOB_FIRST_KEY_SHIFT = 3;

  public static final int SEGMENT_ROWS = 0;
  public static final int SEGMENT_FIRST_ROW = 1;
  public static final int SEGMENT_ALL_PASS = 2;

  /**
   * The address of a bitmap's or a projection's output, or a lower bound on a top-k's first key.
   */
  public static final int SEGMENT_EXTRA = 3;

  public static final int STATE_RECORDS = 0;

  /** The greatest first key that can still enter a top-k. */
  public static final int STATE_THRESHOLD = 1;

  /** Lies between what two threads write, since a processor prefetches anywhere in a 4 KiB page. */
  public static final int THREAD_GAP_WORDS = 1024;

  public static final int STATE_BITMAP = 16;
  public static final int BITMAP_WORDS = Table.SEGMENT_ROWS / 32;
  public static final int STATE_WORDS = STATE_BITMAP + BITMAP_WORDS + THREAD_GAP_WORDS;

  private static final int JOB_KEY_FACTORS = 4;
  private static final int MAX_KEYS = 32;
  private static final int SEGMENT_INPUTS = 4;

  public static Frame of(Kernel kernel) {
    return new Frame(
        kernel.tableWidths().size(), kernel.parameterCount(), kernel.inputWidths().size());
  }

  /** What a key is multiplied by, to find a direct record or to take its place in a packed word. */
  public static int keyFactor(int key) {
    return JOB_KEY_FACTORS + key;
  }

  public static int table(int table) {
    return keyFactor(MAX_KEYS) + table;
  }

  public static int input(int slot) {
    return SEGMENT_INPUTS + slot;
  }

  public int parameter(int index) {
    return table(tableCount) + index;
  }

  public int jobWords() {
    return parameter(parameterCount);
  }

  public int segmentWords() {
    return input(inputCount);
  }
}
