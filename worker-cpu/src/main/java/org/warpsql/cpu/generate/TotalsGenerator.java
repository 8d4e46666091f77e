package org.warpsql.cpu.generate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Kernel;
import org.warpsql.compile.ir.Measure;
import org.warpsql.compile.ir.Word;
import org.warpsql.cpu.wasm.Access;
import org.warpsql.cpu.wasm.Code;
import org.warpsql.cpu.wasm.Local;
import org.warpsql.cpu.wasm.Op;
import org.warpsql.cpu.wasm.ValueType;

/**
 * Generates counts, and sums of narrow columns, that have no keys. It never visits a single row:
 * the bitmap is counted a tile at a time, and masks the columns eight rows at a time.
 */
final class TotalsGenerator {
  private static final int LANES = 8;

  private final Pass pass;
  private final Code code;
  private final Local firstRow;
  private final Local bitsAddress;
  private final Local count;

  /** Four 32-bit sums of a column. A segment of 16-bit codes cannot fill even their total. */
  private record Total(RecordLayout.Field field, Word.Input input, Local lanes) {}

  private TotalsGenerator(Pass pass) {
    this.pass = pass;
    code = pass.code();
    firstRow = pass.word();
    bitsAddress = pass.word();
    count = pass.function().local(ValueType.I64);
  }

  static boolean supports(Kernel kernel, RecordLayout layout) {
    boolean supported = true;
    for (RecordLayout.Field field : layout.fields()) {
      Measure measure = field.measure();
      supported &=
          measure.when().equals(Condition.ALWAYS)
              && field.form() != RecordLayout.Form.SPLIT_SUM
              && (measure instanceof Measure.Count || summedInput(kernel, measure) != null);
    }
    return supported;
  }

  static void generate(Pass pass, RecordLayout layout) {
    new TotalsGenerator(pass).generate(layout);
  }

  private static Word.@Nullable Input summedInput(Kernel kernel, Measure measure) {
    return measure instanceof Measure.Sum sum
            && sum.factors().size() == 1
            && sum.factors().get(0) instanceof Word.Input input
            && kernel.inputWidths().get(input.slot()) <= 2
        ? input
        : null;
  }

  private void generate(RecordLayout layout) {
    List<RecordLayout.Field> fields = layout.fields();
    List<Total> totals = new ArrayList<>();
    for (RecordLayout.Field field : fields) {
      Word.Input input = summedInput(pass.kernel(), field.measure());
      if (input != null) {
        totals.add(new Total(field, input, pass.function().local(ValueType.V128)));
      }
    }
    Local bits = pass.function().local(ValueType.I64);
    pass.forEachTile(
        firstRow,
        bitsAddress,
        () -> {
          code.get(bitsAddress).access(Access.I64_LOAD, 0).tee(bits).op(Op.I64_POPCNT);
          code.op(Op.I64_ADD, count).set(count);
          if (!totals.isEmpty()) {
            code.get(bits).i64(0).op(Op.I64_NE).when(() -> addTile(totals));
          }
        });
    Accumulators cells =
        new Accumulators(pass.function(), layout, pass.stateWord(Frame.STATE_RECORDS));
    for (RecordLayout.Field field : fields) {
      if (field.measure() instanceof Measure.Count) {
        cells.addToCell(4 * field.word(), () -> code.get(count));
      }
    }
    totals.forEach(total -> cells.addToCell(4 * total.field().word(), () -> pushSum(total)));
  }

  private void addTile(List<Total> totals) {
    Local bitOfLane =
        pass.function()
            .invariant(
                "bitOfLane",
                ValueType.V128,
                entry -> entry.v128(1, 0, 2, 0, 4, 0, 8, 0, 16, 0, 32, 0, 64, 0, 128, 0));
    Local mask = pass.function().local(ValueType.V128);
    for (int row = 0; row < 64; row += LANES) {
      code.get(bitsAddress).access(Access.V128_LOAD8_SPLAT, row / LANES);
      code.op(Op.V128_AND, bitOfLane).op(Op.I16X8_EQ, bitOfLane).set(mask);
      for (Total total : totals) {
        pushCodes(total.input(), row);
        code.op(Op.V128_AND, mask).op(Op.I32X4_EXTADD_PAIRWISE_I16X8_U);
        code.op(Op.I32X4_ADD, total.lanes()).set(total.lanes());
      }
    }
  }

  private void pushCodes(Word.Input input, int row) {
    int width = pass.kernel().inputWidths().get(input.slot());
    Local column = pass.segmentWord(Frame.input(input.slot()));
    pass.elementAddress(column, width, () -> code.get(firstRow));
    code.access(width == 1 ? Access.V128_LOAD8X8_U : Access.V128_LOAD, row * width);
  }

  private void pushSum(Total total) {
    code.i32(0);
    for (int lane = 0; lane < 4; lane++) {
      code.get(total.lanes()).extractWord(lane).op(Op.I32_ADD);
    }
    code.op(Op.I64_EXTEND_I32_U);
    if (total.field().form() == RecordLayout.Form.PACKED_SUM) {
      code.i64(RecordLayout.SHORT_COUNT_BITS).op(Op.I64_SHL);
    }
  }
}
