package org.warpsql.compile.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.NumberReader;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.text.PairTests;
import org.warpsql.primitive.text.Rewrites;
import org.warpsql.primitive.text.Slices;
import org.warpsql.primitive.text.Spellings;
import org.warpsql.primitive.text.TextNumbering;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Dictionaries;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Dictionary;
import org.warpsql.type.Layout;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Nested;

/**
 * Computes, on bytes, what no single dictionary decides: texts joined from several columns, whole
 * numbers as text, lists and structs made of columns, and tests of one column's text by another's.
 */
public final class RowTexts {
  private final ExecutionContext context;
  private final Workspace work;
  private final Relation relation;

  /** Digits that are 0 in the rows whose result is NULL. */
  private final List<Digit> presences = new ArrayList<>();

  /**
   * Set where a part had no form in bytes, or was too long. The rest of the work then means
   * nothing.
   */
  private boolean gaveUp;

  public RowTexts(ExecutionContext context, Relation relation) {
    this.context = context;
    this.work = context.work();
    this.relation = relation;
  }

  /** Computes an expression here if it is of these kinds, and otherwise with the evaluator. */
  static Task<Attribute> compute(ExecutionContext context, Relation relation, Expr expr) {
    Supplier<Task<Attribute>> evaluated = () -> Evaluation.compute(context, relation, expr);
    if (!takes(expr) || context.isFew(relation.rowCount()) || !Exprs.isDeterministic(expr)) {
      return evaluated.get();
    }
    RowTexts run = new RowTexts(context, relation);
    int test = testOf(expr);
    if (test != 0) {
      return run.test(Exprs.children(expr), test, evaluated);
    }
    return run.texts(expr, true)
        .then(texts -> run.gaveUp ? evaluated.get() : run.finish(expr.type(), texts));
  }

  private static boolean takes(Expr expr) {
    return testOf(expr) != 0 || isSpelled(expr) || isCall(expr, Nested.CONSTRUCTOR);
  }

  private static boolean isSpelled(Expr expr) {
    return expr.type().kind() == TypeKind.VARCHAR
        && (isCall(expr, "||")
            || isCall(expr, "concat")
            || (expr instanceof Expr.Cast cast && cast.input().type().isInteger()));
  }

  private static boolean isCall(Expr expr, String name) {
    return expr instanceof Expr.Call call
        && call.function().name().equals(name)
        && !call.arguments().isEmpty();
  }

  /** Returns one of {@link PairTests}, or 0. */
  private static int testOf(Expr expr) {
    List<Expr> operands = Exprs.children(expr);
    if (operands.size() != 2
        || operands.get(0).type().kind() != TypeKind.VARCHAR
        || Exprs.isFoldable(operands.get(0))
        || Exprs.isFoldable(operands.get(1))) {
      return 0;
    }
    if (expr instanceof Expr.Compare compare) {
      return switch (compare.op()) {
        case LESS -> PairTests.LESS;
        case LESS_OR_EQUAL -> PairTests.LESS | PairTests.EQUAL;
        case EQUAL -> PairTests.EQUAL;
        case NOT_EQUAL -> PairTests.LESS | PairTests.GREATER;
        case GREATER_OR_EQUAL -> PairTests.GREATER | PairTests.EQUAL;
        case GREATER -> PairTests.GREATER;
        case DISTINCT, NOT_DISTINCT -> 0;
      };
    }
    return isCall(expr, "contains")
        ? PairTests.CONTAINS
        : isCall(expr, "starts_with")
            ? PairTests.STARTS_WITH
            : isCall(expr, "ends_with") ? PairTests.ENDS_WITH : 0;
  }

  private Task<Attribute> test(List<Expr> operands, int test, Supplier<Task<Attribute>> otherwise) {
    Attribute both = new Attribute.Values(new IntVector(SqlType.BOOLEAN, new int[] {0, 1}), 2);
    return Tasks.each(operands, operand -> texts(operand, true))
        .then(
            sides ->
                gaveUp
                    ? otherwise.get()
                    : PairTests.run(work, sides.get(0), sides.get(1), test)
                        .then(this::withNulls)
                        .map(both::at));
  }

  /**
   * Returns an expression's text in each row. A NULL is empty, and if it spreads, makes the result
   * NULL.
   */
  private Task<Slices> texts(Expr expr, boolean nullSpreads) {
    if (expr instanceof Expr.Constant constant
        && constant.value() instanceof String text
        && expr.type().kind() == TypeKind.VARCHAR) {
      return Tasks.done(Slices.of(work, text));
    }
    boolean packs = isCall(expr, Nested.CONSTRUCTOR);
    if (packs
        || (isSpelled(expr) && (isCall(expr, "concat") || (nullSpreads && isCall(expr, "||"))))) {
      return Tasks.each(
              Exprs.children(expr),
              part ->
                  packs ? view(part).then(this::items) : texts(asText(part), isCall(expr, "||")))
          .then(this::concatenate);
    }
    Expr source = expr instanceof Expr.Cast cast && isSpelled(expr) ? cast.input() : expr;
    return view(source)
        .then(
            view ->
                nullSpreads && view.hasNulls()
                    ? context.keys().presence(view).map(presences::add).then(added -> texts(view))
                    : texts(view));
  }

  private static Expr asText(Expr expr) {
    return expr.type().equals(SqlType.VARCHAR) ? expr : new Expr.Cast(expr, SqlType.VARCHAR, false);
  }

  private Task<ColumnView> view(Expr expr) {
    return Expressions.compute(context, relation, expr).then(context.resolver()::view);
  }

  /** Returns the rows of a column of text or of whole numbers. A NULL is empty. */
  public Task<Slices> texts(ColumnView view) {
    Dictionary dictionary = Dictionaries.of(view.column());
    return dictionary == null
        ? numbers(view, false)
        : idsOf(view).then(ids -> Spellings.ofTexts(work, Slices.of(dictionary), ids));
  }

  /** Returns the rows of any column as the items of nested values. */
  public Task<Slices> items(ColumnView view) {
    Dictionary dictionary = Dictionaries.of(view.column());
    if (dictionary == null || view.type().layout() != Layout.TEXT) {
      return numbers(view, true);
    }
    return idsOf(view)
        .then(
            ids ->
                Spellings.ofTexts(work, Slices.of(dictionary), ids)
                    .then(texts -> Spellings.asItems(work, texts, ids, view.type().isNested())))
        .map(this::checked);
  }

  private Task<RowList> idsOf(ColumnView view) {
    return RowList.ofDigits(work, view.asDigit(), view.rowCount(), true);
  }

  private Task<Slices> numbers(ColumnView view, boolean asItems) {
    NumberReader numbers = NumberReader.of(view);
    gaveUp |= numbers == null;
    return numbers == null
        ? Tasks.done(Slices.of(work, ""))
        : Spellings.ofNumbers(work, numbers, view.rowCount(), asItems);
  }

  /** Lays the rows end to end, each with its parts in turn. A list of one text is a constant. */
  public Task<Slices> concatenate(List<Slices> parts) {
    Slices rows = Collections.max(parts, Comparator.comparing(Slices::count));
    gaveUp |= rows.count() != relation.rowCount() + 1;
    return gaveUp ? Tasks.done(rows) : Rewrites.concatenate(work, rows, parts).map(this::checked);
  }

  public Slices checked(Slices texts) {
    gaveUp |= Rewrites.isTooLong(texts);
    return texts;
  }

  public boolean hasGivenUp() {
    return gaveUp;
  }

  /** Makes the result NULL where a digit is 0. */
  public void requirePresence(Digit digit) {
    presences.add(digit);
  }

  /** Numbers the texts, and returns them as a column. */
  public Task<Attribute> finish(SqlType type, Slices texts) {
    return TextNumbering.of(work, texts, 0)
        .then(
            distinct ->
                withNulls(distinct.numbering().ids())
                    .then(ids -> Dictionaries.column(work, type, distinct, ids)))
        .map(Attribute.Stored::new);
  }

  private Task<RowList> withNulls(RowList ids) {
    return Tasks.fold(ids, presences, (kept, presence) -> kept.where(work, presence));
  }
}
