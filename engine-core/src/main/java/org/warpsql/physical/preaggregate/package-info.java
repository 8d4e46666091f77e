/**
 * Answers a dashboard's brushes from aggregates that were computed ahead, with the same result as a
 * scan. See "Brushing" in docs/architecture.md.
 *
 * <p>A {@code ViewQuery} is a grouping with its bounds set apart. Those that differ only in the
 * bounds on one or two values make a {@code View}. An {@code Axis} cuts such a value into buckets,
 * and the view's {@code Cube} has its partial aggregates by bucket and group. A move then reads the
 * whole buckets from the cube, and the {@code EdgeRows} from the table.
 */
package org.warpsql.physical.preaggregate;
