package org.warpsql.cpu.generate;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.compile.ir.Key;
import org.warpsql.compile.ir.Sink;
import org.warpsql.cpu.wasm.Code;
import org.warpsql.cpu.wasm.Local;
import org.warpsql.cpu.wasm.Op;

/**
 * Generates a top-k: a heap of sort records with the greatest on top. It starts full of records of
 * all ones, so a row only ever replaces the top, and one record of zeros follows its end.
 */
final class HeapGenerator {
  private HeapGenerator() {}

  static void generate(Pass pass, Shape shape) {
    Code code = pass.code();
    Local top = pass.stateWord(Frame.STATE_RECORDS);
    pass.forEachPassingRow(
        row -> {
          List<Local> record = recordOf(pass, row, shape);
          code.get(record.get(0)).loadWord(top, 0).op(Op.I32_LE_U);
          code.when(
              () -> {
                pushBelow(code, record, top);
                code.when(() -> replaceTop(pass, record));
              });
        });
    lowerThreshold(pass, (Sink.Sort) shape.kernel().sink());
  }

  private static void replaceTop(Pass pass, List<Local> record) {
    Code code = pass.code();
    int words = record.size();
    int bytes = 4 * words;
    Local top = pass.stateWord(Frame.STATE_RECORDS);
    Local hole = pass.word();
    Local child = pass.word();
    code.get(top).set(hole);
    code.block(
        placed ->
            code.loop(
                again -> {
                  code.get(hole).op(Op.I32_SUB, top).op(Op.I32_SHL, 1).op(Op.I32_ADD, bytes);
                  code.tee(child).get(pass.jobWord(Frame.JOB_SIZE)).op(Op.I32_MUL, bytes);
                  code.op(Op.I32_GE_U).branchIf(placed).get(child).op(Op.I32_ADD, top).set(child);
                  RowEmitter.pushLess(
                      code,
                      words,
                      word -> code.loadWord(child, word),
                      word -> code.loadWord(child, words + word));
                  code.op(Op.I32_MUL, bytes).op(Op.I32_ADD, child).set(child);
                  pushBelow(code, record, child);
                  code.op(Op.I32_EQZ).branchIf(placed);
                  copy(code, hole, child, words);
                  code.get(child).set(hole).branch(again);
                }));
    store(code, hole, record);
  }

  private static void pushBelow(Code code, List<Local> record, Local other) {
    RowEmitter.pushLess(
        code,
        record.size(),
        word -> code.get(record.get(word)),
        word -> code.loadWord(other, word));
  }

  /** The threshold never passes the key's maximum, so that it fits the key's SIMD lanes. */
  private static void lowerThreshold(Pass pass, Sink.Sort sort) {
    Code code = pass.code();
    Local threshold = pass.stateWord(Frame.STATE_THRESHOLD);
    Local maximum = pass.parameter(sort.keys().get(0).maximum());
    code.loadWord(pass.stateWord(Frame.STATE_RECORDS), 0);
    code.op(Op.I32_SHR_U, pass.jobWord(Frame.JOB_FIRST_KEY_SHIFT)).tee(threshold);
    code.get(maximum).get(threshold).op(Op.I32_LT_U, maximum).op(Op.SELECT).set(threshold);
    pass.saveStateWord(Frame.STATE_THRESHOLD);
  }

  /** Returns locals that hold a row's record: the packed keys, and then its number. */
  private static List<Local> recordOf(Pass pass, RowEmitter row, Shape shape) {
    List<Key> keys = ((Sink.Sort) shape.kernel().sink()).keys();
    List<Local> record = new ArrayList<>(row.packedKeys(keys, shape.keysOfWord()));
    Local tableRow = pass.word();
    pass.code().get(row.row()).op(Op.I32_ADD, pass.segmentWord(Frame.SEGMENT_FIRST_ROW));
    pass.code().set(tableRow);
    record.add(tableRow);
    return record;
  }

  private static void store(Code code, Local address, List<Local> record) {
    for (int word = 0; word < record.size(); word++) {
      code.get(address).get(record.get(word)).storeWord(word);
    }
  }

  private static void copy(Code code, Local target, Local source, int words) {
    for (int word = 0; word < words; word++) {
      code.get(target).loadWord(source, word).storeWord(word);
    }
  }
}
