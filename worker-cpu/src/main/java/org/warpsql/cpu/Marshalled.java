package org.warpsql.cpu;

import org.warpsql.primitive.Struct;

/** What the build adds to every {@link Struct}, so that WebAssembly can read it. */
public interface Marshalled {
  /** Adds the record's components, in order. */
  void describe(Arguments arguments);
}
