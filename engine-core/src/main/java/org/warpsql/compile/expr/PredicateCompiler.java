package org.warpsql.compile.expr;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Word;
import org.warpsql.compile.lookup.Tabulation;
import org.warpsql.compile.lookup.Tabulator;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.storage.Column;

/**
 * Compiles SQL predicates to conditions on codes.
 *
 * <p>SQL has three truth values and a kernel has two. So each predicate is compiled for a wanted
 * outcome, "is true" or "is false", and NULL is neither. NOT just changes which is wanted.
 */
public final class PredicateCompiler {
  /** From this many terms on one column, a bitset beats comparing with each. */
  static final int MANY_TERMS = 16;

  private final Lowering lowering;
  private final KernelBuilder builder;
  private final LiteralTests literalTests;

  PredicateCompiler(Lowering lowering) {
    this.lowering = lowering;
    this.builder = lowering.builder();
    this.literalTests = new LiteralTests(lowering);
  }

  /** Returns the condition that a predicate is true. */
  public Condition isTrue(Expr predicate) {
    return compile(predicate, true);
  }

  /** Compiles the terms of an AND, adding those that are declined to {@code leftOver}. */
  public Condition allTrue(List<Expr> terms, List<Expr> leftOver) {
    return all(terms, true, leftOver);
  }

  /** Returns whether a term is a range of codes or a byte search, and so costs next to nothing. */
  public boolean needsNoEvaluation(Expr term) {
    return literalTests.needsNoEvaluation(term);
  }

  Condition compile(Expr predicate, boolean wanted) {
    if (builder.hasDeclined()) {
      return Condition.NEVER;
    }
    if (predicate instanceof Expr.Not not) {
      return compile(not.input(), !wanted);
    }
    if (predicate instanceof Expr.Constant constant) {
      // A parameter, because a literal elsewhere may have decided this value.
      boolean holds = constant.value() instanceof Integer value && (value != 0) == wanted;
      return Words.isZero(builder.parameter(holds ? 0 : 1));
    }
    if (predicate instanceof Expr.And and) {
      return junction(predicate, and.terms(), wanted, wanted);
    }
    if (predicate instanceof Expr.Or or) {
      return junction(predicate, or.terms(), wanted, !wanted);
    }
    Condition direct = builder.attempt(() -> literalTests.compile(predicate, wanted));

    if (direct == null) {
      direct = builder.attempt(() -> byBitset(predicate, wanted));
    }
    return direct != null ? direct : byParts(predicate, wanted);
  }

  private Condition junction(Expr whole, List<Expr> terms, boolean wanted, boolean needsAll) {
    Condition bitset =
        terms.size() < MANY_TERMS ? null : builder.attempt(() -> byBitset(whole, wanted));
    if (bitset != null) {
      return bitset;
    }
    if (needsAll) {
      return all(terms, wanted, null);
    }
    List<Condition> conditions = new ArrayList<>();
    terms.forEach(term -> conditions.add(compile(term, wanted)));
    return Words.or(conditions);
  }

  /** Ranges on one column become one range, so BETWEEN is a single test. */
  private Condition all(List<Expr> terms, boolean wanted, @Nullable List<Expr> leftOver) {
    Map<Column, Integer> placeOfColumn = new IdentityHashMap<>();
    List<CodeRange> ranges = new ArrayList<>();
    List<Expr> others = new ArrayList<>();
    for (Expr term : terms) {
      CodeRange range = literalTests.asRange(term, wanted);
      Integer place = range == null ? null : placeOfColumn.get(range.column());
      if (range == null) {
        others.add(term);
      } else if (place == null) {
        placeOfColumn.put(range.column(), ranges.size());
        ranges.add(range);
      } else {
        ranges.set(place, ranges.get(place).intersect(range));
      }
    }
    List<Condition> conditions = new ArrayList<>();
    ranges.forEach(range -> conditions.add(range.toCondition(builder)));
    for (Expr term : others) {
      Condition condition =
          leftOver == null ? compile(term, wanted) : builder.attempt(() -> compile(term, wanted));
      if (condition != null) {
        conditions.add(condition);
      } else if (leftOver != null) {
        leftOver.add(term);
      }
    }
    return Words.and(conditions);
  }

  private @Nullable Condition byBitset(Expr predicate, boolean wanted) {
    if (lowering.source().rootOf(predicate) == null) {
      return null;
    }
    Expr outcome = wanted ? predicate : new Expr.Not(predicate);
    Condition shared = builder.attempt(() -> bySharedOperand(outcome));
    if (shared != null) {
      return shared;
    }
    Tabulator.Indexed<Tabulation.Bits> bits = lowering.tabulator().bits(outcome);
    return bits == null
        ? null
        : new Condition.InBitset(builder.table(bits.table().words()), builder.cell(bits.cells()));
  }

  private @Nullable Condition bySharedOperand(Expr predicate) {
    Expr operand = lowering.tabulator().sharedOperand(predicate);
    if (operand == null) {
      return null;
    }
    Tabulator.Indexed<Tabulation.Recoding> codes = lowering.tabulator().recode(operand, false);
    if (codes == null) {
      return null;
    }
    Word code = builder.lookUp(codes.table().codeOfCell(), builder.cell(codes.cells()));
    return new Condition.InBitset(
        builder.table(lowering.tabulator().bitsOverOperand(predicate, operand, codes.table())),
        code);
  }

  /** Takes apart a predicate that no single table can answer. */
  private Condition byParts(Expr predicate, boolean wanted) {
    if (predicate instanceof Expr.Compare compare) {
      CompareOp op = wanted ? compare.op() : compare.op().negated();
      return new ColumnComparison(lowering).compile(op, compare.left(), compare.right());
    }
    if (predicate instanceof Expr.IsNull isNull) {
      Expr input = isNull.input();
      Condition defined =
          input.type().isFloatingPoint()
              ? lowering.reals().compile(input).defined()
              : lowering.numbers().compile(input).defined();
      return wanted ? Words.not(defined) : defined;
    }
    if (predicate instanceof Expr.In in && in.values().size() < MANY_TERMS) {
      List<Expr> comparisons = new ArrayList<>();
      in.values()
          .forEach(value -> comparisons.add(new Expr.Compare(CompareOp.EQUAL, in.input(), value)));
      return junction(predicate, comparisons, wanted, !wanted);
    }
    if (predicate instanceof Expr.Case choice) {
      return lowering.nested(() -> choose(choice, wanted), Condition.NEVER);
    }
    boolean triedTable = lowering.source().rootOf(predicate) != null;
    return builder.decline(
        triedTable ? builder.lastRefusal() : "a predicate over several columns has no kernel form",
        Condition.NEVER);
  }

  private Condition choose(Expr.Case choice, boolean wanted) {
    Condition rest = compile(choice.otherwise(), wanted);
    for (int index = choice.branches().size() - 1; index >= 0; index--) {
      Expr.When branch = choice.branches().get(index);
      rest = Words.choose(isTrue(branch.condition()), compile(branch.result(), wanted), rest);
    }
    return rest;
  }
}
