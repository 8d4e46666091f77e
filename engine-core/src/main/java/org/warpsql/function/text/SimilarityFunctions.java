package org.warpsql.function.text;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;

/** How alike two texts are. As in DuckDB, these compare UTF-8 bytes. */
public final class SimilarityFunctions {
  private static final String SCORE = "VARCHAR, VARCHAR, DOUBLE? -> DOUBLE";

  /** Bounds the product of two lengths, since a row's work cannot be interrupted. */
  private static final double MOST_PAIRS = 1 << 24;

  private static final int LONGEST_PREFIX = 4;
  private static final double PREFIX_WEIGHT = 0.1;
  private static final double PREFIX_THRESHOLD = 0.7;

  private SimilarityFunctions() {}

  public static void declare(Registry registry) {
    registry.section("Similarity of texts");
    registry
        .scalar(
            "damerau_levenshtein", "As levenshtein, where a swap of two neighbours is one edit.")
        .mayFail()
        .add(
            "VARCHAR, VARCHAR -> BIGINT",
            row -> row.set(editsWithSwaps(Texts.bytes(row, 0), Texts.bytes(row, 1))));
    registry
        .scalar("hamming mismatches", "The places where two texts of one length differ.")
        .mayFail()
        .add(
            "VARCHAR, VARCHAR -> BIGINT",
            row -> row.set(mismatches(Texts.bytes(row, 0), Texts.bytes(row, 1))));
    registry
        .scalar("jaccard", "The share of their distinct bytes that both texts have.")
        .mayFail()
        .add(
            "VARCHAR, VARCHAR -> DOUBLE",
            row -> row.set(jaccard(Texts.bytes(row, 0), Texts.bytes(row, 1))));
    registry
        .scalar("jaro_similarity", "From 0 to 1, and 0 if below a given cutoff.")
        .mayFail()
        .add(SCORE, row -> setScore(row, jaro(Texts.bytes(row, 0), Texts.bytes(row, 1))));
    registry
        .scalar("jaro_winkler_similarity", "As jaro_similarity, with a bonus for a common prefix.")
        .mayFail()
        .add(SCORE, row -> setScore(row, jaroWinkler(Texts.bytes(row, 0), Texts.bytes(row, 1))));
  }

  private static void setScore(Row row, double score) {
    row.set(row.argumentCount() > 2 && score < row.number(2) ? 0 : score);
  }

  /** Lowrance and Wagner's algorithm, in which swapped bytes may be edited again. */
  private static int editsWithSwaps(String from, String to) {
    checkSize(from, to);
    int[][] cost = new int[from.length() + 1][to.length() + 1];
    int[] lastRowOfByte = new int[256];
    for (int row = 0; row <= from.length(); row++) {
      int lastMatch = 0;
      for (int column = 0; column <= to.length(); column++) {
        if (row == 0 || column == 0) {
          cost[row][column] = row + column;
          continue;
        }
        boolean same = from.charAt(row - 1) == to.charAt(column - 1);
        int best = Math.min(cost[row - 1][column], cost[row][column - 1]) + 1;
        best = Math.min(best, cost[row - 1][column - 1] + (same ? 0 : 1));
        int swapRow = lastRowOfByte[to.charAt(column - 1)];
        if (swapRow > 0 && lastMatch > 0) {
          int between = row - swapRow - 1 + column - lastMatch - 1;
          best = Math.min(best, cost[swapRow - 1][lastMatch - 1] + between + 1);
        }
        cost[row][column] = best;
        lastMatch = same ? column : lastMatch;
      }
      if (row > 0) {
        lastRowOfByte[from.charAt(row - 1)] = row;
      }
    }
    return cost[from.length()][to.length()];
  }

  private static int mismatches(String first, String second) {
    if (first.isEmpty() || first.length() != second.length()) {
      throw new WarpException(
          ErrorCode.BAD_INPUT, "hamming takes two texts of one length that are not empty");
    }
    int count = 0;
    for (int index = 0; index < first.length(); index++) {
      count += first.charAt(index) == second.charAt(index) ? 0 : 1;
    }
    return count;
  }

  private static double jaccard(String first, String second) {
    if (first.isEmpty() || second.isEmpty()) {
      throw new WarpException(ErrorCode.BAD_INPUT, "jaccard takes two texts that are not empty");
    }
    double both = 0;
    double either = 0;
    for (int value = 0; value < 256; value++) {
      boolean inFirst = first.indexOf(value) >= 0;
      boolean inSecond = second.indexOf(value) >= 0;
      both += inFirst && inSecond ? 1 : 0;
      either += inFirst || inSecond ? 1 : 0;
    }
    return both / either;
  }

  private static double jaro(String first, String second) {
    checkSize(first, second);
    int reach = Math.max(0, Math.max(first.length(), second.length()) / 2 - 1);
    boolean[] taken = new boolean[first.length()];
    StringBuilder matches = new StringBuilder();
    for (int index = 0; index < second.length(); index++) {
      int end = Math.min(first.length(), index + reach + 1);
      for (int other = Math.max(0, index - reach); other < end; other++) {
        if (!taken[other] && first.charAt(other) == second.charAt(index)) {
          taken[other] = true;
          matches.append(second.charAt(index));
          break;
        }
      }
    }
    int displaced = 0;
    int next = 0;
    for (int index = 0; index < first.length(); index++) {
      displaced += taken[index] && first.charAt(index) != matches.charAt(next++) ? 1 : 0;
    }
    double common = matches.length();
    double inOrder = common - Math.floor(displaced / 2.0);
    return common == 0
        ? 0
        : (common / first.length() + common / second.length() + inOrder / common) / 3;
  }

  private static double jaroWinkler(String first, String second) {
    int longest = Math.min(LONGEST_PREFIX, Math.min(first.length(), second.length()));
    int prefix = 0;
    while (prefix < longest && first.charAt(prefix) == second.charAt(prefix)) {
      prefix++;
    }
    double score = jaro(first, second);
    return score > PREFIX_THRESHOLD ? score + prefix * PREFIX_WEIGHT * (1 - score) : score;
  }

  private static void checkSize(String first, String second) {
    if ((first.length() + 1.0) * (second.length() + 1.0) > MOST_PAIRS) {
      throw new WarpException(ErrorCode.LIMIT, "The two texts are too long to compare");
    }
  }
}
