package org.warpsql.compile.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.warpsql.expr.Expr;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.NumberReader;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.compute.TileProgram;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/**
 * Runs expressions as {@link TileProgram}s. The parts that those lack are computed first, alone.
 */
final class TilePrograms {
  private TilePrograms() {}

  /** Computes numbers, or does something else if no program can, or a row fails. */
  static Task<Attribute> compute(
      ExecutionContext context, Relation relation, Expr expr, Supplier<Task<Attribute>> otherwise) {
    Workspace work = context.work();
    if (!TileCompiler.isNumber(expr.type()) || !TileCompiler.takes(expr)) {
      return otherwise.get();
    }
    Buffer codes = work.longs(relation.rowCount());
    return run(context, relation, expr, codes, false)
        .then(
            ran ->
                ran
                    ? Gather.encode(work, expr.type(), codes, relation.rowCount())
                        .map(Attribute.Stored::new)
                    : otherwise.get());
  }

  /** As {@link #compute}, for the rows where a predicate is true. */
  static Task<Bitmap> test(
      ExecutionContext context,
      Relation relation,
      Expr predicate,
      Supplier<Task<Bitmap>> otherwise) {
    if (!TileCompiler.takes(predicate)) {
      return otherwise.get();
    }
    Bitmap bitmap = Bitmap.empty(context.work(), relation.rowCount());
    return run(context, relation, predicate, bitmap.words(), true)
        .then(ran -> ran ? Tasks.done(bitmap) : otherwise.get());
  }

  private static Task<Boolean> run(
      ExecutionContext context, Relation relation, Expr expr, Buffer target, boolean asBits) {
    List<Expr> inputs = TileCompiler.inputsOf(expr);
    if (inputs == null) {
      return Tasks.done(false);
    }
    return Tasks.each(
            inputs,
            input -> Expressions.compile(context, relation, input).then(context.resolver()::view))
        .then(
            views -> {
              TileAssembler program = new TileAssembler();
              Map<Expr, TileAssembler.Operand> loaded = new HashMap<>();
              for (int index = 0; index < views.size(); index++) {
                NumberReader numbers = NumberReader.of(views.get(index));
                if (numbers == null) {
                  return Tasks.done(false);
                }
                loaded.put(inputs.get(index), program.load(numbers, views.get(index)));
              }
              TileAssembler.Operand result =
                  new TileCompiler(program, loaded).compile(expr, program.always());
              int form =
                  expr.type().isFloatingPoint()
                      ? TileProgram.Output.REAL
                      : TileProgram.Output.WHOLE;
              TileProgram.Output output =
                  asBits
                      ? new TileProgram.Output(
                          TileProgram.Output.BITS,
                          program.and(result.value(), result.defined()),
                          0,
                          target)
                      : new TileProgram.Output(form, result.value(), result.defined(), target);
              TileProgram loop = program.finish(context.work(), output, relation.rowCount());
              return context
                  .work()
                  .overRows(loop, relation.rowCount())
                  .map(done -> loop.failed().get(0) == 0);
            });
  }
}
