package org.warpsql.cpu.generate;

import org.warpsql.compile.ir.Word;
import org.warpsql.cpu.wasm.Access;
import org.warpsql.cpu.wasm.Code;
import org.warpsql.cpu.wasm.Local;
import org.warpsql.cpu.wasm.Op;

/** Emits reads of the finished group record whose address is in a local. */
record GroupFields(Code code, RecordLayout layout, Local record) {
  void pushWord(Word.Accumulated word) {
    RecordLayout.Field field = layout.fields().get(word.measure());
    code.loadWord(record, field.word() + word.word()).op(Op.I32_AND, field.countMask());
  }

  /** Pushes a count or a sum as an f64. */
  void pushTotal(int measure) {
    RecordLayout.Field field = layout.fields().get(measure);
    int offset = 4 * field.word();
    if (field.form() == RecordLayout.Form.COMPENSATED) {
      code.get(record).access(Access.F64_LOAD, offset);
      code.get(record).access(Access.F64_LOAD, offset + 8).op(Op.F64_ADD);
      return;
    }
    code.get(record).access(Access.I64_LOAD, offset);
    switch (field.form()) {
      case PACKED_COUNT -> code.i64(field.countMask()).op(Op.I64_AND);
      case PACKED_SUM -> code.i64(RecordLayout.SHORT_COUNT_BITS).op(Op.I64_SHR_U);
      case SPLIT_SUM ->
          code.get(record)
              .access(Access.I64_LOAD, offset + 8)
              .i64(32)
              .op(Op.I64_SHL)
              .op(Op.I64_ADD);
      default -> {
        // The cell is the total.
      }
    }
    code.op(Op.F64_CONVERT_I64_S);
  }
}
