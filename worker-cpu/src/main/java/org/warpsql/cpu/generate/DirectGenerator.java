package org.warpsql.cpu.generate;

import java.util.List;
import org.warpsql.compile.ir.Key;
import org.warpsql.compile.ir.Sink;
import org.warpsql.cpu.wasm.Code;
import org.warpsql.cpu.wasm.Function;
import org.warpsql.cpu.wasm.Local;
import org.warpsql.cpu.wasm.ModuleBuilder;
import org.warpsql.cpu.wasm.Op;

/** Generates grouping into an array that the keys index. */
final class DirectGenerator {
  private DirectGenerator() {}

  static void generate(ModuleBuilder module, Pass sink, Shape shape) {
    RecordLayout layout = new RecordLayout(shape);
    List<Key> keys = ((Sink.Aggregate) shape.kernel().sink()).keys();
    if (keys.isEmpty() && TotalsGenerator.supports(shape.kernel(), layout)) {
      TotalsGenerator.generate(sink, layout);
    } else {
      addRows(sink, keys, layout, shape.strategy() == Shape.Strategy.REPLICATED);
    }
    merge(module.function(KernelGenerator.MERGE, 3), layout);
  }

  private static void addRows(Pass pass, List<Key> keys, RecordLayout layout, boolean replicated) {
    Code code = pass.code();
    Local record = pass.word();
    pass.forEachPassingRow(
        row -> {
          code.get(pass.stateWord(Frame.STATE_RECORDS));
          for (int key = 0; key < keys.size(); key++) {
            row.push(keys.get(key).word());
            if (key == keys.size() - 1) {
              code.op(Op.I32_MUL, 4 * layout.words());
            } else {
              code.op(Op.I32_MUL, pass.jobWord(Frame.keyFactor(key)));
            }
            code.op(Op.I32_ADD);
          }
          if (replicated) {
            code.get(row.row()).op(Op.I32_AND, Shape.REPLICAS - 1);
            code.op(Op.I32_MUL, pass.jobWord(Frame.JOB_SIZE)).op(Op.I32_ADD);
          }
          code.set(record);
          new Accumulators(pass.function(), layout, record).addRow(row);
        });
  }

  private static void merge(Function function, RecordLayout layout) {
    Code code = function.code();
    Local target = function.parameter(0);
    Local source = function.parameter(1);
    code.forEach(
        source,
        function.parameter(2),
        4 * layout.words(),
        () -> {
          code.loadWord(source, layout.presenceWord());
          code.when(() -> new Accumulators(function, layout, target).addRecord(source));
          code.advance(target, 4 * layout.words());
        });
  }
}
