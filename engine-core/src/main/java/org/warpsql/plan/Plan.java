package org.warpsql.plan;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.storage.Table;

/** A relational operation. Columns are named by id, so nodes can move without renumbering. */
public sealed interface Plan {
  /** Returns the columns produced, in the order of a batch's vectors. */
  List<Expr.Column> outputs();

  /** Reads a snapshot of a table. Output {@code i} is the table's column {@code columns.get(i)}. */
  record Scan(String name, Table table, List<Integer> columns, List<Expr.Column> outputs)
      implements Plan {}

  /** Rows of expressions that read no column. A SELECT without FROM reads one empty row. */
  record Values(List<List<Expr>> rows, List<Expr.Column> outputs) implements Plan {}

  /** The stored numbers {@code start, start + step, ...}, made as they are read. */
  record Series(BigInteger start, BigInteger step, double count, Expr.Column output)
      implements Plan {
    @Override
    public List<Expr.Column> outputs() {
      return List.of(output);
    }
  }

  /** Reads a subplan's rows. Output {@code i} is the subplan's output {@code columns.get(i)}. */
  record SubplanScan(Subplan subplan, List<Integer> columns, List<Expr.Column> outputs)
      implements Plan {}

  /** Keeps the rows for which the predicate is true. */
  record Filter(Plan input, Expr predicate) implements Plan {
    @Override
    public List<Expr.Column> outputs() {
      return input.outputs();
    }
  }

  /** Computes one output for each expression. A column passed through may keep its id. */
  record Project(Plan input, List<Expr> expressions, List<Expr.Column> outputs) implements Plan {}

  /** Groups rows. The outputs are the keys and then the calls. With no keys there is one row. */
  record Aggregate(
      Plan input, List<Expr> keys, List<AggregateCall> calls, List<Expr.Column> outputs)
      implements Plan {}

  /** Sorts stably. */
  record Sort(Plan input, List<SortKey> keys) implements Plan {
    @Override
    public List<Expr.Column> outputs() {
      return input.outputs();
    }
  }

  /** Skips rows and then keeps some, or all if the count is infinite. Over a Sort it is a top-k. */
  record Limit(Plan input, double offset, double count) implements Plan {
    @Override
    public List<Expr.Column> outputs() {
      return input.outputs();
    }
  }

  /** Joins two inputs. The right one is built, and the left one probes it. */
  record Join(
      JoinKind kind,
      Plan left,
      Plan right,
      Expr condition,
      Expr.@Nullable Column mark,
      List<Expr.Column> outputs)
      implements Plan {
    /** The outputs are the left side's, and then the mark or the right side's if it gives any. */
    public Join(JoinKind kind, Plan left, Plan right, Expr condition, Expr.@Nullable Column mark) {
      this(kind, left, right, condition, mark, outputsOf(kind, left, right, mark));
    }

    private static List<Expr.Column> outputsOf(
        JoinKind kind, Plan left, Plan right, Expr.@Nullable Column mark) {
      if (kind == JoinKind.SEMI || kind == JoinKind.ANTI) {
        return left.outputs();
      }
      return new JoinedColumns(left.outputs(), mark != null ? List.of(mark) : right.outputs());
    }
  }

  /**
   * Gives each left row the value of IN or ANY. Its candidates are the right rows that meet the
   * condition. The mark is true if the test is true of one, else NULL if it is NULL of one, else
   * false.
   */
  record AnyJoin(Plan left, Plan right, Expr condition, Expr test, Expr.Column mark)
      implements Plan {
    @Override
    public List<Expr.Column> outputs() {
      return new JoinedColumns(left.outputs(), List.of(mark));
    }
  }

  /** Adds one result column for each call to the input's columns. */
  record Window(Plan input, List<WindowCall> calls, List<Expr.Column> results) implements Plan {
    @Override
    public List<Expr.Column> outputs() {
      List<Expr.Column> outputs = new ArrayList<>(input.outputs());
      outputs.addAll(results);
      return outputs;
    }
  }

  /** Repeats each row for each element of its list, which it adds as a last column. */
  record Unnest(Plan input, Expr list, Expr.Column element) implements Plan {
    @Override
    public List<Expr.Column> outputs() {
      return new JoinedColumns(input.outputs(), List.of(element));
    }
  }

  /** Concatenates inputs whose columns match the outputs by position and type. */
  record UnionAll(List<Plan> inputs, List<Expr.Column> outputs) implements Plan {}

  /**
   * The anchor's rows, and then the step's, round after round until one gives none. Both match the
   * outputs by position and type.
   *
   * @param distinct whether a row that has been given before is dropped from a round
   * @param readsWhole whether the step has a scan of all rounds
   */
  record Recursion(
      Rounds rounds,
      Plan anchor,
      Plan step,
      boolean distinct,
      boolean readsWhole,
      List<Expr.Column> outputs)
      implements Plan {}

  /** In the step of a {@link Recursion}, reads the rows of the last round, or of all so far. */
  record RoundScan(Rounds rounds, boolean whole, List<Expr.Column> outputs) implements Plan {}
}
