package org.warpsql.function.nested;

import static org.warpsql.function.nested.NestedFunctions.badInput;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.function.Binding;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Packing;

/** Measures between two lists or arrays of numbers, taken as vectors. */
final class Distances {
  /** A measure, from the sums of the products of two vectors' elements and of their differences. */
  private interface Measure {
    double of(double product, double leftSquares, double rightSquares, double differenceSquares);
  }

  private Distances() {}

  static void declare(Registry registry) {
    declare(
        registry,
        "list_distance array_distance <->",
        "The Euclidean distance.",
        (product, left, right, differences) -> Math.sqrt(differences));
    declare(
        registry,
        "list_inner_product list_dot_product array_inner_product array_dot_product",
        "The sum of the products of the elements.",
        (product, left, right, differences) -> product);
    declare(
        registry,
        "list_negative_inner_product list_negative_dot_product array_negative_inner_product array_negative_dot_product",
        "The inner product, negated.",
        (product, left, right, differences) -> -product);
    declare(
        registry,
        "list_cosine_similarity array_cosine_similarity",
        "The cosine of the angle between two vectors.",
        (product, left, right, differences) -> cosine(product, left, right));
    declare(
        registry,
        "list_cosine_distance array_cosine_distance <=>",
        "One less the cosine.",
        (product, left, right, differences) -> 1 - cosine(product, left, right));
    registry
        .scalar("array_cross_product", "The cross product of two vectors of three elements.")
        .mayFail()
        .bind("LIST, LIST -> ARRAY", Distances::bindCrossProduct);
  }

  private static void declare(
      Registry registry, String names, String description, Measure measure) {
    boolean ofAngle = names.contains("cosine");
    RowFunction logic =
        row -> {
          double[] left = numbers(row, 0);
          double[] right = numbers(row, 1);
          if (left.length != right.length) {
            throw badInput(
                "Vectors of "
                    + left.length
                    + " and "
                    + right.length
                    + " elements cannot be compared");
          }
          double[] sums = new double[4];
          for (int index = 0; index < left.length; index++) {
            sums[0] += left[index] * right[index];
            sums[1] += left[index] * left[index];
            sums[2] += right[index] * right[index];
            sums[3] += (left[index] - right[index]) * (left[index] - right[index]);
          }
          row.set(measure.of(sums[0], sums[1], sums[2], sums[3]));
          if (ofAngle && left.length == 0) {
            row.setNull();
          }
        };
    registry
        .scalar(names, description)
        .mayFail()
        .add("FLOAT[], FLOAT[] -> FLOAT", logic)
        .add("DOUBLE[], DOUBLE[] -> DOUBLE", logic);
  }

  private static double cosine(double product, double leftSquares, double rightSquares) {
    double cosine = product / Math.sqrt(leftSquares * rightSquares);
    return Double.isNaN(cosine) ? -1 : Math.max(-1, Math.min(1, cosine));
  }

  private static RowFunction bindCrossProduct(Binding call) {
    SqlType element =
        NestedFunctions.unify(call).element().equals(SqlType.FLOAT)
            ? SqlType.FLOAT
            : SqlType.DOUBLE;
    SqlType type = SqlType.array(element, 3);
    call.cast(0, type);
    call.cast(1, type);
    return NestedFunctions.giving(
        call,
        type,
        row -> {
          double[] left = numbers(row, 0);
          double[] right = numbers(row, 1);
          List<String> items = new ArrayList<>();
          for (int axis = 0; axis < 3; axis++) {
            double value =
                left[(axis + 1) % 3] * right[(axis + 2) % 3]
                    - left[(axis + 2) % 3] * right[(axis + 1) % 3];
            items.add(Packing.real(element.equals(SqlType.FLOAT) ? Numbers.toFloat(value) : value));
          }
          row.setItems(items);
        });
  }

  private static double[] numbers(Row row, int argument) {
    List<String> items = row.items(argument);
    double[] numbers = new double[items.size()];
    for (int index = 0; index < numbers.length; index++) {
      if (Packing.isNull(items.get(index))) {
        throw badInput("A vector cannot have a NULL");
      }
      numbers[index] = Packing.number(items.get(index));
    }
    return numbers;
  }
}
