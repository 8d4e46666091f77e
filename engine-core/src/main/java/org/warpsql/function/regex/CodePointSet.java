package org.warpsql.function.regex;

import java.util.ArrayList;
import java.util.List;

/** A set of code points that grows, kept as sorted ranges that do not touch. */
final class CodePointSet {
  /** The first and the last code point of a run. */
  record Range(int first, int last) {}

  private final List<Range> ranges = new ArrayList<>();

  static CodePointSet of(int first, int last) {
    CodePointSet set = new CodePointSet();
    set.add(first, last);
    return set;
  }

  List<Range> ranges() {
    return ranges;
  }

  void add(int first, int last) {
    int place = firstEndingFrom(first - 1);
    Range merged = new Range(first, last);
    while (place < ranges.size() && ranges.get(place).first() <= last + 1) {
      Range touched = ranges.remove(place);
      merged = new Range(Math.min(merged.first(), touched.first()), Math.max(last, touched.last()));
    }
    ranges.add(place, merged);
  }

  void addAll(CodePointSet other) {
    other.ranges.forEach(range -> add(range.first(), range.last()));
  }

  boolean contains(int codePoint) {
    int place = firstEndingFrom(codePoint);
    return place < ranges.size() && ranges.get(place).first() <= codePoint;
  }

  CodePointSet complement() {
    CodePointSet gaps = new CodePointSet();
    int next = 0;
    for (Range range : ranges) {
      if (next < range.first()) {
        gaps.add(next, range.first() - 1);
      }
      next = range.last() + 1;
    }
    if (next <= Character.MAX_CODE_POINT) {
      gaps.add(next, Character.MAX_CODE_POINT);
    }
    return gaps;
  }

  private int firstEndingFrom(int codePoint) {
    int low = 0;
    int high = ranges.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ranges.get(middle).last() < codePoint) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
