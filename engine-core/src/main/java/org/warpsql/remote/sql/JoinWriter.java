package org.warpsql.remote.sql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.JoinCondition;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.remote.sql.Term.Form;
import org.warpsql.type.SqlType;

/**
 * Writes a join on equal keys as a join of two subqueries, which is right however their tables are
 * sharded. The server fills the missing side of an outer join with zeros, so each side has a marker
 * that tells where it is missing.
 */
final class JoinWriter {
  private final ServerDialect dialect;
  private final Plan.Join join;
  private final Supplier<String> newAlias;
  private final Side left;
  private final Side right;
  private final List<String> keyNames = new ArrayList<>();

  private final class Side {
    final Select select;
    final SelectList list = new SelectList(newAlias);
    final List<String> keys = new ArrayList<>();

    Side(Select select) {
      this.select = select;
    }

    @Nullable Term term(Expr key) {
      return new ExpressionWriter(dialect, select.terms()).term(key);
    }

    /** Selects a marker, and returns the condition that a joined row lacks this side. */
    String isMissing() {
      return Sql.infix(Sql.call("ifNull", list.add(Sql.TRUE), "0"), "=", "0");
    }

    /** The server's setting {@code join_use_nulls} would make the padded columns Nullable. */
    void export(List<Expr.Column> columns, boolean padded, Map<Integer, Term> terms) {
      for (Expr.Column column : columns) {
        Term term = select.term(column);
        if (padded) {
          Term seen = list.exportValue(term);
          List<String> nulls = new ArrayList<>(seen.nulls());
          nulls.replaceAll(JoinWriter::present);
          nulls.add(isMissing());
          String value = term.type().isNested() ? seen.value() : present(seen.value());
          terms.put(column.id(), seen.with(value, nulls));
        } else {
          terms.put(column.id(), list.export(term));
        }
      }
    }

    String subquery() {
      List<String> items = new ArrayList<>(keys);
      items.addAll(list.items());
      return "(" + select.sql(items) + ") AS " + Sql.name(newAlias.get());
    }
  }

  JoinWriter(
      ServerDialect dialect, Plan.Join join, Select left, Select right, Supplier<String> newAlias) {
    this.dialect = dialect;
    this.join = join;
    this.newAlias = newAlias;
    this.left = new Side(left);
    this.right = new Side(right);
  }

  @Nullable Select write() {
    JoinKind kind = join.kind();
    JoinCondition condition = JoinCondition.of(join.condition(), join.left(), join.right());
    boolean single = isOneRow(join.right());
    if ((kind != JoinKind.INNER && !condition.residual().isEmpty())
        || (!single && (condition.keys().isEmpty() || kind == JoinKind.SINGLE))
        || !addKeys(condition.keys())) {
      return null;
    }
    boolean tests = kind == JoinKind.SEMI || kind == JoinKind.ANTI || kind == JoinKind.MARK;
    boolean padsLeft = kind == JoinKind.RIGHT || kind == JoinKind.FULL;
    boolean padsRight = kind != JoinKind.INNER && kind != JoinKind.RIGHT;
    Map<Integer, Term> terms = new HashMap<>();
    left.export(join.left().outputs(), padsLeft, terms);
    String test = Sql.TRUE;
    Expr.Column mark = join.mark();
    if (!tests) {
      right.export(join.right().outputs(), padsRight, terms);
    } else if (mark != null) {
      terms.put(mark.id(), Term.truth(Sql.not(right.isMissing()), List.of()));
    } else {
      test = kind == JoinKind.ANTI ? right.isMissing() : Sql.not(right.isMissing());
    }
    String sides = padsLeft ? (padsRight ? "FULL" : "RIGHT") : (padsRight ? "LEFT" : "INNER");
    String from =
        left.subquery()
            + (tests ? " ANY " : " ALL ")
            + sides
            + " JOIN "
            + right.subquery()
            + " USING ("
            + String.join(", ", keyNames)
            + ")";
    String residual =
        new ExpressionWriter(dialect, terms).condition(Exprs.and(condition.residual()));
    return residual == null ? null : Select.from(from, terms).where(test).where(residual);
  }

  private boolean addKeys(List<Expr.Compare> keys) {
    List<String> leftNulls = new ArrayList<>();
    List<String> rightNulls = new ArrayList<>();
    for (Expr.Compare key : keys) {
      Term first = left.term(key.left());
      Term second = right.term(key.right());
      List<Term> pair =
          first == null || second == null
              ? null
              : new NumberWriter(dialect).aligned(List.of(first, second));
      if (pair == null || !haveOneType(pair.get(0), pair.get(1))) {
        return false;
      }
      addKey(keyOf(pair.get(0)), keyOf(pair.get(1)));
      if (key.op() == CompareOp.EQUAL) {
        leftNulls.addAll(pair.get(0).nulls());
        rightNulls.addAll(pair.get(1).nulls());
      } else if (!Term.nullsOf(pair).isEmpty()) {
        addKey(asFlag(pair.get(0).isNull(), "1"), asFlag(pair.get(1).isNull(), "1"));
      }
    }
    // One more key, which differs between the sides wherever a key is NULL.
    if (keys.isEmpty() || !leftNulls.isEmpty() || !rightNulls.isEmpty()) {
      addKey(asFlag(Sql.or(leftNulls), "2"), asFlag(Sql.or(rightNulls), "3"));
    }
    return true;
  }

  private void addKey(String leftValue, String rightValue) {
    String name = Sql.name(newAlias.get());
    // Older servers confuse two aliases of one expression, and the key may also be an output.
    String apart = "materialize(".repeat(keyNames.size() + 1);
    String end = ")".repeat(keyNames.size() + 1) + " AS " + name;
    keyNames.add(name);
    left.keys.add(apart + leftValue + end);
    right.keys.add(apart + rightValue + end);
  }

  private static boolean haveOneType(Term first, Term second) {
    return first.form() != Form.WHOLE
        || first.type().equals(SqlType.UBIGINT)
        || (NumberWriter.isSigned(first) && NumberWriter.isSigned(second));
  }

  private static String keyOf(Term term) {
    String type =
        switch (term.form()) {
          case TEXT -> "String";
          case REAL -> "Float64";
          default -> term.type().equals(SqlType.UBIGINT) ? "UInt64" : "Int64";
        };
    return Sql.call("CAST", term.canonical() + " AS " + type);
  }

  private static String asFlag(String condition, String number) {
    return Sql.call("CAST", Sql.infix(condition, "*", number) + " AS UInt8");
  }

  private static String present(String column) {
    return Sql.call("assumeNotNull", column);
  }

  private static boolean isOneRow(Plan plan) {
    return plan instanceof Plan.Project project
        ? isOneRow(project.input())
        : plan instanceof Plan.Aggregate aggregate && aggregate.keys().isEmpty();
  }
}
