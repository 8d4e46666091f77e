package org.warpsql.compile.expr;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.compile.ir.Measure;

/** The measures of one kernel. Calls that need the same one share it. */
final class Measures {
  private static final int MAX_MEASURES = 64;

  private final KernelBuilder builder;
  private final List<Measure> list = new ArrayList<>();

  Measures(KernelBuilder builder) {
    this.builder = builder;
  }

  List<Measure> list() {
    return list;
  }

  /** Returns the measure's index. */
  int add(Measure measure) {
    if (!list.contains(measure)) {
      if (list.size() == MAX_MEASURES) {
        return builder.decline(
            "the kernel would have more than " + MAX_MEASURES + " accumulators", 0);
      }
      list.add(measure);
    }
    return list.indexOf(measure);
  }
}
