package org.warpsql.storage;

import java.math.BigInteger;
import org.warpsql.memory.Shared;
import org.warpsql.type.Field;
import org.warpsql.vector.Vector;

/**
 * One column of a table snapshot, as codes of its {@link Encoding}. A code of up to 32 bits is one
 * plane of 1, 2 or 4 bytes. A wider code is split into planes of 4 bytes.
 */
public abstract class Column extends Shared {
  public abstract Field field();

  public abstract Encoding encoding();

  public abstract int planeCount();

  /** Returns the bytes in one element of a plane. */
  public abstract int width();

  public abstract boolean hasNulls();

  /** Returns the least code of a value, or 1 if the column has no value. */
  public abstract BigInteger minimumCode();

  /** Returns the greatest code of a value, or 0 if the column has no value. */
  public abstract BigInteger maximumCode();

  public abstract Chunk chunk(int segment);

  /** Decodes consecutive rows of one segment, numbered in the whole table. */
  public abstract Vector read(int firstRow, int count);

  /** Decodes the rows {@code rows[offset..offset + count)}, which may be in any order. */
  public abstract Vector gather(int[] rows, int offset, int count);

  /**
   * Decodes codes given as one array of words for each plane. Each is 0, or lies between the least
   * and greatest code, though no row need have it. The vector may keep the arrays.
   */
  public abstract Vector decode(int[][] planes, int count);
}
