package org.warpsql.primitive;

/**
 * A record that loops can read. Its components are ints, longs, doubles, booleans, buffers, other
 * structs, and arrays of the last two. A buffer or a struct may be null.
 */
public interface Struct {}
