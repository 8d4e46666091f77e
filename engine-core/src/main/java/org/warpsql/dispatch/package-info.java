/**
 * Chooses the CPU or the GPU for each kernel, by a cost model that measured times correct, and
 * finishes on the CPU if the GPU fails.
 */
package org.warpsql.dispatch;
