package org.warpsql.function;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.CodePoints;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;

/**
 * A parsed LIKE pattern: runs of characters and {@code _}, with {@code %} between the runs.
 *
 * <p>The first and last runs are anchored, and each other one takes its leftmost match. That choice
 * is never wrong, so nothing backtracks, and a match costs at most text length times pattern
 * length.
 */
public final class LikePattern {
  /** The shapes that have a faster test than matching. */
  public enum Kind {
    EXACT,
    PREFIX,
    SUFFIX,
    CONTAINS,
    GENERAL
  }

  /** Text between two {@code %}. A position that is marked in {@code wild} is an {@code _}. */
  private record Run(String text, boolean @Nullable [] wild) {}

  private final List<Run> runs;

  private LikePattern(List<Run> runs) {
    this.runs = runs;
  }

  /** Parses a pattern. The escape is one character, or empty for none. */
  public static LikePattern parse(String pattern, String escape) {
    if (CodePoints.utf8Length(escape) > 1) {
      throw new WarpException(ErrorCode.SYNTAX, "The escape of LIKE must be one ASCII character");
    }
    List<Run> runs = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    List<Integer> wildcards = new ArrayList<>();
    for (int index = 0; index < pattern.length(); index++) {
      char next = pattern.charAt(index);
      if (!escape.isEmpty() && next == escape.charAt(0)) {
        if (++index == pattern.length()) {
          throw new WarpException(ErrorCode.SYNTAX, "A LIKE pattern must not end with its escape");
        }
        text.append(pattern.charAt(index));
      } else if (next != '%') {
        if (next == '_') {
          wildcards.add(text.length());
        }
        text.append(next);
      } else if (runs.isEmpty() || text.length() > 0) {
        runs.add(takeRun(text, wildcards));
      }
    }
    runs.add(takeRun(text, wildcards));
    return new LikePattern(runs);
  }

  private static Run takeRun(StringBuilder text, List<Integer> wildcards) {
    boolean[] wild = null;
    if (!wildcards.isEmpty()) {
      wild = new boolean[text.length()];
      for (int position : wildcards) {
        wild[position] = true;
      }
    }
    Run run = new Run(text.toString(), wild);
    text.setLength(0);
    wildcards.clear();
    return run;
  }

  public Kind kind() {
    for (Run run : runs) {
      if (run.wild() != null) {
        return Kind.GENERAL;
      }
    }
    boolean openStart = runs.get(0).text().isEmpty();
    boolean openEnd = runs.get(runs.size() - 1).text().isEmpty();
    if (runs.size() == 1) {
      return Kind.EXACT;
    }
    if (runs.size() == 2 && (openStart || openEnd)) {
      return openEnd ? Kind.PREFIX : Kind.SUFFIX;
    }
    return runs.size() == 3 && openStart && openEnd ? Kind.CONTAINS : Kind.GENERAL;
  }

  /** Returns the text to look for, in a pattern of any kind but GENERAL. */
  public String literal() {
    Kind kind = kind();
    return runs.get(kind == Kind.SUFFIX || kind == Kind.CONTAINS ? 1 : 0).text();
  }

  /** Returns the texts between the {@code %}, or null if the pattern has an {@code _}. */
  public @Nullable List<String> plainRuns() {
    List<String> texts = new ArrayList<>();
    for (Run run : runs) {
      if (run.wild() != null) {
        return null;
      }
      texts.add(run.text());
    }
    return texts;
  }

  public boolean matches(String text) {
    int position = matchAt(runs.get(0), text, 0);
    int last = runs.size() - 1;
    if (last == 0) {
      return position == text.length();
    }
    for (int index = 1; index < last && position >= 0; index++) {
      position = findFrom(runs.get(index), text, position);
    }
    return position >= 0 && startOfSuffix(runs.get(last), text) >= position;
  }

  /** Returns the end of the run's leftmost match from a position on, or -1. */
  private static int findFrom(Run run, String text, int from) {
    if (run.wild() == null) {
      int start = text.indexOf(run.text(), from);
      return start < 0 ? -1 : start + run.text().length();
    }
    for (int start = from; start + run.text().length() <= text.length(); start++) {
      int end = Character.isLowSurrogate(text.charAt(start)) ? -1 : matchAt(run, text, start);
      if (end >= 0) {
        return end;
      }
    }
    return -1;
  }

  /** Returns the end of the run's match at a position, or -1. */
  private static int matchAt(Run run, String text, int start) {
    boolean[] wild = run.wild();
    int position = start;
    for (int index = 0; index < run.text().length(); index++) {
      if (position >= text.length()) {
        return -1;
      }
      char found = text.charAt(position++);
      if (wild != null && wild[index]) {
        position += Character.isHighSurrogate(found) ? 1 : 0;
      } else if (found != run.text().charAt(index)) {
        return -1;
      }
    }
    return position;
  }

  /** Returns the start of the run's match at the end of the text, or -1. */
  private static int startOfSuffix(Run run, String text) {
    boolean[] wild = run.wild();
    int position = text.length();
    for (int index = run.text().length() - 1; index >= 0; index--) {
      if (position <= 0) {
        return -1;
      }
      char found = text.charAt(--position);
      if (wild != null && wild[index]) {
        position -= Character.isLowSurrogate(found) ? 1 : 0;
      } else if (found != run.text().charAt(index)) {
        return -1;
      }
    }
    return position;
  }
}
