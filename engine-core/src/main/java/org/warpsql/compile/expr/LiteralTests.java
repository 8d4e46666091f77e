package org.warpsql.compile.expr;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Word;
import org.warpsql.compile.lookup.Source;
import org.warpsql.compile.lookup.Tabulation;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.LikePattern;
import org.warpsql.storage.Column;
import org.warpsql.storage.Encoding;
import org.warpsql.type.TypeKind;

/** The tests of one column against literals that need no evaluation for each distinct value. */
final class LiteralTests {
  private static final String NO_ESCAPE = "";
  private static final int MAX_BITSET_CODE_BITS = 25;

  private final Lowering lowering;
  private final KernelBuilder builder;
  private final Source source;
  private final RangeResolver ranges;

  private record Like(Column column, Encoding.Text text, LikePattern pattern) {}

  LiteralTests(Lowering lowering) {
    this.lowering = lowering;
    this.builder = lowering.builder();
    this.source = lowering.source();
    this.ranges = new RangeResolver(source);
  }

  /** Returns the codes for which a predicate has the wanted outcome, if they are one range. */
  @Nullable CodeRange asRange(Expr predicate, boolean wanted) {
    if (predicate instanceof Expr.Not not) {
      return asRange(not.input(), !wanted);
    }
    if (predicate instanceof Expr.Compare compare) {
      CompareOp op = wanted ? compare.op() : compare.op().negated();
      return op == CompareOp.NOT_EQUAL || op == CompareOp.DISTINCT ? null : resolve(compare, op);
    }
    Column column = source.asStored(predicate);
    if (column != null) {
      return ranges.resolve(predicate, CompareOp.EQUAL, wanted ? 1 : 0);
    }
    Like like = wanted ? asLike(predicate) : null;
    return like == null ? null : rangeOf(like);
  }

  /** Returns the condition for the wanted outcome, or null if this is no such test. */
  @Nullable Condition compile(Expr predicate, boolean wanted) {
    CodeRange range = asRange(predicate, wanted);
    if (range != null) {
      return range.toCondition(builder);
    }
    if (predicate instanceof Expr.Compare compare) {
      return compileUnequal(compare, wanted ? compare.op() : compare.op().negated());
    }
    if (predicate instanceof Expr.IsNull isNull) {
      Column column = source.asStored(isNull.input());
      if (column == null) {
        return null;
      }
      Condition allZero = Words.allZero(builder.words(column));
      return wanted ? allZero : Words.not(allZero);
    }
    if (predicate instanceof Expr.In in) {
      return compileIn(in, wanted);
    }

    Like like = asLike(predicate);
    Condition matches = like == null ? null : compileLike(predicate, like);
    return like == null || matches == null ? null : outcome(like.column(), matches, wanted);
  }

  boolean needsNoEvaluation(Expr predicate) {
    if (predicate instanceof Expr.Not not) {
      return needsNoEvaluation(not.input());
    }
    Like like = asLike(predicate);
    if (like != null) {
      return like.pattern().kind() != LikePattern.Kind.GENERAL;
    }
    boolean isJunction = predicate instanceof Expr.And || predicate instanceof Expr.Or;
    for (Expr operand : Exprs.children(predicate)) {
      boolean isPlain = operand instanceof Expr.Constant || source.asStored(operand) != null;
      if (isJunction ? !needsNoEvaluation(operand) : !isPlain) {
        return false;
      }
    }
    return !(predicate instanceof Expr.Call);
  }

  private @Nullable CodeRange resolve(Expr.Compare compare, CompareOp op) {
    CompareOp plain = op == CompareOp.NOT_DISTINCT ? CompareOp.EQUAL : op;
    if (compare.right() instanceof Expr.Constant literal && literal.value() != null) {
      return ranges.resolve(compare.left(), plain, literal.value());
    }
    if (compare.left() instanceof Expr.Constant literal && literal.value() != null) {
      return ranges.resolve(compare.right(), plain.swapped(), literal.value());
    }
    return null;
  }

  private @Nullable Condition compileUnequal(Expr.Compare compare, CompareOp op) {
    CodeRange equal =
        op == CompareOp.NOT_EQUAL || op == CompareOp.DISTINCT
            ? resolve(compare, CompareOp.EQUAL)
            : null;
    if (equal == null) {
      return null;
    }
    Condition isEqual = equal.toCondition(builder);
    return op == CompareOp.DISTINCT ? Words.not(isEqual) : outcome(equal.column(), isEqual, false);
  }

  private @Nullable Condition compileIn(Expr.In in, boolean wanted) {
    Column column = source.asStored(in.input());
    if (column == null || column.planeCount() > 1) {
      return null;
    }
    List<Integer> codes = new ArrayList<>();
    boolean hasNull = false;
    for (Expr value : in.values()) {
      if (!(value instanceof Expr.Constant literal)) {
        return null;
      }
      if (literal.value() == null) {
        hasNull = true;
        continue;
      }
      CodeRange range = ranges.resolve(in.input(), CompareOp.EQUAL, literal.value());
      if (range == null || !range.single()) {
        return null;
      }
      codes.add(range.firstWord());
    }
    if (hasNull && !wanted) {
      return Condition.NEVER; // A value that matches nothing else may still be the NULL.
    }
    Condition listed =
        codes.size() < PredicateCompiler.MANY_TERMS
            ? oneOf(column, codes)
            : inBitset(column, codes);
    return listed == null ? null : outcome(column, listed, wanted);
  }

  private Condition oneOf(Column column, List<Integer> codes) {
    List<Word.Parameter> candidates = new ArrayList<>();
    codes.forEach(code -> candidates.add(builder.parameter(code)));
    return codes.isEmpty()
        ? Condition.NEVER
        : new Condition.OneOf(builder.code(column), candidates);
  }

  private @Nullable Condition inBitset(Column column, List<Integer> codes) {
    BigInteger greatest = column.maximumCode();
    if (greatest.bitLength() > MAX_BITSET_CODE_BITS) {
      return null;
    }
    Tabulation.Bits bits = lowering.tabulator().bitsOfCodes(greatest.intValue(), codes);
    return new Condition.InBitset(builder.table(bits.words()), builder.code(column));
  }

  private @Nullable Condition compileLike(Expr predicate, Like like) {
    CodeRange range = rangeOf(like);
    if (range != null) {
      return range.toCondition(builder);
    }
    if (like.pattern().kind() == LikePattern.Kind.GENERAL || like.pattern().literal().isEmpty()) {
      return null;
    }
    Tabulation.Bits bits = lowering.tabulator().matches(predicate, like.text(), like.pattern());
    return bits == null
        ? null
        : new Condition.InBitset(builder.table(bits.words()), builder.code(like.column()));
  }

  private static @Nullable CodeRange rangeOf(Like like) {
    String literal = like.pattern().literal();
    return switch (like.pattern().kind()) {
      case EXACT ->
          RangeResolver.ofText(like.column(), like.text().dictionary(), CompareOp.EQUAL, literal);
      case PREFIX -> RangeResolver.ofPrefix(like.column(), like.text().dictionary(), literal);
      default -> null;
    };
  }

  /** Recognizes LIKE, and the functions that mean a LIKE, on a stored column with literals. */
  private @Nullable Like asLike(Expr predicate) {
    if (!(predicate instanceof Expr.Call call) || call.arguments().size() < 2) {
      return null;
    }
    Column column = source.asStored(call.arguments().get(0));
    String text = textOf(call.arguments().get(1));
    String escape = call.arguments().size() > 2 ? textOf(call.arguments().get(2)) : NO_ESCAPE;
    if (column == null
        || column.field().type().kind() != TypeKind.VARCHAR
        || !(column.encoding() instanceof Encoding.Text encoding)
        || text == null
        || escape == null) {
      return null;
    }
    LikePattern pattern = patternOf(call.function().name(), text, escape);
    return pattern == null ? null : new Like(column, encoding, pattern);
  }

  private static @Nullable LikePattern patternOf(String function, String text, String escape) {
    try {
      return switch (function) {
        case "like" -> LikePattern.parse(text, escape);
        case "contains" -> LikePattern.parse("%" + escaped(text) + "%", "!");
        case "starts_with" -> LikePattern.parse(escaped(text) + "%", "!");
        case "ends_with" -> LikePattern.parse("%" + escaped(text), "!");
        default -> null;
      };
    } catch (WarpException badPattern) {
      return null; // It is an error only if a row reaches it.
    }
  }

  private static String escaped(String text) {
    return text.replace("!", "!!").replace("%", "!%").replace("_", "!_");
  }

  private static @Nullable String textOf(Expr expr) {
    return expr instanceof Expr.Constant constant && constant.value() instanceof String text
        ? text
        : null;
  }

  /** Turns the condition that a test is true into the one wanted. NULL is not false either. */
  private Condition outcome(Column column, Condition isTrue, boolean wanted) {
    return wanted ? isTrue : Words.and(Words.not(isTrue), builder.hasValue(column));
  }
}
