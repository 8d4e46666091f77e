package org.warpsql.remote.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.remote.sql.Term.Form;

/**
 * Writes expressions.
 *
 * @param columns the term of each column that they may read, by id
 */
record ExpressionWriter(ServerDialect dialect, Map<Integer, Term> columns) {
  /** A guard or a test for NULL repeats its operand, so text can double at each level. */
  private static final int MAX_LENGTH = 120_000;

  @Nullable Term term(Expr expr) {
    if (expr instanceof Expr.Column column) {
      return columns.get(column.id());
    }
    Term term = dialect.reach() == ServerDialect.Reach.COLUMNS ? null : compute(expr);
    return term == null || term.value().length() + term.isNull().length() > MAX_LENGTH
        ? null
        : term;
  }

  @Nullable List<Term> terms(List<? extends Expr> exprs) {
    List<Term> terms = new ArrayList<>();
    for (Expr expr : exprs) {
      Term term = term(expr);
      if (term == null) {
        return null;
      }
      terms.add(term);
    }
    return terms;
  }

  /** Writes the test that a predicate is true, for places where false and NULL are alike. */
  @Nullable String condition(Expr predicate) {
    if (!(predicate instanceof Expr.And || predicate instanceof Expr.Or)) {
      Term term = term(predicate);
      return term == null ? null : term.isTrue();
    }
    List<String> conditions = conditions(Exprs.children(predicate));
    if (conditions == null) {
      return null;
    }
    return predicate instanceof Expr.And ? Sql.and(conditions) : Sql.or(conditions);
  }

  private @Nullable List<String> conditions(List<Expr> predicates) {
    List<String> conditions = new ArrayList<>();
    predicates.forEach(predicate -> conditions.add(condition(predicate)));
    return conditions.contains(null) ? null : conditions;
  }

  private @Nullable Term compute(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return Leaves.constant(constant);
    }
    if (expr instanceof Expr.Compare compare) {
      return compare(compare);
    }
    if (expr instanceof Expr.In in) {
      return in(in);
    }
    if (expr instanceof Expr.Case choice) {
      return choice(choice);
    }
    List<Term> operands = terms(Exprs.children(expr));
    if (operands == null || operands.isEmpty()) {
      return null;
    }
    Term first = operands.get(0);
    if (expr instanceof Expr.Call call) {
      return new CallWriter(dialect, call, operands).write();
    }
    if (expr instanceof Expr.Cast cast) {
      return new CastWriter(dialect).cast(first, cast.type());
    }
    if (expr instanceof Expr.Coalesce) {
      return new ChoiceWriter(dialect).coalesce(operands);
    }
    if (expr instanceof Expr.IsNull) {
      return Term.truth(first.isNull(), List.of());
    }
    if (expr instanceof Expr.Not) {
      return negate(first);
    }
    if (expr instanceof Expr.And) {
      operands.replaceAll(ExpressionWriter::negate);
      return negate(either(operands));
    }
    return expr instanceof Expr.Or ? either(operands) : null;
  }

  private static Term negate(Term truth) {
    return Term.truth(Sql.not(truth.value()), truth.nulls());
  }

  /** OR is NULL where no operand is true and one is NULL. */
  private static Term either(List<Term> operands) {
    List<String> truths = new ArrayList<>();
    operands.forEach(operand -> truths.add(operand.isTrue()));
    String value = Sql.or(truths);
    List<String> nulls = Term.nullsOf(operands);
    return Term.truth(
        value, nulls.isEmpty() ? nulls : List.of(Sql.and(Sql.not(value), Sql.or(nulls))));
  }

  private @Nullable Term compare(Expr.Compare compare) {
    CompareOp op = compare.op();
    if (compare.left() instanceof Expr.Constant && !(compare.right() instanceof Expr.Constant)) {
      return compare(new Expr.Compare(op.swapped(), compare.right(), compare.left()));
    }
    Term left = term(compare.left());
    if (left == null) {
      return null;
    }
    Object constant = compare.right() instanceof Expr.Constant given ? given.value() : null;
    if (constant != null
        && left.form() == Form.WHOLE
        && op != CompareOp.DISTINCT
        && op != CompareOp.NOT_DISTINCT) {
      return ComparisonWriter.compareWithConstant(op, left, Leaves.storedNumber(constant));
    }
    Term right = term(compare.right());
    return right == null ? null : new ComparisonWriter(dialect).compare(op, left, right);
  }

  private @Nullable Term in(Expr.In in) {
    Term input = term(in.input());
    if (input == null || input.form() == Form.OPAQUE) {
      return null;
    }
    List<Object> listed = new ArrayList<>();
    List<Expr> others = new ArrayList<>();
    for (Expr value : in.values()) {
      Object boxed = value instanceof Expr.Constant constant ? constant.value() : null;
      if (boxed != null && input.form() != Form.REAL) {
        listed.add(boxed);
      } else {
        others.add(new Expr.Compare(CompareOp.EQUAL, in.input(), value));
      }
    }
    Term member = new ComparisonWriter(dialect).in(input, listed);
    List<Term> tests = terms(others);
    if (tests == null) {
      return null;
    }
    tests.add(member);
    return others.isEmpty() ? member : either(tests);
  }

  private @Nullable Term choice(Expr.Case choice) {
    List<Expr> tests = new ArrayList<>();
    List<Expr> results = new ArrayList<>();
    for (Expr.When branch : choice.branches()) {
      tests.add(branch.condition());
      results.add(branch.result());
    }
    results.add(choice.otherwise());
    List<String> conditions = conditions(tests);
    List<Term> terms = conditions == null ? null : terms(results);
    return conditions == null || terms == null
        ? null
        : new ChoiceWriter(dialect).choose(conditions, terms);
  }
}
