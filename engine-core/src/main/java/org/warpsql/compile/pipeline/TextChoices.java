package org.warpsql.compile.pipeline;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.warpsql.common.CodePoints;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.number.Numbering;
import org.warpsql.primitive.text.Slices;
import org.warpsql.primitive.text.Spellings;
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

/** Computes a CASE or COALESCE of the texts of large dictionaries as a choice among their codes. */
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
              List<Dictionary> dictionaries = new ArrayList<>();
              Map<Expr, Expr> codes = new HashMap<>();
              Relation rows = relation;
              for (int index = 0; index < views.size(); index++) {
                Dictionary dictionary =
                    Objects.requireNonNull(Dictionaries.of(views.get(index).column()));
                if (!dictionaries.contains(dictionary)) {
                  dictionaries.add(dictionary);
                }
                Expr.Column code = context.newColumn(SqlType.INTEGER);
                codes.put(columns.get(index), code);
                rows =
                    rows.with(
                        code,
                        codesOf(
                            context,
                            views.get(index),
                            sizeOf(dictionaries.subList(0, dictionaries.indexOf(dictionary)))));
              }
              if (context.isFew(sizeOf(dictionaries))) {
                return otherwise.get();
              }
              for (Expr result : resultsOf(expr)) {
                if (result instanceof Expr.Constant constant && !codes.containsKey(constant)) {
                  codes.put(
                      constant,
                      new Expr.Constant(
                          SqlType.INTEGER,
                          constant.value() instanceof String text
                              ? (Integer) codeOf(context, text, dictionaries)
                              : null));
                }
              }
              return Expressions.compile(context, rows, withResults(expr, codes))
                  .then(context.resolver()::view)
                  .then(
                      chosen ->
                          textsOf(
                              context,
                              chosen.asNumbers(),
                              relation.rowCount(),
                              dictionaries,
                              otherwise));
            });
  }

  /** The codes of several dictionaries follow each other in one range. */
  private static int sizeOf(List<Dictionary> dictionaries) {
    int size = 0;
    for (Dictionary dictionary : dictionaries) {
      size += dictionary.size();
    }
    return size;
  }

  /** A constant that the first dictionary lacks gets one of its own. */
  private static int codeOf(ExecutionContext context, String text, List<Dictionary> dictionaries) {
    int code = dictionaries.get(0).find(text);
    if (code != 0) {
      return code;
    }
    byte[] bytes = CodePoints.toUtf8(text);
    Dictionary own =
        context.memory().adopt(new Dictionary(context.memory().allocator(), 1, bytes.length, true));
    System.arraycopy(bytes, 0, own.bytes().bytes(), 0, bytes.length);
    own.offsets().set(2, bytes.length);
    dictionaries.add(own);
    return sizeOf(dictionaries);
  }

  /** Several dictionaries may share texts, so the chosen ones are copied and numbered anew. */
  private static Task<Attribute> textsOf(
      ExecutionContext context,
      Digit codes,
      int rowCount,
      List<Dictionary> dictionaries,
      Supplier<Task<Attribute>> otherwise) {
    Workspace work = context.work();
    if (dictionaries.size() == 1) {
      return Gather.store(work, SqlType.VARCHAR, Domain.of(dictionaries.get(0)), codes, rowCount)
          .map(Attribute.Stored::new);
    }
    List<Slices> sources = new ArrayList<>();
    dictionaries.forEach(dictionary -> sources.add(Slices.of(dictionary)));
    return Numbering.of(work, List.of(codes.withGreatest(sizeOf(dictionaries))), rowCount)
        .then(
            numbering ->
                codes
                    .narrow(work, Subset.of(numbering.representatives()))
                    .then(
                        used -> {
                          RowTexts texts = new RowTexts(context, Relation.of(numbering.count()));
                          texts.requirePresence(used);
                          return RowList.ofDigits(work, used, numbering.count(), true)
                              .then(ids -> Spellings.ofSeveral(work, sources, ids))
                              .map(texts::checked)
                              .then(
                                  copies ->
                                      texts.hasGivenUp()
                                          ? otherwise.get()
                                          : texts
                                              .finish(SqlType.VARCHAR, copies)
                                              .map(values -> values.at(numbering.ids())));
                        }));
  }

  private static Attribute codesOf(ExecutionContext context, ColumnView view, int offset) {
    Column texts = view.column();
    Encoding plain = new Encoding.Linear(BigInteger.valueOf(offset), BigInteger.ONE, 0);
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
