package org.warpsql.cpu.generate;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Kernel;
import org.warpsql.compile.ir.Sink;
import org.warpsql.compile.ir.Word;
import org.warpsql.cpu.wasm.Code;
import org.warpsql.cpu.wasm.Function;
import org.warpsql.cpu.wasm.Local;
import org.warpsql.cpu.wasm.ModuleBuilder;
import org.warpsql.cpu.wasm.Op;
import org.warpsql.cpu.wasm.ValueType;

/**
 * Generates the WebAssembly module for a shape.
 *
 * <p>A segment is scanned in two passes while its bytes are in cache: the filter writes a bitmap,
 * and the sink visits the set bits. Neither has a branch that depends on a row's filter outcome.
 */
public final class KernelGenerator {
  /** (job, position, thread): scans one segment. Any thread may call it. */
  public static final String SCAN = "scan";

  /** (target, source, source end): adds one direct array into another. */
  public static final String MERGE = "merge";

  /** (job, record, end, target): writes the derived words of consecutive group records. */
  public static final String DERIVE = "derive";

  private KernelGenerator() {}

  public static byte[] generate(Shape shape) {
    ModuleBuilder module = new ModuleBuilder();
    Pass filter = new Pass(module, "filter", shape.kernel());
    Pass sink = new Pass(module, "sink", shape.kernel());
    FilterGenerator.generate(filter, termsOf(shape));
    switch (shape.strategy()) {
      case DIRECT, REPLICATED -> DirectGenerator.generate(module, sink, shape);
      case PROJECT -> project(sink, ((Sink.Project) shape.kernel().sink()).word());
      case HEAP -> HeapGenerator.generate(sink, shape);
      case BITMAP -> {
        // The filter's bitmap is the result.
      }
    }
    if (shape.kernel().sink() instanceof Sink.Aggregate groups && !groups.derived().isEmpty()) {
      derive(new Pass(module, DERIVE, shape.kernel()), groups.derived(), new RecordLayout(shape));
    }
    scan(module.function(SCAN, 3), shape, List.of(filter.function(), sink.function()));
    return module.encode();
  }

  private static List<Condition> termsOf(Shape shape) {
    Kernel kernel = shape.kernel();
    List<Condition> terms =
        new ArrayList<>(
            kernel.filter() instanceof Condition.And and ? and.terms() : List.of(kernel.filter()));
    if (shape.strategy() == Shape.Strategy.HEAP && kernel.sink() instanceof Sink.Sort sort) {
      terms.add(new Condition.Not(new Condition.Less(Pass.THRESHOLD, sort.keys().get(0).word())));
    }
    return terms;
  }

  private static void project(Pass pass, Word word) {
    pass.forEachPassingRow(
        row -> {
          pass.elementAddress(
              pass.segmentWord(Frame.SEGMENT_EXTRA), 4, () -> pass.code().get(row.row()));
          row.push(word).storeWord(0);
        });
  }

  private static void derive(Pass pass, List<Word> derived, RecordLayout layout) {
    Code code = pass.code();
    Local record = pass.function().parameter(1);
    Local target = pass.function().parameter(3);
    code.forEach(
        record,
        pass.function().parameter(2),
        4 * layout.words(),
        () -> {
          RowEmitter words = new RowEmitter(pass, record, new GroupFields(code, layout, record));
          for (Word word : derived) {
            code.get(target).get(words.local(word)).storeWord(0).advance(target, 4);
          }
        });
  }

  private static void scan(Function function, Shape shape, List<Function> passes) {
    Code code = function.code();
    Local job = function.parameter(0);
    Local segment = function.local(ValueType.I32);
    Local state = function.local(ValueType.I32);
    code.get(function.parameter(1)).op(Op.I32_MUL, 4 * Frame.of(shape.kernel()).segmentWords());
    code.loadWord(job, Frame.JOB_SEGMENTS).op(Op.I32_ADD).set(segment);
    code.get(function.parameter(2)).op(Op.I32_MUL, 4 * Frame.STATE_WORDS);
    code.loadWord(job, Frame.JOB_STATES).op(Op.I32_ADD).set(state);
    if (shape.strategy() == Shape.Strategy.HEAP) {
      code.loadWord(segment, Frame.SEGMENT_EXTRA).loadWord(state, Frame.STATE_THRESHOLD);
      code.op(Op.I32_GT_U).when(() -> code.op(Op.RETURN));
    }
    for (Function pass : passes) {
      code.get(job).get(segment).get(state);
      if (shape.strategy() == Shape.Strategy.BITMAP) {
        code.loadWord(segment, Frame.SEGMENT_EXTRA);
      } else {
        code.get(state).op(Op.I32_ADD, 4 * Frame.STATE_BITMAP);
      }
      code.call(pass);
    }
  }
}
