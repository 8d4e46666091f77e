package org.warpsql.bind;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Expression;
import org.warpsql.sql.From;
import org.warpsql.sql.MergeClause;
import org.warpsql.sql.Name;
import org.warpsql.type.SqlType;

/** Binds MERGE: a join of the source and the table, and a choice of a WHEN for each of its rows. */
final class MergeBinder {
  private final ChangeTarget target;
  private final Binder binder;
  private final List<MergeClause> clauses;
  private final Relation source;
  private final Relation stored;

  /** The place of the clause that a row takes, or NULL if it takes none that does something. */
  private final Expr.Column choice;

  /** For each column of the table, its value under each clause that writes it. */
  private final List<List<Expr.When>> values = new ArrayList<>();

  private final Set<Integer> updatedColumns = new LinkedHashSet<>();

  MergeBinder(ChangeTarget target, Relation source, List<MergeClause> clauses) {
    this.target = target;
    this.clauses = clauses;
    binder = target.binder();
    this.source =
        new Relation(Shapes.numbered(binder, source.plan(), List.of(), List.of()), source.scope());
    stored = target.numberedRows();
    choice = binder.newColumn("clause", SqlType.INTEGER);
    target.entry().fields().forEach(field -> values.add(new ArrayList<>()));
  }

  MergeActions bind(@Nullable Expression on, List<Name> using) {
    Relation joined = join(on, using);
    List<Expr.When> choices = new ArrayList<>();
    List<Expr.When> names = new ArrayList<>();
    for (MergeClause clause : clauses) {
      Scope scope =
          switch (clause.match()) {
            case BOTH -> joined.scope();
            case SOURCE_ONLY -> source.scope();
            case TARGET_ONLY -> stored.scope();
          };
      Expr place = new Expr.Constant(SqlType.INTEGER, choices.size());
      Expr isChosen = new Expr.Compare(CompareOp.EQUAL, choice, place);
      choices.add(new Expr.When(applies(clause, scope), outcome(clause, place, scope)));
      names.add(new Expr.When(isChosen, MergeActions.nameOf(clause.action())));
      addValues(clause, isChosen, scope);
    }
    List<Expr> chosen = List.of(firstOf(choices, Shapes.nullOf(SqlType.INTEGER)));
    Plan rows =
        Shapes.extend(binder.subqueries().attach(joined.plan(), chosen), chosen, List.of(choice));
    rows =
        Shapes.inOrderOf(
            new Plan.Filter(rows, new Expr.Not(new Expr.IsNull(choice))),
            Shapes.lastColumn(source.plan()));
    Expr.Column action = binder.newColumn("merge_action", SqlType.VARCHAR);
    rows =
        Shapes.extend(
            rows, List.of(firstOf(names, Shapes.nullOf(SqlType.VARCHAR))), List.of(action));
    List<Expr> columns = new ArrayList<>();
    values.forEach(
        written -> columns.add(firstOf(written, stored.plan().outputs().get(columns.size()))));
    return new MergeActions(
        target,
        target.project(rows, columns, List.of(action, Shapes.lastColumn(stored.plan()))),
        updatedColumns);
  }

  private Relation join(@Nullable Expression on, List<Name> using) {
    boolean keepsSource = false;
    boolean keepsTarget = false;
    for (MergeClause clause : clauses) {
      keepsSource |= clause.match() == MergeClause.Match.SOURCE_ONLY;
      keepsTarget |= clause.match() == MergeClause.Match.TARGET_ONLY;
    }
    From.JoinType withTarget = keepsSource ? From.JoinType.FULL : From.JoinType.RIGHT;
    From.JoinType withoutTarget = keepsSource ? From.JoinType.LEFT : From.JoinType.INNER;
    From table = target.named();
    From.Join join =
        new From.Join(
            keepsTarget ? withTarget : withoutTarget,
            table,
            table,
            false,
            false,
            on,
            using,
            target.position());
    return new JoinBinder(binder, target.environment(), join, source, stored).bind();
  }

  /** The condition is evaluated only for the rows of its kind of match. */
  private Expr applies(MergeClause clause, Scope scope) {
    Expr lacksSource = new Expr.IsNull(Shapes.lastColumn(source.plan()));
    Expr lacksTarget = new Expr.IsNull(Shapes.lastColumn(stored.plan()));
    Expr matches =
        switch (clause.match()) {
          case BOTH -> new Expr.Not(new Expr.Or(List.of(lacksSource, lacksTarget)));
          case SOURCE_ONLY -> lacksTarget;
          case TARGET_ONLY -> lacksSource;
        };
    if (clause.condition() == null) {
      return matches;
    }
    Expr condition = target.clause(scope, Clause.WHERE).bindCondition(clause.condition());
    return firstOf(List.of(new Expr.When(matches, condition)), Expr.Constant.FALSE);
  }

  private Expr outcome(MergeClause clause, Expr place, Scope scope) {
    if (clause.action() == MergeClause.Action.ERROR) {
      List<Expr> parts =
          new ArrayList<>(List.of(Literals.string("A row of the MERGE has reached THEN ERROR")));
      for (Expr message : target.clause(scope, Clause.VALUE).bindAll(clause.values())) {
        parts.addAll(List.of(Literals.string(": "), message));
      }
      return Coercion.cast(
          Functions.call("error", Functions.call("concat", parts)), SqlType.INTEGER);
    }
    boolean lacksRow =
        clause.match() == MergeClause.Match.SOURCE_ONLY
            && clause.action() != MergeClause.Action.INSERT;
    return clause.action() == MergeClause.Action.NOTHING || lacksRow
        ? Shapes.nullOf(SqlType.INTEGER)
        : place;
  }

  private void addValues(MergeClause clause, Expr isChosen, Scope scope) {
    boolean inserts = clause.action() == MergeClause.Action.INSERT;
    if (!inserts && clause.action() != MergeClause.Action.UPDATE) {
      return;
    }
    List<Name> names = new ArrayList<>(clause.columns());
    List<Expression> given = new ArrayList<>(clause.values());
    if (clause.filling() != MergeClause.Filling.AS_WRITTEN) {
      for (Scope.Member member : source.scope().without(Set.of())) {
        Name name = new Name(List.of(member.name()), clause.position());
        given.add(new Expression.Resolved(member.value(), new Expression.Reference(name)));
        names.addAll(clause.filling() == MergeClause.Filling.BY_NAME ? List.of(name) : List.of());
      }
    }
    List<Integer> columns =
        given.isEmpty() ? List.of() : ChangeBinder.writtenColumns(names, target.entry());
    target.checkWidth(given.size(), columns);
    updatedColumns.addAll(inserts ? List.of() : columns);
    for (int column = 0; column < values.size(); column++) {
      int index = columns.indexOf(column);
      if (index >= 0 || inserts) {
        Expression written = index >= 0 ? given.get(index) : target.defaultOf(column);
        values.get(column).add(new Expr.When(isChosen, target.valueFor(column, written, scope)));
      }
    }
  }

  private static Expr firstOf(List<Expr.When> branches, Expr otherwise) {
    return branches.isEmpty() ? otherwise : new Expr.Case(branches, otherwise, otherwise.type());
  }
}
