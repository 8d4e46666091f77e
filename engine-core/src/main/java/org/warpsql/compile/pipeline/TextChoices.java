package org.warpsql.compile.pipeline;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Gather;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Dictionaries;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Dictionary;
import org.warpsql.storage.Domain;
import org.warpsql.storage.Encoding;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Computes a CASE or COALESCE of texts that one large dictionary has, as one of their codes. */
final class TextChoices {
  private TextChoices() {}

  /** Returns whether an expression chooses among columns and constants of text, and some column. */
  static boolean takes(Expr expr) {
    boolean hasColumn = false;
    for (Expr result : resultsOf(expr)) {
      if (!(result instanceof Expr.Column || result instanceof Expr.Constant)) {
        return false;
      }
      hasColumn |= result instanceof Expr.Column;
    }
    return hasColumn && expr.type().kind() == TypeKind.VARCHAR;
  }

  static Task<Attribute> compute(
      ExecutionContext context, Relation relation, Expr expr, Supplier<Task<Attribute>> otherwise) {
    List<Expr.Column> columns = new ArrayList<>(Exprs.columns(resultsOf(expr)));
    return Tasks.each(relation.get(columns), context.resolver()::view)
        .then(
            views -> {
              Dictionary dictionary = Dictionaries.of(views.get(0).column());
              if (dictionary == null || context.isFew(dictionary.size())) {
                return otherwise.get();
              }
              Map<Expr, Expr> codes = new HashMap<>();
              Relation rows = relation;
              for (int index = 0; index < views.size(); index++) {
                if (!dictionary.equals(Dictionaries.of(views.get(index).column()))) {
                  return otherwise.get();
                }
                Expr.Column code = context.newColumn(SqlType.INTEGER);
                codes.put(columns.get(index), code);
                rows = rows.with(code, codesOf(context, views.get(index)));
              }
              for (Expr result : resultsOf(expr)) {
                if (result instanceof Expr.Constant constant) {
                  Integer code =
                      constant.value() instanceof String text
                          ? (Integer) dictionary.find(text)
                          : null;
                  if (code != null && code == 0) {
                    return otherwise.get();
                  }
                  codes.put(constant, new Expr.Constant(SqlType.INTEGER, code));
                }
              }
              return Expressions.compile(context, rows, withResults(expr, codes))
                  .then(context.resolver()::view)
                  .then(
                      chosen ->
                          Gather.store(
                              context.work(),
                              expr.type(),
                              Domain.of(dictionary),
                              chosen.asNumbers(),
                              relation.rowCount()))
                  .map(Attribute.Stored::new);
            });
  }

  private static Attribute codesOf(ExecutionContext context, ColumnView view) {
    Column texts = view.column();
    Encoding plain = new Encoding.Linear(BigInteger.ZERO, BigInteger.ONE, 0);
    Column codes =
        context
            .memory()
            .adopt(
                texts.reinterpreted(
                    new Field("", SqlType.INTEGER),
                    new Domain(plain, texts.minimumCode(), texts.maximumCode())));
    return Attribute.of(new ColumnView(codes.anchoredTo(texts), view.rows()));
  }

  private static List<Expr> resultsOf(Expr expr) {
    if (!(expr instanceof Expr.Case choice)) {
      return expr instanceof Expr.Coalesce coalesce ? coalesce.terms() : List.of();
    }
    List<Expr> results = new ArrayList<>(List.of(choice.otherwise()));
    choice.branches().forEach(branch -> results.add(branch.result()));
    return results;
  }

  private static Expr withResults(Expr expr, Map<Expr, Expr> codes) {
    UnaryOperator<Expr> codeOf = result -> Objects.requireNonNull(codes.get(result));
    if (!(expr instanceof Expr.Case choice)) {
      return new Expr.Coalesce(Exprs.map(resultsOf(expr), codeOf), SqlType.INTEGER);
    }
    List<Expr.When> branches = new ArrayList<>();
    choice
        .branches()
        .forEach(
            branch ->
                branches.add(new Expr.When(branch.condition(), codeOf.apply(branch.result()))));
    return new Expr.Case(branches, codeOf.apply(choice.otherwise()), SqlType.INTEGER);
  }
}
