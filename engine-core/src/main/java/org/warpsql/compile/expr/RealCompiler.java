package org.warpsql.compile.expr;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.DoubleCodes;
import org.warpsql.compile.ir.Word;
import org.warpsql.expr.Expr;
import org.warpsql.memory.Buffer;
import org.warpsql.storage.Column;
import org.warpsql.storage.Encoding;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.DoubleVector;

/**
 * Compiles DOUBLE arithmetic to the same IEEE operations that SQL does, so results are the same.
 */
final class RealCompiler {
  /** Powers of ten up to this are exact doubles. */
  private static final int MAX_SCALE = 22;

  private final Lowering lowering;
  private final KernelBuilder builder;

  RealCompiler(Lowering lowering) {
    this.lowering = lowering;
    this.builder = lowering.builder();
  }

  /** Takes an expression of type DOUBLE or FLOAT. */
  BoundedReal compile(Expr expr) {
    if (lowering.source().rootOf(expr) == null) {
      return byStructure(expr);
    }
    BoundedReal structural = builder.attempt(() -> byStructure(expr));
    if (structural == null && isStoredAsBits(expr)) {
      return builder.decline(builder.lastRefusal(), BoundedReal.NULL);
    }
    return structural != null ? structural : byTable(expr);
  }

  private boolean isStoredAsBits(Expr expr) {
    Column column = lowering.source().asStored(expr);
    return column != null && column.encoding() instanceof Encoding.DoubleBits;
  }

  private BoundedReal byStructure(Expr expr) {
    Column column = lowering.source().asStored(expr);
    if (column != null && column.encoding() instanceof Encoding.DoubleBits range) {
      return BoundedReal.ofCode(builder.words(column), builder.hasValue(column), range, builder);
    }
    if (expr.type().kind() != TypeKind.DOUBLE) {
      return builder.decline("kernels do no " + expr.type() + " arithmetic", BoundedReal.NULL);
    }
    if (column != null) {
      return ofDecimal(lowering.numbers().compileScaled(expr));
    }
    if (expr instanceof Expr.Constant constant) {
      return ofConstant((Double) constant.value());
    }
    if (expr instanceof Expr.Cast cast && cast.input().type().isNumeric()) {
      return cast.input().type().isFloatingPoint()
          ? compile(cast.input())
          : ofDecimal(lowering.numbers().compileScaled(cast.input()));
    }
    if (expr instanceof Expr.Case choice) {
      return lowering.nested(() -> choose(choice), BoundedReal.NULL);
    }
    if (expr instanceof Expr.Coalesce coalesce) {
      return lowering.nested(() -> firstDefined(coalesce.terms()), BoundedReal.NULL);
    }
    return ofOperator(expr);
  }

  private BoundedReal choose(Expr.Case choice) {
    BoundedReal value = compile(choice.otherwise());
    for (int index = choice.branches().size() - 1; index >= 0; index--) {
      Expr.When branch = choice.branches().get(index);
      Condition chosen = lowering.predicates().isTrue(branch.condition());
      value = compile(branch.result()).orElse(chosen, value);
    }
    return value;
  }

  private BoundedReal firstDefined(List<Expr> terms) {
    BoundedReal value = compile(terms.get(terms.size() - 1));
    for (int index = terms.size() - 2; index >= 0; index--) {
      BoundedReal first = compile(terms.get(index));
      value = first.orElse(first.defined(), value);
    }
    return value;
  }

  private BoundedReal ofOperator(Expr expr) {
    Word.Operation operation = expr instanceof Expr.Call call ? operationOf(call) : null;
    if (operation == null) {
      return builder.decline(
          "an expression over several columns has no kernel form", BoundedReal.NULL);
    }
    List<Expr> arguments = ((Expr.Call) expr).arguments();
    BoundedReal first = compile(arguments.get(0));
    if (arguments.size() == 2) {
      return first.apply(operation, compile(arguments.get(1)), builder);
    }
    return operation == Word.Operation.ADD
        ? first
        : first.apply(Word.Operation.MULTIPLY, ofConstant(-1.0), builder);
  }

  private static Word.@Nullable Operation operationOf(Expr.Call call) {
    for (Expr argument : call.arguments()) {
      if (!argument.type().equals(SqlType.DOUBLE)) {
        return null;
      }
    }
    return switch (call.function().name()) {
      case "+" -> Word.Operation.ADD;
      case "-" -> Word.Operation.SUBTRACT;
      case "*" -> Word.Operation.MULTIPLY;
      case "/" -> Word.Operation.DIVIDE;
      default -> null;
    };
  }

  /** An exact integer divided by a power of ten is how both storage and a cast make a double. */
  private BoundedReal ofDecimal(Scaled decimal) {
    Polynomial digits = decimal.digits();
    if (!Exact.isSmall(Reals.sizeOf(digits)) || decimal.scale() > MAX_SCALE) {
      return builder.decline(
          "a number converted to DOUBLE may have more than 53 bits", BoundedReal.NULL);
    }
    boolean neverZero = digits.low().signum() * digits.high().signum() > 0;
    BigInteger least = neverZero ? digits.low().abs().min(digits.high().abs()) : BigInteger.ONE;
    BoundedReal whole =
        new BoundedReal(
            Reals.of(digits, builder),
            digits.defined(),
            0,
            least.bitLength() - 1,
            digits.magnitude().bitLength(),
            neverZero);
    return decimal.scale() == 0
        ? whole
        : whole.apply(
            Word.Operation.DIVIDE, ofConstant(Numbers.nearPowerOfTen(decimal.scale())), builder);
  }

  private BoundedReal ofConstant(@Nullable Double constant) {
    double value = constant == null ? 1 : constant;
    DoubleRange range = new DoubleRange();
    range.include(value);
    BoundedReal loose =
        BoundedReal.ofCode(
            BoundedReal.codeOf(Reals.constant(value, builder)),
            constant == null ? Condition.NEVER : Condition.ALWAYS,
            range.toEncoding(),
            builder);
    return new BoundedReal(
        loose.value(), loose.defined(), loose.unit(), loose.bound() - 1, loose.bound(), value != 0);
  }

  /** Any function of one column: its code in a lookup table, then its two words in two more. */
  private BoundedReal byTable(Expr expr) {
    Coded coded = lowering.keys().byTable(expr, false);
    DoubleVector values = (DoubleVector) coded.everyValue();
    int size = coded.maxima().get(0) + 1;
    Buffer highs = lowering.tabulator().scratchTable(size);
    Buffer lows = lowering.tabulator().scratchTable(size);
    DoubleRange range = new DoubleRange();
    for (int code = 1; code < size; code++) {
      highs.set(code, DoubleCodes.high(values.get(code)));
      lows.set(code, DoubleCodes.low(values.get(code)));
      range.include(values.get(code));
    }
    Word code = coded.words().get(0);
    List<Word> words = List.of(builder.lookUp(highs, code), builder.lookUp(lows, code));
    return BoundedReal.ofCode(words, coded.defined(), range.toEncoding(), builder);
  }
}
