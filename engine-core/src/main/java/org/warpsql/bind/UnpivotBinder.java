package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.Literals;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.sql.Expression;
import org.warpsql.sql.From;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;

/** Binds UNPIVOT: each row is repeated for each entry of the list, with its name and its values. */
final class UnpivotBinder {
  private final Binder binder;
  private final From.Unpivot unpivot;
  private final Relation source;
  private final ExpressionBinder clause;
  private final List<Expr> labels = new ArrayList<>();

  /** For each column of values, what each entry puts in it. */
  private final List<List<Expr>> valueColumns = new ArrayList<>();

  private final Set<Expr.Column> used = new HashSet<>();

  UnpivotBinder(Binder binder, Environment environment, From.Unpivot unpivot) {
    this.binder = binder;
    this.unpivot = unpivot;
    source = new FromBinder(binder).bind(unpivot.source(), environment);
    clause = new ExpressionBinder(binder, environment, source.scope(), Clause.VALUE, null);
    unpivot
        .names()
        .subList(1, unpivot.names().size())
        .forEach(name -> valueColumns.add(new ArrayList<>()));
  }

  Plan bind() {
    for (Query.Item item : unpivot.columns()) {
      Expression written = item.expression();
      Expression entries =
          written instanceof Expression.Star star && !star.insideColumns()
              ? star.inColumns(null)
              : written;
      ColumnExpansion.expressions(entries, clause).forEach(entry -> addEntry(entry, item.alias()));
    }
    List<Expr> values = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Scope.Member member : source.scope().without(used)) {
      values.add(member.value());
      names.add(member.name());
    }
    names.addAll(unpivot.names());
    Unnesting unnesting = new Unnesting(binder);
    values.add(unnesting.add(labels));
    valueColumns.forEach(column -> values.add(unnesting.add(column)));
    List<Expr.Column> outputs = new Outputs(binder, values, names).columns();
    Plan rows =
        new Plan.Project(
            unnesting.repeat(binder.subqueries().attach(source.plan(), values)), values, outputs);
    List<Expr> present = new ArrayList<>();
    for (Expr.Column value :
        outputs.subList(outputs.size() - valueColumns.size(), outputs.size())) {
      present.add(new Expr.Not(new Expr.IsNull(value)));
    }
    return unpivot.keepsNulls() ? rows : Plans.filter(rows, present);
  }

  private void addEntry(Expression entry, @Nullable String alias) {
    List<Expression> parts = entry instanceof Expression.Row row ? row.values() : List.of(entry);
    if (parts.size() != valueColumns.size()) {
      throw Errors.binding(
          "Each entry of this UNPIVOT needs " + valueColumns.size() + " columns", entry.position());
    }
    List<String> names = new ArrayList<>();
    for (Expression written : parts) {
      Expression part = written;
      if (written instanceof Expression.Literal text
          && text.kind() == Expression.LiteralKind.STRING) {
        part = new Expression.Reference(new Name(List.of(text.text()), text.position()));
      }
      Expr value = clause.bind(part);
      Exprs.collectColumns(value, used);
      valueColumns.get(names.size()).add(value);
      names.add(columnNameIn(part));
    }
    labels.add(Literals.string(alias == null ? String.join("_", names) : alias));
  }

  private String columnNameIn(Expression part) {
    List<Expression> columns =
        SyntaxTrees.find(
            clause.environment().spelled(part),
            node -> node instanceof Expression.Reference || node instanceof Expression.Resolved);
    if (columns.size() != 1) {
      throw Errors.binding(
          "Each expression of an UNPIVOT must have exactly one column", part.position());
    }
    Expression column =
        columns.get(0) instanceof Expression.Resolved resolved
            ? resolved.spelling()
            : columns.get(0);
    if (column instanceof Expression.NamedArgument replaced) {
      return replaced.name();
    }
    Name name = ((Expression.Reference) column).name();
    Scope.Member member = source.scope().find(name);
    return member == null ? name.last() : member.name();
  }
}
