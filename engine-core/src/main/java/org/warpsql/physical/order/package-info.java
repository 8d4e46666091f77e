/** Sorting and top-k. */
package org.warpsql.physical.order;
