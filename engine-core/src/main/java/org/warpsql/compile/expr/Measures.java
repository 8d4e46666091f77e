package org.warpsql.compile.expr;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.compile.ir.Measure;
import org.warpsql.compile.lookup.Declined;

/** The measures of one kernel. Calls that need the same one share it. */
final class Measures {
  private static final int MAX_MEASURES = 64;

  private final List<Measure> list = new ArrayList<>();

  List<Measure> list() {
    return list;
  }

  /** Returns the measure's index. */
  int add(Measure measure) {
    if (!list.contains(measure)) {
      if (list.size() == MAX_MEASURES) {
        throw new Declined("the kernel would have more than " + MAX_MEASURES + " accumulators");
      }
      list.add(measure);
    }
    return list.indexOf(measure);
  }
}
