package org.warpsql.cpu.generate;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Measure;
import org.warpsql.compile.ir.Word;
import org.warpsql.cpu.wasm.Access;
import org.warpsql.cpu.wasm.Code;
import org.warpsql.cpu.wasm.Function;
import org.warpsql.cpu.wasm.Local;
import org.warpsql.cpu.wasm.Op;
import org.warpsql.cpu.wasm.ValueType;

/** Emits the updates of the group record whose address is in a local. */
final class Accumulators {
  private final Function function;
  private final Code code;
  private final RecordLayout layout;
  private final Local record;

  Accumulators(Function function, RecordLayout layout, Local record) {
    this.function = function;
    this.code = function.code();
    this.layout = layout;
    this.record = record;
  }

  /** Adds a row. A measure that does not count the row adds zero, which needs no branch. */
  void addRow(RowEmitter row) {
    for (RecordLayout.Field field : layout.fields()) {
      Measure measure = field.measure();
      int offset = 4 * field.word();
      switch (field.form()) {
        case CELL -> addToCell(offset, () -> onlyWhen(row, measure, () -> product(row, measure)));
        case PACKED_SUM ->
            addToCell(offset, () -> onlyWhen(row, measure, () -> packedWithCount(row, measure)));
        case SPLIT_SUM -> addSplit(row, measure, offset);
        case WORDS -> raise(field.word(), maskedWords(row, measure));
        case COMPENSATED -> addDouble(offset, doubleOf(row, (Measure.DoubleSum) measure));
        case BITSET -> setBit(row, (Measure.CountDistinct) measure, offset);
        case PACKED_COUNT -> {
          // The sum that shares its cell updates it.
        }
      }
    }
  }

  /** Adds another record of the same layout. */
  void addRecord(Local source) {
    for (RecordLayout.Field field : layout.fields()) {
      int offset = 4 * field.word();
      switch (field.form()) {
        case CELL, PACKED_SUM -> addCellOf(source, offset);
        case SPLIT_SUM -> {
          addCellOf(source, offset);
          addCellOf(source, offset + 8);
        }
        case WORDS -> raise(field.word(), wordsOf(source, field));
        case COMPENSATED -> addDoublesOf(source, offset);
        case BITSET -> addBitsOf(source, (Measure.CountDistinct) field.measure(), offset);
        case PACKED_COUNT -> {
          // The sum that shares its cell adds it.
        }
      }
    }
  }

  private void addCellOf(Local source, int offset) {
    addToCell(offset, () -> code.get(source).access(Access.I64_LOAD, offset));
  }

  void addToCell(int offset, Runnable pushAmount) {
    code.get(record);
    pushAmount.run();
    code.get(record).access(Access.I64_LOAD, offset).op(Op.I64_ADD);
    code.access(Access.I64_STORE, offset);
  }

  private void product(RowEmitter row, Measure measure) {
    List<Word> factors = measure.operands();
    if (factors.isEmpty()) {
      code.i64(1);
    }
    for (int index = 0; index < factors.size(); index++) {
      row.push(factors.get(index)).op(Op.I64_EXTEND_I32_U);
      if (index > 0) {
        code.op(Op.I64_MUL);
      }
    }
  }

  private void packedWithCount(RowEmitter row, Measure sum) {
    product(row, sum);
    code.i64(RecordLayout.SHORT_COUNT_BITS).op(Op.I64_SHL).i64(1).op(Op.I64_ADD);
  }

  private void onlyWhen(RowEmitter row, Measure measure, Runnable pushAmount) {
    pushAmount.run();
    if (!measure.when().equals(Condition.ALWAYS)) {
      code.i64(0);
      row.push(measure.when()).op(Op.I64_EXTEND_I32_U).op(Op.I64_SUB).op(Op.I64_AND);
    }
  }

  private void addSplit(RowEmitter row, Measure measure, int offset) {
    Local amount = function.local(ValueType.I64);
    onlyWhen(row, measure, () -> product(row, measure));
    code.set(amount);
    addToCell(offset, () -> code.get(amount).op(Op.I32_WRAP_I64).op(Op.I64_EXTEND_I32_U));
    addToCell(offset + 8, () -> code.get(amount).i64(32).op(Op.I64_SHR_U));
  }

  private List<Local> maskedWords(RowEmitter row, Measure measure) {
    List<Local> words = new ArrayList<>();
    for (Word operand : measure.operands()) {
      row.push(operand);
      if (!measure.when().equals(Condition.ALWAYS)) {
        code.i32(0);
        row.push(measure.when()).op(Op.I32_SUB).op(Op.I32_AND);
      }
      words.add(popWord());
    }
    return words;
  }

  private List<Local> wordsOf(Local source, RecordLayout.Field field) {
    List<Local> words = new ArrayList<>();
    for (int index = 0; index < field.measure().operands().size(); index++) {
      code.loadWord(source, field.word() + index);
      words.add(popWord());
    }
    return words;
  }

  private Local popWord() {
    Local word = function.local(ValueType.I32);
    code.set(word);
    return word;
  }

  /** Keeps the greater value. New maxima soon become rare, so the branch predicts well. */
  private void raise(int firstWord, List<Local> value) {
    RowEmitter.pushLess(
        code,
        value.size(),
        index -> code.loadWord(record, firstWord + index),
        index -> code.get(value.get(index)));
    code.when(
        () -> {
          for (int index = 0; index < value.size(); index++) {
            code.get(record).get(value.get(index)).storeWord(firstWord + index);
          }
        });
  }

  private Local doubleOf(RowEmitter row, Measure.DoubleSum sum) {
    Local value = function.local(ValueType.F64);
    onlyWhen(row, sum, () -> row.reals().push(sum.high(), sum.low()).op(Op.I64_REINTERPRET_F64));
    code.op(Op.F64_REINTERPRET_I64).set(value);
    return value;
  }

  /** A row that does not count sets no bit, but its word is still made a safe index. */
  private void setBit(RowEmitter row, Measure.CountDistinct distinct, int offset) {
    Local address = function.local(ValueType.I32);
    row.push(distinct.value()).op(Op.I32_SHR_U, 3).op(Op.I32_AND, distinct.domain() / 8 - 4);
    code.op(Op.I32_ADD, record).tee(address).get(address).access(Access.I32_LOAD, offset);
    row.push(distinct.when()).op(Op.I32_SHL, row.local(distinct.value()));
    code.op(Op.I32_OR).access(Access.I32_STORE, offset);
  }

  private void addBitsOf(Local source, Measure.CountDistinct distinct, int offset) {
    Local distance = function.local(ValueType.I32);
    Local end = function.local(ValueType.I32);
    Local address = function.local(ValueType.I32);
    code.i32(0).set(distance).i32(distinct.domain() / 8).set(end);
    code.forEach(
        distance,
        end,
        8,
        () -> {
          code.get(record).op(Op.I32_ADD, distance).tee(address).get(address);
          code.access(Access.I64_LOAD, offset);
          code.get(source).op(Op.I32_ADD, distance).access(Access.I64_LOAD, offset);
          code.op(Op.I64_OR).access(Access.I64_STORE, offset);
        });
  }

  private void addDoublesOf(Local source, int offset) {
    Local value = function.local(ValueType.F64);
    code.get(source).access(Access.F64_LOAD, offset).set(value);
    addDouble(offset, value);
    code.get(record).get(record).access(Access.F64_LOAD, offset + 8);
    code.get(source).access(Access.F64_LOAD, offset + 8).op(Op.F64_ADD);
    code.access(Access.F64_STORE, offset + 8);
  }

  /** Knuth's two-sum: the rounding error of each addition is exact, and is added up apart. */
  private void addDouble(int offset, Local value) {
    Local before = function.local(ValueType.F64);
    Local after = function.local(ValueType.F64);
    Local added = function.local(ValueType.F64);
    code.get(record).get(record).access(Access.F64_LOAD, offset).tee(before);
    code.op(Op.F64_ADD, value).tee(after).access(Access.F64_STORE, offset);
    code.get(after).op(Op.F64_SUB, before).set(added);
    code.get(record).get(before).get(after).op(Op.F64_SUB, added).op(Op.F64_SUB);
    code.get(value).op(Op.F64_SUB, added).op(Op.F64_ADD);
    code.get(record).access(Access.F64_LOAD, offset + 8).op(Op.F64_ADD);
    code.access(Access.F64_STORE, offset + 8);
  }
}
