/** Arithmetic in 64-bit integers and doubles, as short programs that run a tile at a time. */
package org.warpsql.primitive.compute;
