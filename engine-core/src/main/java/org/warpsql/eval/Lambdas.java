package org.warpsql.eval;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.AdHocFunction;
import org.warpsql.function.Body;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Nested;
import org.warpsql.vector.Vector;

/**
 * The functions that take a lambda. Its body is evaluated over the elements of all the lists of a
 * batch at once. The columns that it reads from outside are the call's further arguments.
 */
public final class Lambdas {
  private final Expr body;

  /** The parameters and then the outer columns, numbered from 0 so that equal lambdas are equal. */
  private final List<Expr.Column> layout = new ArrayList<>();

  private final List<Expr> outer = new ArrayList<>();
  private final int parameterCount;

  /** What tells two calls of one function apart. The body's columns are numbered from 0. */
  public record Subject(Expr body, int operandCount) {}

  /** Takes all the parameters that the function offers, whether the body reads them or not. */
  public Lambdas(List<Expr.Column> parameters, Expr written) {
    Set<Expr.Column> captured = Exprs.columns(written);
    parameters.forEach(captured::remove);
    outer.addAll(captured);
    List<Expr.Column> read = new ArrayList<>(parameters);
    read.addAll(captured);
    Map<Integer, Expr> renumbered = new HashMap<>();
    for (Expr.Column column : read) {
      layout.add(new Expr.Column(layout.size(), "", column.type()));
      renumbered.put(column.id(), layout.get(layout.size() - 1));
    }
    body = Exprs.substitute(written, renumbered);
    parameterCount = parameters.size();
  }

  /** Returns the list of the body's values. The parameters are an element and its place. */
  public Expr transform(Expr list) {
    return call(
        "list_transform",
        SqlType.list(body.type()),
        List.of(list),
        false,
        (arguments, rowCount, type) -> {
          Nested.Elements elements = Nested.elements(arguments[0], rowCount);
          return Nested.lists(
              type, new Nested.Elements(elements.offsets(), overElements(elements, arguments)));
        });
  }

  /**
   * Returns the elements of which the body is true. The parameters are as for {@link #transform}.
   */
  public Expr filter(Expr list) {
    return call(
        "list_filter",
        list.type(),
        List.of(list),
        false,
        (arguments, rowCount, type) -> {
          Nested.Elements elements = Nested.elements(arguments[0], rowCount);
          IntVector truths = (IntVector) overElements(elements, arguments);
          int[] offsets = new int[rowCount + 1];
          int[] kept = new int[elements.count()];
          int count = 0;
          for (int row = 0; row < rowCount; row++) {
            for (int element = elements.offsets()[row];
                element < elements.offsets()[row + 1];
                element++) {
              if (!truths.isNull(element) && truths.get(element) != 0) {
                kept[count++] = element;
              }
            }
            offsets[row + 1] = count;
          }
          return Nested.lists(
              type, new Nested.Elements(offsets, elements.values().gather(kept, 0, count)));
        });
  }

  /**
   * Folds a list from its first element, or from an initial value that follows it among the
   * operands. The parameters are the result so far, an element and its place.
   */
  public Expr reduce(List<Expr> operands) {
    boolean hasInitial = operands.size() > 1;
    return call(
        "list_reduce",
        body.type(),
        operands,
        !hasInitial,
        (arguments, rowCount, type) -> reduce(arguments, rowCount, hasInitial));
  }

  private Expr call(String name, SqlType type, List<Expr> operands, boolean mayFail, Body logic) {
    List<Expr> arguments = new ArrayList<>(operands);
    arguments.addAll(outer);
    AdHocFunction.Traits traits =
        new AdHocFunction.Traits(
            mayFail || Exprs.canFail(body), Exprs.isDeterministic(body), false);
    Body withNulls =
        (values, rowCount, result) -> {
          Vector results = logic.apply(values, rowCount, result);
          results.addNullsOf(values[0], rowCount);
          return results;
        };
    return new AdHocFunction(name, new Subject(body, operands.size()), type, traits, withNulls)
        .call(arguments);
  }

  private Vector overElements(Nested.Elements elements, Vector[] arguments) {
    int[] owners = elements.owners();
    double[] places = new double[owners.length];
    for (int element = 0; element < places.length; element++) {
      places[element] = element - elements.offsets()[owners[element]] + 1;
    }
    return Evaluator.of(body, layout)
        .evaluate(
            batch(
                arguments,
                owners,
                owners.length,
                elements.values(),
                new ExactVector(SqlType.BIGINT, places)));
  }

  /** Takes one step for all the lists that are long enough for it. */
  private Vector reduce(Vector[] arguments, int rowCount, boolean hasInitial) {
    Nested.Elements elements = Nested.elements(arguments[0], rowCount);
    int[] offsets = elements.offsets();
    Vector results = Vector.allocate(body.type(), rowCount);
    int[] rows = new int[rowCount];
    for (int row = 0; row < rowCount; row++) {
      rows[row] = row;
      if (hasInitial) {
        results.copy(row, arguments[1], row);
      } else if (offsets[row] < offsets[row + 1]) {
        results.copy(row, elements.values(), offsets[row]);
      } else if (!arguments[0].isNull(row)) {
        throw new WarpException(
            ErrorCode.BAD_INPUT, "list_reduce needs an initial value for an empty list");
      }
    }
    Evaluator evaluator = Evaluator.of(body, layout);
    int[] next = new int[rowCount];
    for (int place = hasInitial ? 0 : 1, count = rowCount; count > 0; place++) {
      int earlier = count;
      count = 0;
      for (int index = 0; index < earlier; index++) {
        int row = rows[index];
        if (offsets[row] + place < offsets[row + 1]) {
          next[count] = offsets[row] + place;
          rows[count++] = row;
        }
      }
      Vector number = Vector.constant(SqlType.BIGINT, BigInteger.valueOf(place + 1L));
      Vector step =
          evaluator.evaluate(
              batch(
                  arguments,
                  rows,
                  count,
                  results.gather(rows, 0, count),
                  elements.values().gather(next, 0, count),
                  number));
      for (int index = 0; index < count; index++) {
        results.copy(rows[index], step, index);
      }
    }
    return results;
  }

  /** Puts some rows of the outer columns, which end the arguments, after the parameters. */
  private Batch batch(Vector[] arguments, int[] rows, int count, Vector... parameters) {
    Vector[] columns = Arrays.copyOf(parameters, layout.size());
    for (int index = parameterCount; index < columns.length; index++) {
      columns[index] = arguments[arguments.length - columns.length + index].gather(rows, 0, count);
    }
    return new Batch(count, columns);
  }
}
