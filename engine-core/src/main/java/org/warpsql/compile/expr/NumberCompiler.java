package org.warpsql.compile.expr;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Word;
import org.warpsql.compile.lookup.Codes;
import org.warpsql.expr.Expr;
import org.warpsql.memory.Buffer;
import org.warpsql.storage.Column;
import org.warpsql.storage.Encoding;
import org.warpsql.type.Layout;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/**
 * Compiles arithmetic over any number of columns to polynomials in their codes.
 *
 * <p>A kernel cannot fail, so each step is proved free of overflow from the columns' ranges. Where
 * the proof fails, an {@link OverflowGuard} watches the step, or the expression is declined.
 */
final class NumberCompiler {
  private static final int MAX_LITERAL_DIGITS = 9;
  private static final BigInteger WORD_MAXIMUM = Exact.unsignedToBig(-1);

  private final Lowering lowering;
  private final KernelBuilder builder;

  NumberCompiler(Lowering lowering) {
    this.lowering = lowering;
    this.builder = lowering.builder();
  }

  /** Returns the stored number of an expression of an exact type. */
  Polynomial compile(Expr expr) {
    if (!isExact(expr.type())) {
      return builder.decline(
          "kernels do no " + expr.type() + " arithmetic outside a sum", Polynomial.NULL);
    }
    return compileScaled(expr).digits();
  }

  /** Also takes a DOUBLE, for a sum. */
  Scaled compileScaled(Expr expr) {
    if (lowering.source().rootOf(expr) == null || !isExact(expr.type())) {
      return byStructure(expr);
    }
    Scaled structural = builder.attempt(() -> byStructure(expr));
    return structural != null ? structural : byTable(expr);
  }

  private Scaled byStructure(Expr expr) {
    SqlType type = expr.type();
    if (!isExact(type) && type.kind() != TypeKind.DOUBLE) {
      return builder.decline("kernels do no " + type + " arithmetic", Scaled.NULL);
    }
    Column column = lowering.source().asStored(expr);
    if (column != null) {
      return ofColumn(column).withinLimits(builder);
    }
    if (expr instanceof Expr.Constant constant) {
      return ofConstant(constant);
    }
    if (expr instanceof Expr.Case choice) {
      return lowering.nested(() -> choose(choice), Scaled.NULL);
    }
    if (expr instanceof Expr.Coalesce coalesce) {
      return lowering.nested(() -> firstDefined(coalesce.terms()), Scaled.NULL);
    }
    Scaled computed = compute(expr);
    if (computed == null) {
      return builder.decline("an expression over several columns has no kernel form", Scaled.NULL);
    }
    return isExact(type)
        ? checked(computed.withinLimits(builder), type)
        : computed.rounded().withinLimits(builder);
  }

  /** A branch can overflow only in the rows that take it, so its guards watch no others. */
  private Scaled choose(Expr.Case choice) {
    List<Condition> guards = builder.guards();
    int firstGuard = guards.size();
    Scaled value = compileScaled(choice.otherwise());
    for (int index = choice.branches().size() - 1; index >= 0; index--) {
      Expr.When branch = choice.branches().get(index);
      int endOfRest = guards.size();
      Condition chosen = lowering.predicates().isTrue(branch.condition());
      restrictGuards(firstGuard, endOfRest, Words.not(chosen));
      int firstOfBranch = guards.size();
      value = compileScaled(branch.result()).orElse(chosen, value).withinLimits(builder);
      restrictGuards(firstOfBranch, guards.size(), chosen);
    }
    return value;
  }

  private void restrictGuards(int first, int end, Condition reached) {
    for (int index = first; index < end; index++) {
      builder.guards().set(index, Words.and(reached, builder.guards().get(index)));
    }
  }

  private Scaled firstDefined(List<Expr> terms) {
    Scaled value = compileScaled(terms.get(terms.size() - 1));
    for (int index = terms.size() - 2; index >= 0; index--) {
      Scaled first = compileScaled(terms.get(index));
      Polynomial digits = first.digits();
      Polynomial present =
          new Polynomial(digits.terms(), Condition.ALWAYS, digits.low(), digits.high());
      value =
          new Scaled(present, first.scale(), first.error())
              .orElse(digits.defined(), value)
              .withinLimits(builder);
    }
    return value;
  }

  /** Returns the unrounded, unchecked result of a cast or an operator, or null for any other. */
  private @Nullable Scaled compute(Expr expr) {
    if (expr instanceof Expr.Cast cast) {
      SqlType from = cast.input().type();
      if (from.kind() == TypeKind.BOOLEAN && cast.type().isInteger()) {
        return lowering.nested(() -> ofPredicate(cast.input()), Scaled.NULL);
      }
      boolean widens =
          isExact(from) && (!isExact(cast.type()) || from.scale() <= cast.type().scale());
      return widens && from.isNumeric() && cast.type().isNumeric()
          ? compileScaled(cast.input())
          : null;
    }
    if (expr instanceof Expr.Call call && isWholeDivision(call)) {
      BigInteger divisor = compile(call.arguments().get(1)).low();
      boolean remainder = call.function().name().equals("%");
      return new Scaled(
          compile(call.arguments().get(0)).divided(divisor, remainder, builder), 0, 0);
    }
    if (!(expr instanceof Expr.Call call) || !isPlainArithmetic(call)) {
      return null;
    }
    Scaled first = compileScaled(call.arguments().get(0));
    boolean subtracts = call.function().name().equals("-");
    if (call.arguments().size() == 1) {
      return subtracts ? first.negated() : first;
    }
    Scaled second = compileScaled(call.arguments().get(1));
    if (call.function().name().equals("*")) {
      return first.times(second, builder);
    }
    return first.plus(subtracts ? second.negated() : second);
  }

  private static boolean isWholeDivision(Expr.Call call) {
    String name = call.function().name();
    return (name.equals("%") || name.equals("//"))
        && call.type().isInteger()
        && call.arguments().get(1) instanceof Expr.Constant;
  }

  private static boolean isPlainArithmetic(Expr.Call call) {
    String name = call.function().name();
    boolean numeric = call.type().isNumeric();
    for (Expr argument : call.arguments()) {
      numeric &= argument.type().isNumeric() || argument.type().kind() == TypeKind.DATE;
    }
    return numeric && (name.equals("+") || name.equals("-") || name.equals("*"));
  }

  private Scaled checked(Scaled value, SqlType type) {
    if (value.scale() > type.scale()) {
      return builder.decline("a decimal result is rounded", Scaled.NULL);
    }
    Scaled stored = value.withScale(type.scale());
    if (stored.digits().low().compareTo(type.minimum()) < 0
        || stored.digits().high().compareTo(type.maximum()) > 0) {
      return new Scaled(OverflowGuard.guard(stored.digits(), type, builder), type.scale(), 0);
    }
    return stored;
  }

  private Scaled ofColumn(Column column) {
    if (!(column.encoding() instanceof Encoding.Linear linear)) {
      return builder.decline(
          "column " + column.field().name() + " needs true 64-bit arithmetic", Scaled.NULL);
    }
    List<Polynomial.Term> terms = new ArrayList<>();
    terms.add(Polynomial.Term.constant(linear.base()));
    List<Word> words = builder.words(column);
    for (int plane = 0; plane < words.size(); plane++) {
      int shift = 32 * (words.size() - 1 - plane);
      BigInteger maximum = plane == 0 ? column.maximumCode().shiftRight(shift) : WORD_MAXIMUM;
      terms.add(Polynomial.Term.of(linear.step().shiftLeft(shift), words.get(plane), maximum));
    }
    BigInteger low = linear.base().add(linear.step().multiply(column.minimumCode()));
    BigInteger high = linear.base().add(linear.step().multiply(column.maximumCode()));
    Polynomial digits =
        new Polynomial(terms, builder.hasValue(column), low, Codes.hasNoValue(column) ? low : high);
    SqlType type = column.field().type();
    return isExact(type)
        ? new Scaled(digits, type.scale(), 0)
        : new Scaled(digits, linear.decimalScale(), 0).rounded();
  }

  private Scaled ofConstant(Expr.Constant constant) {
    Object value = constant.value();
    if (value == null) {
      return new Scaled(Polynomial.NULL, constant.type().scale(), 0);
    }
    if (!(value instanceof Double number)) {
      return new Scaled(Polynomial.constant(Numbers.toBig(value)), constant.type().scale(), 0);
    }
    for (int scale = 0; scale <= MAX_LITERAL_DIGITS; scale++) {
      double power = Numbers.nearPowerOfTen(scale);
      double digits = Math.rint(number * power);
      if (Exact.isSmall(digits) && digits / power == number) {
        return new Scaled(Polynomial.constant(Exact.toBig(digits)), scale, 0).rounded();
      }
    }
    return builder.decline("a DOUBLE literal is no short decimal", Scaled.NULL);
  }

  private Scaled ofPredicate(Expr predicate) {
    Condition isTrue = lowering.predicates().compile(predicate, true);
    Condition defined = Words.or(isTrue, lowering.predicates().compile(predicate, false));
    List<Polynomial.Term> one = List.of(new Polynomial.Term(BigInteger.ONE, List.of(), isTrue));
    return new Scaled(new Polynomial(one, defined, BigInteger.ZERO, BigInteger.ONE), 0, 0);
  }

  /** Any exact function of one column: its code in a lookup table, then its value in another. */
  private Scaled byTable(Expr expr) {
    Coded coded = lowering.keys().byTable(expr, false);
    Vector results = coded.everyValue();
    int size = coded.maxima().get(0) + 1;
    double low = size == 1 ? 0 : numberAt(results, 1);
    double high = low;
    for (int code = 2; code < size; code++) {
      low = Math.min(low, numberAt(results, code));
      high = Math.max(high, numberAt(results, code));
    }
    if (!Exact.isSmall(low) || !Exact.isSmall(high) || high - low >= Exact.WORD) {
      return builder.decline("the results of an expression span more than 32 bits", Scaled.NULL);
    }
    Buffer offsets = lowering.tabulator().scratchTable(size);
    for (int code = 1; code < size; code++) {
      offsets.set(code, Exact.toWord(numberAt(results, code) - low));
    }
    Word offset = builder.lookUp(offsets, coded.words().get(0));
    List<Polynomial.Term> terms =
        List.of(
            Polynomial.Term.constant(Exact.toBig(low)),
            Polynomial.Term.of(BigInteger.ONE, offset, Exact.toBig(high - low)));
    return new Scaled(
        new Polynomial(terms, coded.defined(), Exact.toBig(low), Exact.toBig(high)),
        expr.type().scale(),
        0);
  }

  private static double numberAt(Vector vector, int row) {
    return vector instanceof IntVector ints ? ints.get(row) : ((ExactVector) vector).get(row);
  }

  private static boolean isExact(SqlType type) {
    return type.layout() == Layout.INT || type.layout() == Layout.EXACT;
  }
}
