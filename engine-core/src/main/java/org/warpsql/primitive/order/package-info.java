/** The primitives that put rows in order or pick them by it: sort, partition and select. */
package org.warpsql.primitive.order;
