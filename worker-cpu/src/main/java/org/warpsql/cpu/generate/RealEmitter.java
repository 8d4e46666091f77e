package org.warpsql.cpu.generate;

import java.util.HashMap;
import java.util.Map;
import org.warpsql.compile.ir.Real;
import org.warpsql.compile.ir.Word;
import org.warpsql.cpu.wasm.Code;
import org.warpsql.cpu.wasm.Function;
import org.warpsql.cpu.wasm.Local;
import org.warpsql.cpu.wasm.Op;
import org.warpsql.cpu.wasm.ValueType;

/** Emits doubles for one row, and converts between them and their order-preserving codes. */
final class RealEmitter {
  private final Function function;
  private final Code code;
  private final RowEmitter words;
  private final Map<Real, Local> computed = new HashMap<>();

  RealEmitter(Function function, RowEmitter words) {
    this.function = function;
    this.code = function.code();
    this.words = words;
  }

  /** Pushes the double with a code, without making the code where it has the double already. */
  Code push(Word high, Word low) {
    if (high instanceof Word.CodeOf codeOf && low.equals(new Word.CodeOf(codeOf.value(), false))) {
      return push(codeOf.value());
    }
    Local bits = function.local(ValueType.I64);
    words.push(high).op(Op.I64_EXTEND_I32_U).i64(32).op(Op.I64_SHL);
    words.push(low).op(Op.I64_EXTEND_I32_U).op(Op.I64_OR).tee(bits);
    // Clears the top bit of a positive value's code, and inverts all of a negative one's.
    code.get(bits).i64(63).op(Op.I64_SHR_S).i64(1).op(Op.I64_SHR_U).op(Op.I64_XOR);
    return code.i64(-1).op(Op.I64_XOR).op(Op.F64_REINTERPRET_I64);
  }

  /** Pushes a double's code as an i64. */
  Code pushCode(Real real) {
    Local bits = function.local(ValueType.I64);
    push(real).op(Op.I64_REINTERPRET_F64).tee(bits).get(bits).i64(63).op(Op.I64_SHR_S);
    return code.i64(1).i64(63).op(Op.I64_SHL).op(Op.I64_OR).op(Op.I64_XOR);
  }

  private Code push(Real real) {
    Local local = computed.get(real);
    if (local == null) {
      compute(real);
      local = function.local(ValueType.F64);
      code.set(local);
      computed.put(real, local);
    }
    return code.get(local);
  }

  private void compute(Real real) {
    if (real instanceof Real.FromCode fromCode) {
      push(fromCode.high(), fromCode.low());
    } else if (real instanceof Real.FromWord fromWord) {
      words.push(fromWord.word()).op(Op.I64_EXTEND_I32_U).op(Op.F64_CONVERT_I64_S);
    } else if (real instanceof Real.Total total) {
      words.group().pushTotal(total.measure());
    } else {
      Real.Arithmetic arithmetic = (Real.Arithmetic) real;
      push(arithmetic.left());
      push(arithmetic.right()).op(opOf(arithmetic.operation()));
    }
  }

  private static Op opOf(Word.Operation operation) {
    return switch (operation) {
      case ADD -> Op.F64_ADD;
      case SUBTRACT -> Op.F64_SUB;
      case MULTIPLY -> Op.F64_MUL;
      default -> Op.F64_DIV;
    };
  }
}
