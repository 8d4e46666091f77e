package org.warpsql.cpu.generate;

import java.util.List;
import org.warpsql.compile.ir.Kernel;

/**
 * Everything that the code of a module depends on, and so the key of the module cache.
 *
 * @param keysOfWord for each packed word, the keys in it, most significant first
 * @param fewRows whether a count fits {@link RecordLayout#SHORT_COUNT_BITS}, leaving room for a sum
 */
public record Shape(
    Kernel kernel, Strategy strategy, List<List<Integer>> keysOfWord, boolean fewRows) {
  /** How a sink is carried out. */
  public enum Strategy {
    BITMAP,
    /** An array with a record for each combination of keys. */
    DIRECT,
    /**
     * Several copies of a small array, taken in turn, so that updates do not wait on each other.
     */
    REPLICATED,
    /** A word for every row. */
    PROJECT,
    /** A heap of the least records. */
    HEAP
  }

  /** The copies in a REPLICATED array. A power of two. */
  public static final int REPLICAS = 4;
}
