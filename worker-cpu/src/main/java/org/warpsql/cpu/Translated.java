package org.warpsql.cpu;

import org.warpsql.primitive.Loop;

/** What the build adds to every {@link Loop}. */
public interface Translated {
  /** Returns the loop's WebAssembly module, with a character for each byte. */
  String module();
}
