package org.warpsql.testkit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;

/**
 * Compares two answers: names, types, values and errors.
 *
 * <p>Values must be equal, except that the two zeros are one value and so are all NaNs. In an
 * approximate step a floating-point value may be off by 1e-11 of its magnitude. Where the terms of
 * a sum {@code x} cancel, a column {@code x_magnitude} beside it gives the magnitude to use. The
 * same holds for the floating-point numbers inside a nested value.
 */
public final class Comparer {
  private static final double TOLERANCE = 1e-11;
  private static final int MAX_SHOWN_COLUMNS = 8;
  private static final Pattern HOLDS_REALS = Pattern.compile("\\b(FLOAT|DOUBLE)\\b");
  private static final Pattern REAL = Pattern.compile("-?\\d+(\\.\\d+(e[+-]\\d+)?|e[+-]\\d+)");

  private final Answer.Rows expected;
  private final boolean approximate;
  private final boolean[] floating;

  private Comparer(Answer.Rows expected, boolean approximate) {
    this.expected = expected;
    this.approximate = approximate;
    floating = new boolean[expected.types().size()];
    for (int column = 0; column < floating.length; column++) {
      floating[column] = HOLDS_REALS.matcher(expected.types().get(column)).find();
    }
  }

  /** Describes how an answer differs from the right one, or returns null if it does not. */
  public static @Nullable String difference(Step step, Answer expected, Answer actual) {
    if (step.unsupported()) {
      return failureDifference(new Answer.Failure(ErrorCode.UNSUPPORTED, "a refusal"), actual);
    }
    if (expected instanceof Answer.Failure failure) {
      return failureDifference(failure, actual);
    }
    if (actual instanceof Answer.Failure) {
      return "expected success, got " + describe(actual);
    }
    if (!(expected instanceof Answer.Rows right)) {
      return null;
    }
    if (!(actual instanceof Answer.Rows given)) {
      return "expected rows, got none";
    }
    Comparer comparer = new Comparer(right, step.approximate());
    String shape = comparer.shapeDifference(given);
    if (shape != null) {
      return shape;
    }
    return step.ordered() ? comparer.inOrder(given.rows()) : comparer.inAnyOrder(given.rows());
  }

  private static @Nullable String failureDifference(Answer.Failure expected, Answer actual) {
    boolean same =
        actual instanceof Answer.Failure failure
            && failure.code() != ErrorCode.INTERNAL
            && (expected.code() == null || expected.code() == failure.code());
    return same ? null : "expected " + describe(expected) + ", got " + describe(actual);
  }

  private static String describe(Answer answer) {
    if (answer instanceof Answer.Failure failure) {
      return "error "
          + failure.code()
          + " ("
          + failure.message().lines().findFirst().orElse("")
          + ")";
    }
    return answer instanceof Answer.Rows result && !result.rows().isEmpty()
        ? result.rows().size() + " rows, from " + result.rows().get(0)
        : "no rows";
  }

  private @Nullable String shapeDifference(Answer.Rows actual) {
    if (expected.names().size() != actual.names().size()) {
      return "expected columns " + expected.names() + ", got " + actual.names();
    }
    List<String> faults = new ArrayList<>();
    for (int column = 0; column < floating.length; column++) {
      String right = expected.names().get(column) + " " + expected.types().get(column);
      String type = actual.types().get(column);
      // JDBC leaves out the labels of an ENUM, unless it is inside another type.
      boolean unlabelled =
          expected.types().get(column).equals("ENUM") && type.matches("(?s)ENUM\\(.*\\)");
      String given = actual.names().get(column) + " " + (unlabelled ? "ENUM" : type);
      if (!right.equals(given)) {
        faults.add("expected column " + right + ", got " + given);
      }
    }
    if (expected.rows().size() != actual.rows().size()) {
      faults.add("expected " + describe(expected) + ", got " + describe(actual));
    }
    return faults.isEmpty() ? null : String.join("\n  ", faults);
  }

  private @Nullable String inOrder(List<List<@Nullable String>> actual) {
    for (int row = 0; row < actual.size(); row++) {
      if (!sameRow(expected.rows().get(row), actual.get(row))) {
        return "row " + (row + 1) + ": " + describeRows(expected.rows().get(row), actual.get(row));
      }
    }
    return null;
  }

  /** Pairs off identical rows first, so that only the few others are searched for a near match. */
  private @Nullable String inAnyOrder(List<List<@Nullable String>> actual) {
    List<List<@Nullable String>> missing = without(expected.rows(), actual);
    Map<List<@Nullable String>, List<List<@Nullable String>>> spare = new LinkedHashMap<>();
    for (List<@Nullable String> row : without(actual, expected.rows())) {
      spare.computeIfAbsent(exactPart(row), key -> new ArrayList<>()).add(row);
    }
    for (List<@Nullable String> row : missing) {
      List<List<@Nullable String>> candidates = spare.getOrDefault(exactPart(row), List.of());
      Optional<List<@Nullable String>> match =
          candidates.stream().filter(candidate -> sameRow(row, candidate)).findFirst();
      if (match.isEmpty()) {
        List<@Nullable String> nearest =
            spare.values().stream()
                .flatMap(List::stream)
                .min(Comparator.comparingInt(other -> differingColumns(row, other).size()))
                .orElseThrow();
        return "a row is missing. Beside the nearest one: " + describeRows(row, nearest);
      }
      candidates.remove(match.get());
    }
    return null;
  }

  private static <T> List<T> without(List<T> rows, List<T> removed) {
    Map<T, Integer> counts = new HashMap<>();
    removed.forEach(row -> counts.merge(row, 1, Integer::sum));
    List<T> rest = new ArrayList<>();
    for (T row : rows) {
      if (counts.merge(row, -1, Integer::sum) < 0) {
        rest.add(row);
      }
    }
    return rest;
  }

  private List<@Nullable String> exactPart(List<@Nullable String> row) {
    List<@Nullable String> part = new ArrayList<>();
    for (int column = 0; column < floating.length; column++) {
      part.add(floating[column] ? null : row.get(column));
    }
    return part;
  }

  private String describeRows(List<@Nullable String> right, List<@Nullable String> given) {
    StringBuilder text = new StringBuilder("where the first column is " + right.get(0));
    for (int column : differingColumns(right, given).stream().limit(MAX_SHOWN_COLUMNS).toList()) {
      text.append("\n    ").append(expected.names().get(column));
      text.append(": expected ")
          .append(right.get(column))
          .append(", got ")
          .append(given.get(column));
    }
    return text.toString();
  }

  private boolean sameRow(List<@Nullable String> right, List<@Nullable String> given) {
    return right.equals(given) || differingColumns(right, given).isEmpty();
  }

  private List<Integer> differingColumns(
      List<@Nullable String> right, List<@Nullable String> given) {
    return IntStream.range(0, floating.length)
        .filter(column -> !sameValue(right, column, given.get(column)))
        .boxed()
        .toList();
  }

  private boolean sameValue(List<@Nullable String> rightRow, int column, @Nullable String given) {
    String right = rightRow.get(column);
    if (right == null || given == null || !floating[column]) {
      return Objects.equals(right, given);
    }
    if (!HOLDS_REALS.matcher(expected.types().get(column)).matches()) {
      return sameNested(right, given);
    }
    double rightNumber = number(right, column);
    double givenNumber = number(given, column);
    if (!approximate || !Double.isFinite(rightNumber) || !Double.isFinite(givenNumber)) {
      return rightNumber == givenNumber || (Double.isNaN(rightNumber) && Double.isNaN(givenNumber));
    }
    int beside = expected.names().indexOf(expected.names().get(column) + "_magnitude");
    String magnitude = beside < 0 ? right : Objects.requireNonNullElse(rightRow.get(beside), right);
    return Math.abs(rightNumber - givenNumber) <= TOLERANCE * Math.abs(number(magnitude, column));
  }

  private boolean sameNested(String right, String given) {
    Matcher rightReals = REAL.matcher(right);
    Matcher givenReals = REAL.matcher(given);
    boolean same = Arrays.equals(REAL.split(right, -1), REAL.split(given, -1));
    while (same && rightReals.find() && givenReals.find()) {
      BigDecimal value = new BigDecimal(rightReals.group());
      BigDecimal error = value.subtract(new BigDecimal(givenReals.group())).abs();
      BigDecimal allowed = value.abs().multiply(BigDecimal.valueOf(approximate ? TOLERANCE : 0));
      same = error.compareTo(allowed) <= 0;
    }
    return same;
  }

  private double number(String text, int column) {
    String spelled = text.replace("inf", "Infinity").replace("nan", "NaN");
    boolean isFloat = expected.types().get(column).equals("FLOAT");
    return isFloat ? Float.parseFloat(spelled) : Double.parseDouble(spelled);
  }
}
