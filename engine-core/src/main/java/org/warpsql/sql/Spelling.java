package org.warpsql.sql;

/** Finds the name that a misspelled one was meant to be. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 64;

  private Spelling() {}

  /** Returns a sentence to append that offers the nearest name, or "" if none is near. */
  public static String suggest(String written, Iterable<String> known) {
    String wanted = comparable(written);
    String nearest = null;
    int least = wanted.length() / 3 + 2;
    for (String name : known) {
      int edits = edits(wanted, comparable(name));
      if (edits < least) {
        least = edits;
        nearest = name;
      }
    }
    return nearest == null ? "" : " Did you mean \"" + nearest + "\"?";
  }

  private static String comparable(String name) {
    return Name.fold(name.substring(0, Math.min(name.length(), LONGEST_COMPARED)));
  }

  /** Counts the insertions, deletions, replacements and swaps that turn one into the other. */
  private static int edits(String from, String to) {
    int[][] cost = new int[from.length() + 1][to.length() + 1];
    for (int row = 0; row <= from.length(); row++) {
      for (int column = 0; column <= to.length(); column++) {
        if (row == 0 || column == 0) {
          cost[row][column] = row + column;
          continue;
        }
        int replacement = from.charAt(row - 1) == to.charAt(column - 1) ? 0 : 1;
        int best = Math.min(cost[row - 1][column], cost[row][column - 1]) + 1;
        best = Math.min(best, cost[row - 1][column - 1] + replacement);
        if (row > 1
            && column > 1
            && from.charAt(row - 1) == to.charAt(column - 2)
            && from.charAt(row - 2) == to.charAt(column - 1)) {
          best = Math.min(best, cost[row - 2][column - 2] + 1);
        }
        cost[row][column] = best;
      }
    }
    return cost[from.length()][to.length()];
  }
}
