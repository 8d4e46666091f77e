package org.warpsql.cpu.generate;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.cpu.wasm.Code;
import org.warpsql.cpu.wasm.Local;
import org.warpsql.cpu.wasm.ModuleBuilder;
import org.warpsql.cpu.wasm.Op;
import org.warpsql.kernel.Key;
import org.warpsql.kernel.Sink;

/**
 * Generates grouping through a chained hash table. Records are appended in order of first sight and
 * linked by byte offset, so they can move; offset 0 is no record. The caller makes room beforehand.
 */
final class HashGenerator {
  private static final int LINK = 0;
  private static final int FIRST_KEY = 1;

  private HashGenerator() {}

  static void generate(ModuleBuilder module, Pass sink, Shape shape) {
    RecordLayout layout = new RecordLayout(shape);
    addRows(sink, shape, layout);
    relink(new Pass(module, KernelGenerator.RELINK, shape.kernel()), shape, layout);
  }

  private static void addRows(Pass pass, Shape shape, RecordLayout layout) {
    List<Key> keys = ((Sink.Aggregate) shape.kernel().sink()).keys();
    Local record = pass.word();
    pass.forEachPassingRow(
        row -> {
          findOrAdd(pass, row.packedKeys(keys, shape.keysOfWord()), record, 4 * layout.words());
          new Accumulators(pass.function(), layout, record).addRow(row);
        });
    pass.saveStateWord(Frame.STATE_USED);
  }

  private static void findOrAdd(Pass pass, List<Local> key, Local record, int recordBytes) {
    Code code = pass.code();
    Local records = pass.stateWord(Frame.STATE_RECORDS);
    Local used = pass.stateWord(Frame.STATE_USED);
    Local bucket = bucketOf(pass, key);
    Local offset = pass.word();
    code.loadWord(bucket, 0).set(offset);
    code.block(
        found -> {
          code.whileTrue(
              () -> code.get(offset),
              () -> {
                code.get(records).op(Op.I32_ADD, offset).set(record).i32(0);
                for (int word = 0; word < key.size(); word++) {
                  code.loadWord(record, FIRST_KEY + word).op(Op.I32_XOR, key.get(word));
                  code.op(Op.I32_OR);
                }
                code.op(Op.I32_EQZ).branchIf(found).loadWord(record, LINK).set(offset);
              });
          code.get(records).op(Op.I32_ADD, used).set(record);
          for (int word = 0; word < key.size(); word++) {
            code.get(record).get(key.get(word)).storeWord(FIRST_KEY + word);
          }
          link(code, bucket, record, used);
          code.advance(used, recordBytes);
        });
  }

  /** A function of (first offset, end offset, state) that puts records into new, empty buckets. */
  private static void relink(Pass pass, Shape shape, RecordLayout layout) {
    Code code = pass.code();
    Local offset = pass.function().parameter(0);
    Local record = pass.word();
    code.forEach(
        offset,
        pass.function().parameter(1),
        4 * layout.words(),
        () -> {
          code.get(pass.stateWord(Frame.STATE_RECORDS)).op(Op.I32_ADD, offset).set(record);
          List<Local> key = new ArrayList<>();
          for (int word = 0; word < shape.keysOfWord().size(); word++) {
            key.add(pass.word());
            code.loadWord(record, FIRST_KEY + word).set(key.get(word));
          }
          link(code, bucketOf(pass, key), record, offset);
        });
  }

  private static void link(Code code, Local bucket, Local record, Local offset) {
    code.get(record).loadWord(bucket, 0).storeWord(LINK);
    code.get(bucket).get(offset).storeWord(0);
  }

  /** Multiplies and takes the top bits. The caller picks the factor, and so the kind of hash. */
  private static Local bucketOf(Pass pass, List<Local> key) {
    Code code = pass.code();
    Local factor = pass.stateWord(Frame.STATE_HASH_FACTOR);
    Local hash = pass.word();
    code.get(key.get(0)).op(Op.I32_MUL, factor).set(hash);
    for (Local word : key.subList(1, key.size())) {
      code.get(hash).op(Op.I32_SHR_U, 15).op(Op.I32_XOR, hash).op(Op.I32_ADD, word);
      code.op(Op.I32_MUL, factor).set(hash);
    }
    pass.elementAddress(
        pass.stateWord(Frame.STATE_BUCKETS),
        4,
        () -> code.get(hash).op(Op.I32_SHR_U, pass.stateWord(Frame.STATE_HASH_SHIFT)));
    code.set(hash);
    return hash;
  }
}
