package org.warpsql.cpu.generate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Kernel;
import org.warpsql.compile.ir.Word;
import org.warpsql.cpu.wasm.Access;
import org.warpsql.cpu.wasm.Code;
import org.warpsql.cpu.wasm.Local;
import org.warpsql.cpu.wasm.Op;
import org.warpsql.cpu.wasm.ValueType;

/** Emits conditions for 16 rows at a time, each comparison in the narrowest lanes that hold it. */
final class VectorEmitter {
  private final Pass pass;
  private final Code code;
  private final Local firstRow;
  private final Map<Integer, Local> addressOfInput = new HashMap<>();

  /** Makes an emitter for one turn of a loop, whose rows are counted from {@code firstRow}. */
  VectorEmitter(Pass pass, Local firstRow) {
    this.pass = pass;
    this.code = pass.code();
    this.firstRow = firstRow;
  }

  /** Returns whether SIMD can test a condition. It has no gather and no division. */
  static boolean supports(Kernel kernel, Condition condition) {
    if (condition instanceof Condition.InBitset inBitset) {
      return inBitset.value() instanceof Word.Input input
          && kernel.inputWidths().get(input.slot()) == 1;
    }
    boolean supported = true;
    for (Condition term : termsOf(condition)) {
      supported &= supports(kernel, term);
    }
    for (Word operand : operandsOf(condition)) {
      supported &= supports(operand);
    }
    return supported;
  }

  private static boolean supports(Word word) {
    if (word instanceof Word.Arithmetic arithmetic) {
      return arithmetic.operation() != Word.Operation.DIVIDE
          && arithmetic.operation() != Word.Operation.REMAINDER
          && supports(arithmetic.left())
          && supports(arithmetic.right());
    }
    if (word instanceof Word.Select select) {
      return supportsInWords(select.condition())
          && supports(select.whenTrue())
          && supports(select.whenFalse());
    }
    return word instanceof Word.Input || word instanceof Word.Parameter;
  }

  private static boolean supportsInWords(Condition condition) {
    boolean supported = !(condition instanceof Condition.InBitset);
    for (Condition term : termsOf(condition)) {
      supported &= supportsInWords(term);
    }
    for (Word operand : operandsOf(condition)) {
      supported &= supports(operand);
    }
    return supported;
  }

  /** Pushes a byte of ones or zeros for each of the 16 rows from {@code offset}. */
  void pushMask(Condition condition, int offset) {
    if (condition instanceof Condition.InBitset inBitset) {
      testBitset(inBitset, offset);
    } else if (operandsOf(condition).isEmpty()) {
      combine(condition, term -> pushMask(term, offset));
    } else {
      Lanes lanes = lanesFor(operandsOf(condition));
      for (int part = 0; part < lanes.width; part++) {
        compare(condition, lanes, offset + part * lanes.count());
        if (lanes == Lanes.WORDS && part % 2 == 1) {
          code.op(Op.I16X8_NARROW_I32X4_S);
        }
      }
      if (lanes != Lanes.BYTES) {
        code.op(Op.I8X16_NARROW_I16X8_S);
      }
    }
  }

  private void pushWordMask(Condition condition, int offset) {
    if (operandsOf(condition).isEmpty()) {
      combine(condition, term -> pushWordMask(term, offset));
    } else {
      compare(condition, Lanes.WORDS, offset);
    }
  }

  private void combine(Condition condition, Consumer<Condition> pushTerm) {
    List<Condition> terms = termsOf(condition);
    boolean needsAll = condition instanceof Condition.And;
    if (terms.isEmpty()) {
      code.v128(needsAll ? 0xFF : 0);
    }
    for (int index = 0; index < terms.size(); index++) {
      pushTerm.accept(terms.get(index));
      if (index > 0) {
        code.op(needsAll ? Op.V128_AND : Op.V128_OR);
      }
    }
    if (condition instanceof Condition.Not) {
      code.op(Op.V128_NOT);
    }
  }

  private void compare(Condition condition, Lanes lanes, int offset) {
    List<Word> operands = operandsOf(condition);
    push(operands.get(0), lanes, offset);
    if (condition instanceof Condition.Within within) {
      push(within.low(), lanes, offset).op(lanes.subtract);
      push(within.span(), lanes, offset).op(lanes.lessOrEqual);
    } else if (condition instanceof Condition.OneOf oneOf) {
      Local value = pass.function().local(ValueType.V128);
      code.set(value).v128(0);
      for (Word.Parameter candidate : oneOf.candidates()) {
        push(candidate, lanes, offset).op(lanes.equal, value).op(Op.V128_OR);
      }
    } else {
      push(operands.get(1), lanes, offset);
      code.op(condition instanceof Condition.Equal ? lanes.equal : lanes.less);
    }
  }

  /** Looks up 256 bits by shuffling: the code's high bits pick a byte, and its low bits a bit. */
  private void testBitset(Condition.InBitset inBitset, int offset) {
    Local codes = pass.function().local(ValueType.V128);
    Local byteIndex = pass.function().local(ValueType.V128);
    Local bit = pass.function().local(ValueType.V128);
    push(inBitset.value(), Lanes.BYTES, offset).tee(codes).op(Op.I8X16_SHR_U, 3).set(byteIndex);
    code.get(bitsetHalf(inBitset.table(), 0)).op(Op.I8X16_SWIZZLE, byteIndex);
    code.get(bitsetHalf(inBitset.table(), 1)).get(byteIndex).get(constant(16)).op(Op.I8X16_SUB);
    code.op(Op.I8X16_SWIZZLE).op(Op.V128_OR);
    code.get(constant(1, 2, 4, 8, 16, 32, 64, 128)).get(codes).op(Op.V128_AND, constant(7));
    code.op(Op.I8X16_SWIZZLE).tee(bit).op(Op.V128_AND).op(Op.I8X16_EQ, bit);
  }

  private Local bitsetHalf(int table, int half) {
    Local address = pass.jobWord(Frame.table(table));
    return pass.function()
        .invariant(
            List.of("bitset", table, half),
            ValueType.V128,
            entry -> entry.get(address).access(Access.V128_LOAD, 16 * half));
  }

  private Local constant(int... pattern) {
    return pass.function()
        .invariant(
            List.of("constant", pattern[0], pattern.length),
            ValueType.V128,
            entry -> entry.v128(pattern));
  }

  private Code push(Word word, Lanes lanes, int offset) {
    if (word instanceof Word.Parameter parameter) {
      Local scalar = pass.parameter(parameter);
      return code.get(
          pass.function()
              .invariant(
                  List.of(parameter, lanes),
                  ValueType.V128,
                  entry -> entry.get(scalar).op(lanes.splat)));
    }
    if (word instanceof Word.Input input) {
      return load(input, lanes, offset);
    }
    if (word instanceof Word.Select select) {
      push(select.whenTrue(), lanes, offset);
      push(select.whenFalse(), lanes, offset);
      pushWordMask(select.condition(), offset);
      return code.op(Op.V128_BITSELECT);
    }
    Word.Arithmetic arithmetic = (Word.Arithmetic) word;
    push(arithmetic.left(), lanes, offset);
    push(arithmetic.right(), lanes, offset);
    return switch (arithmetic.operation()) {
      case ADD -> code.op(Op.I32X4_ADD);
      case SUBTRACT -> code.op(Op.I32X4_SUB);
      default -> code.op(Op.I32X4_MUL);
    };
  }

  private Code load(Word.Input input, Lanes lanes, int offset) {
    int width = widthOf(input);
    Local address = addressOfInput.get(input.slot());
    if (address == null) {
      address = pass.word();
      addressOfInput.put(input.slot(), address);
      pass.elementAddress(
          pass.segmentWord(Frame.input(input.slot())), width, () -> code.get(firstRow));
      code.set(address);
    }
    code.get(address);
    if (width == lanes.width) {
      return code.access(Access.V128_LOAD, offset * width);
    }
    if (width == 2) {
      return code.access(Access.V128_LOAD16X4_U, offset * width);
    }
    code.access(Access.V128_LOAD32_ZERO, offset);
    return code.op(Op.I16X8_EXTEND_LOW_I8X16_U).op(Op.I32X4_EXTEND_LOW_I16X8_U);
  }

  /** Narrow lanes serve inputs of one width and their parameters. Anything else needs words. */
  private Lanes lanesFor(List<Word> operands) {
    int width = 0;
    for (Word operand : operands) {
      if (operand instanceof Word.Input input && (width == 0 || width == widthOf(input))) {
        width = widthOf(input);
      } else if (!(operand instanceof Word.Parameter)) {
        return Lanes.WORDS;
      }
    }
    return width == 0 ? Lanes.WORDS : Lanes.ofWidth(width);
  }

  private int widthOf(Word.Input input) {
    return pass.kernel().inputWidths().get(input.slot());
  }

  private static List<Condition> termsOf(Condition condition) {
    if (condition instanceof Condition.Not not) {
      return List.of(not.input());
    }
    if (condition instanceof Condition.And and) {
      return and.terms();
    }
    return condition instanceof Condition.Or or ? or.terms() : List.of();
  }

  /** Returns the words that a comparison tests, and none for a combination of conditions. */
  private static List<Word> operandsOf(Condition condition) {
    if (condition instanceof Condition.Equal equal) {
      return List.of(equal.left(), equal.right());
    }
    if (condition instanceof Condition.Less less) {
      return List.of(less.left(), less.right());
    }
    if (condition instanceof Condition.Within within) {
      return List.of(within.value());
    }
    return condition instanceof Condition.OneOf oneOf ? List.of(oneOf.value()) : List.of();
  }
}
