package org.warpsql.engine;

import java.util.HashSet;
import java.util.Set;
import org.warpsql.statement.Statements;

/** The tables that some calls read and write, by catalog key. It decides who waits for whom. */
final class Access {
  private final Set<String> reads = new HashSet<>();
  private final Set<String> writes = new HashSet<>();

  void add(Set<String> read, Set<String> written) {
    reads.addAll(read);
    writes.addAll(written);
  }

  void add(Access other) {
    add(other.reads, other.writes);
  }

  boolean writesAnything() {
    return !writes.isEmpty();
  }

  /** Returns whether the order of the two could show. Its cost grows with this one's size only. */
  boolean conflictsWith(Access other) {
    return overlap(writes, other.writes)
        || overlap(writes, other.reads)
        || overlap(reads, other.writes);
  }

  private static boolean overlap(Set<String> few, Set<String> many) {
    if (few.isEmpty() || many.isEmpty()) {
      return false;
    }
    for (String name : few) {
      if (name.equals(Statements.ANY_TABLE) || many.contains(name)) {
        return true;
      }
    }
    return many.contains(Statements.ANY_TABLE);
  }
}
