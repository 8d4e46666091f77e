package org.warpsql.physical.group;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Supplier;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.expr.AggregateCall;
import org.warpsql.function.Averages;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.NumberReader;
import org.warpsql.primitive.accumulate.Totals;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.ValueReader;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** Sums and averages of longs whose total may not fit one: their halves are added up apart. */
final class WideSums {
  private WideSums() {}

  static Task<Attribute> compute(
      GroupedRows rows,
      AggregateCall call,
      List<Attribute> arguments,
      ColumnView view,
      Supplier<Task<Attribute>> otherwise) {
    NumberReader numbers = view.type().isNumeric() ? NumberReader.of(view) : null;
    if (numbers == null || numbers.isReal()) {
      return otherwise.get();
    }
    ExecutionContext context = rows.context();
    int groups = rows.groups().groups();
    return Tasks.each(
            List.of(true, false),
            upper -> Totals.sum(context.work(), rows.groups(), numbers.half(upper), 0))
        .then(
            halves ->
                Reductions.count(rows, arguments)
                    .then(
                        counts -> {
                          ValueReader results =
                              (first, count) ->
                                  finish(call.type(), view.type(), halves, counts, first, count);
                          return results.readAll(call.type(), groups, context.memory());
                        }))
        .map(vector -> new Attribute.Values(vector, groups));
  }

  private static Vector finish(
      SqlType type, SqlType input, List<Buffer> halves, Buffer counts, int first, int count) {
    Vector results = Vector.allocate(type, count);
    for (int index = 0; index < count; index++) {
      int group = first + index;
      double addends = (double) wholeAt(counts, group);
      if (addends == 0) {
        results.setNull(index);
        continue;
      }
      BigInteger sum =
          BigInteger.valueOf(wholeAt(halves.get(0), group))
              .shiftLeft(Integer.SIZE)
              .add(BigInteger.valueOf(wholeAt(halves.get(1), group)));
      results.setBoxed(
          index, type.isFloatingPoint() ? (Object) Averages.of(sum, addends, input) : sum);
    }
    return results;
  }

  private static long wholeAt(Buffer codes, int group) {
    return Machine.getLong(codes.ints(), group) ^ Long.MIN_VALUE;
  }
}
