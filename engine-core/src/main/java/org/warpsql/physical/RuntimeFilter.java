package org.warpsql.physical;

/**
 * The values of one key on the side of a join that is read first, which filter the other side's
 * scans. The join still tests every row, so a filter may let any row through.
 *
 * @param number tells the filters of a plan apart
 * @param key the key's place among those of the join
 */
public record RuntimeFilter(int number, int key) {}
