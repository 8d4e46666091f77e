package org.warpsql.cpu.generate;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.cpu.wasm.Access;
import org.warpsql.cpu.wasm.Code;
import org.warpsql.cpu.wasm.Function;
import org.warpsql.cpu.wasm.Local;
import org.warpsql.cpu.wasm.ModuleBuilder;
import org.warpsql.cpu.wasm.Op;
import org.warpsql.cpu.wasm.ValueType;
import org.warpsql.kernel.Key;
import org.warpsql.kernel.Sink;

/** Generates the parts of a radix sort. A record is the packed keys and then the row number. */
final class SortGenerator {
  private SortGenerator() {}

  static void generate(ModuleBuilder module, Pass sink, Shape shape) {
    int recordWords = shape.keysOfWord().size() + 1;
    append(sink, shape);
    count(module.function(KernelGenerator.COUNT_DIGITS, 6), recordWords);
    scatter(module.function(KernelGenerator.SCATTER, 6), recordWords);
    rowsOf(module.function(KernelGenerator.COPY_ROWS, 3), recordWords);
  }

  /** Returns locals that hold a row's record. */
  static List<Local> recordOf(Pass pass, RowEmitter row, Shape shape) {
    List<Key> keys = ((Sink.Sort) shape.kernel().sink()).keys();
    List<Local> record = new ArrayList<>(row.packedKeys(keys, shape.keysOfWord()));
    Local tableRow = pass.word();
    pass.code().get(row.row()).op(Op.I32_ADD, pass.segmentWord(Frame.SEGMENT_FIRST_ROW));
    pass.code().set(tableRow);
    record.add(tableRow);
    return record;
  }

  static void store(Code code, Local address, List<Local> record) {
    for (int word = 0; word < record.size(); word++) {
      code.get(address).get(record.get(word)).storeWord(word);
    }
  }

  static void copy(Code code, Local target, Local source, int words) {
    for (int word = 0; word < words; word++) {
      code.get(target).loadWord(source, word).storeWord(word);
    }
  }

  private static void append(Pass pass, Shape shape) {
    Code code = pass.code();
    List<Key> keys = ((Sink.Sort) shape.kernel().sink()).keys();
    Local used = pass.stateWord(Frame.STATE_USED);
    Local last = pass.stateWord(Frame.STATE_LAST_KEY);
    Local fell = pass.stateWord(Frame.STATE_LAST_KEY_FELL);
    Local address = pass.word();
    pass.forEachPassingRow(
        row -> {
          List<Local> record = recordOf(pass, row, shape);
          code.get(pass.stateWord(Frame.STATE_RECORDS)).op(Op.I32_ADD, used).set(address);
          store(code, address, record);
          code.advance(used, 4 * record.size());
          if (!keys.isEmpty()) {
            Local key = row.local(keys.get(keys.size() - 1).word());
            code.get(key).op(Op.I32_LT_U, last).op(Op.I32_OR, fell).set(fell).get(key).set(last);
          }
        });
    pass.saveStateWord(Frame.STATE_USED);
    pass.saveStateWord(Frame.STATE_LAST_KEY);
    pass.saveStateWord(Frame.STATE_LAST_KEY_FELL);
  }

  private static void count(Function function, int recordWords) {
    Code code = function.code();
    Local counter = function.local(ValueType.I32);
    forEachDigit(
        function,
        recordWords,
        counter,
        () -> code.get(counter).loadWord(counter, 0).op(Op.I32_ADD, 1).storeWord(0));
  }

  /** Here each counter holds the address for the next record with that digit. */
  private static void scatter(Function function, int recordWords) {
    Code code = function.code();
    Local counter = function.local(ValueType.I32);
    Local target = function.local(ValueType.I32);
    forEachDigit(
        function,
        recordWords,
        counter,
        () -> {
          code.get(counter).loadWord(counter, 0).tee(target).op(Op.I32_ADD, 4 * recordWords);
          code.storeWord(0);
          copy(code, target, function.parameter(0), recordWords);
        });
  }

  /** Loops a function of (record, end, byte offset of the word, shift, mask, counters). */
  private static void forEachDigit(
      Function function, int recordWords, Local counter, Runnable body) {
    Code code = function.code();
    Local record = function.parameter(0);
    code.forEach(
        record,
        function.parameter(1),
        4 * recordWords,
        () -> {
          code.get(record).op(Op.I32_ADD, function.parameter(2));
          code.access(Access.I32_LOAD, 0);
          code.op(Op.I32_SHR_U, function.parameter(3)).op(Op.I32_AND, function.parameter(4));
          code.op(Op.I32_SHL, 2).op(Op.I32_ADD, function.parameter(5)).set(counter);
          body.run();
        });
  }

  private static void rowsOf(Function function, int recordWords) {
    Code code = function.code();
    Local target = function.parameter(0);
    Local record = function.parameter(1);
    code.forEach(
        record,
        function.parameter(2),
        4 * recordWords,
        () -> code.get(target).loadWord(record, recordWords - 1).storeWord(0).advance(target, 4));
  }
}
