/**
 * The loops over rows that operators are composed of, and the ways in which they read codes.
 *
 * <p>Each loop is a {@link org.warpsql.primitive.Loop}: a record in plain Java. That one text is
 * the reference, the JVM's backend and the fallback without WebAssembly, and the build compiles it
 * to WebAssembly for all threads. The primitives know codes and row numbers, and no SQL.
 */
package org.warpsql.primitive;
