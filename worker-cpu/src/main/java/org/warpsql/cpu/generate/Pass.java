package org.warpsql.cpu.generate;

import java.util.List;
import java.util.function.Consumer;
import org.warpsql.compile.ir.Kernel;
import org.warpsql.compile.ir.Word;
import org.warpsql.cpu.wasm.Access;
import org.warpsql.cpu.wasm.Code;
import org.warpsql.cpu.wasm.Function;
import org.warpsql.cpu.wasm.Local;
import org.warpsql.cpu.wasm.ModuleBuilder;
import org.warpsql.cpu.wasm.Op;
import org.warpsql.cpu.wasm.ValueType;

/** A function of (job, segment, state, bitmap) that goes once over a segment's rows. */
final class Pass {
  /** Stands in conditions for the running threshold of a top-k. */
  static final Word.Parameter THRESHOLD = new Word.Parameter(-1);

  private final Kernel kernel;
  private final Frame frame;
  private final Function function;

  Pass(ModuleBuilder module, String name, Kernel kernel) {
    this.kernel = kernel;
    this.frame = Frame.of(kernel);
    this.function = module.function(name, 4);
  }

  Kernel kernel() {
    return kernel;
  }

  Function function() {
    return function;
  }

  Code code() {
    return function.code();
  }

  Local state() {
    return function.parameter(2);
  }

  Local bitmap() {
    return function.parameter(3);
  }

  Local word() {
    return function.local(ValueType.I32);
  }

  Local jobWord(int index) {
    return wordOnEntry(function.parameter(0), index);
  }

  Local segmentWord(int index) {
    return wordOnEntry(function.parameter(1), index);
  }

  /** Returns a word of the thread's state as it was on entry. The pass may change the local. */
  Local stateWord(int index) {
    return wordOnEntry(state(), index);
  }

  /** Writes the local of {@link #stateWord} back. */
  void saveStateWord(int index) {
    code().get(state()).get(stateWord(index)).storeWord(index);
  }

  Local parameter(Word.Parameter parameter) {
    return parameter.equals(THRESHOLD)
        ? stateWord(Frame.STATE_THRESHOLD)
        : jobWord(frame.parameter(parameter.index()));
  }

  /** Pushes the address of an element of an array whose address is in a local. */
  void elementAddress(Local array, int width, Runnable pushIndex) {
    pushIndex.run();
    if (width > 1) {
      code().op(Op.I32_SHL, width / 2);
    }
    code().op(Op.I32_ADD, array);
  }

  /** Runs the body for each 64 rows, given the first of them and the address of their bits. */
  void forEachTile(Local firstRow, Local bitsAddress, Runnable body) {
    code().i32(0).set(firstRow).get(bitmap()).set(bitsAddress);
    code()
        .forEach(
            firstRow,
            segmentWord(Frame.SEGMENT_ROWS),
            64,
            () -> {
              body.run();
              code().advance(bitsAddress, 8);
            });
  }

  /** Runs the body for each set bit of a tile, lowest first, with that bit's row in a local. */
  void forEachBit(Local bits, Local firstRow, Local row, Runnable body) {
    Code code = code();
    code.whileTrue(
        () -> code.get(bits).i64(0).op(Op.I64_NE),
        () -> {
          code.get(bits).op(Op.I64_CTZ).op(Op.I32_WRAP_I64).op(Op.I32_ADD, firstRow).set(row);
          body.run();
          code.get(bits).i64(1).op(Op.I64_SUB).op(Op.I64_AND, bits).set(bits);
        });
  }

  /** Runs the body for each row whose bit is set. */
  void forEachPassingRow(Consumer<RowEmitter> body) {
    Local firstRow = word();
    Local bitsAddress = word();
    Local row = word();
    Local bits = function.local(ValueType.I64);
    forEachTile(
        firstRow,
        bitsAddress,
        () -> {
          code().get(bitsAddress).access(Access.I64_LOAD, 0).set(bits);
          forEachBit(bits, firstRow, row, () -> body.accept(new RowEmitter(this, row)));
        });
  }

  private Local wordOnEntry(Local block, int index) {
    return function.invariant(
        List.of(block, index), ValueType.I32, entry -> entry.loadWord(block, index));
  }
}
