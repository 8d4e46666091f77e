package org.warpsql.cpu.generate;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.compile.ir.Condition;
import org.warpsql.cpu.wasm.Access;
import org.warpsql.cpu.wasm.Code;
import org.warpsql.cpu.wasm.Local;
import org.warpsql.cpu.wasm.Op;
import org.warpsql.cpu.wasm.ValueType;

/**
 * Generates the pass that writes a segment's bitmap: SIMD terms on every row, and then the others
 * on the rows that are left.
 */
final class FilterGenerator {
  private final Pass pass;
  private final Code code;
  private final Local firstRow;
  private final Local bitsAddress;

  private FilterGenerator(Pass pass) {
    this.pass = pass;
    this.code = pass.code();
    this.firstRow = pass.word();
    this.bitsAddress = pass.word();
  }

  static void generate(Pass pass, List<Condition> terms) {
    List<Condition> vectorTerms = new ArrayList<>();
    List<Condition> rowTerms = new ArrayList<>();
    for (Condition term : terms) {
      (VectorEmitter.supports(pass.kernel(), term) ? vectorTerms : rowTerms).add(term);
    }
    new FilterGenerator(pass).generate(vectorTerms, rowTerms);
  }

  private void generate(List<Condition> vectorTerms, List<Condition> rowTerms) {
    Local allPass = pass.segmentWord(Frame.SEGMENT_ALL_PASS);
    if (vectorTerms.isEmpty()) {
      setAll();
    } else {
      code.get(allPass).either(this::setAll, () -> testVectors(new Condition.And(vectorTerms)));
    }
    clearPadding();
    if (!rowTerms.isEmpty()) {
      code.get(allPass).op(Op.I32_EQZ).when(() -> testRows(new Condition.And(rowTerms)));
    }
  }

  private void setAll() {
    code.get(pass.bitmap()).i32(0xFF).i32(4 * Frame.BITMAP_WORDS).fill();
  }

  private void testVectors(Condition condition) {
    pass.forEachTile(
        firstRow,
        bitsAddress,
        () -> {
          VectorEmitter vectors = new VectorEmitter(pass, firstRow);
          for (int offset = 0; offset < 64; offset += 16) {
            code.get(bitsAddress);
            vectors.pushMask(condition, offset);
            code.op(Op.I8X16_BITMASK).access(Access.I32_STORE16, offset / 8);
          }
        });
  }

  private void clearPadding() {
    Local rows = pass.segmentWord(Frame.SEGMENT_ROWS);
    code.get(rows).op(Op.I32_AND, 63);
    code.when(
        () -> {
          code.get(rows).op(Op.I32_SHR_U, 6).op(Op.I32_SHL, 3).op(Op.I32_ADD, pass.bitmap());
          code.tee(bitsAddress).get(bitsAddress).access(Access.I64_LOAD, 0);
          code.i64(1).get(rows).op(Op.I64_EXTEND_I32_U).op(Op.I64_SHL).i64(1).op(Op.I64_SUB);
          code.op(Op.I64_AND).access(Access.I64_STORE, 0);
        });
  }

  private void testRows(Condition condition) {
    Local row = pass.word();
    Local bits = pass.function().local(ValueType.I64);
    Local kept = pass.function().local(ValueType.I64);
    pass.forEachTile(
        firstRow,
        bitsAddress,
        () -> {
          code.get(bitsAddress).access(Access.I64_LOAD, 0).set(bits).i64(0).set(kept);
          pass.forEachBit(
              bits,
              firstRow,
              row,
              () -> {
                // A shift counts modulo 64, so the row is its own bit position.
                new RowEmitter(pass, row).push(condition).op(Op.I64_EXTEND_I32_U);
                code.get(row).op(Op.I64_EXTEND_I32_U).op(Op.I64_SHL).op(Op.I64_OR, kept).set(kept);
              });
          code.get(bitsAddress).get(kept).access(Access.I64_STORE, 0);
        });
  }
}
