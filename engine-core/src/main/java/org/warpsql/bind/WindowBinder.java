package org.warpsql.bind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.SortKey;
import org.warpsql.function.Coercion;
import org.warpsql.function.Collations;
import org.warpsql.function.Functions;
import org.warpsql.plan.Frame;
import org.warpsql.plan.WindowCall;
import org.warpsql.plan.WindowFunction;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;
import org.warpsql.sql.WindowSpec;
import org.warpsql.type.SqlType;

/** Binds one call with an OVER clause. */
final class WindowBinder {
  private final ExpressionBinder clause;
  private final ExpressionBinder operands;
  private final Expression.Call call;

  WindowBinder(ExpressionBinder clause, Expression.Call call) {
    this.clause = clause;
    this.operands = clause.in(Clause.WINDOW);
    this.call = call;
  }

  /** Returns null for a name that is not a function of windows alone. */
  static @Nullable WindowFunction functionOf(String name) {
    return switch (name) {
      case "row_number" -> WindowFunction.ROW_NUMBER;
      case "rank" -> WindowFunction.RANK;
      case "dense_rank", "rank_dense" -> WindowFunction.DENSE_RANK;
      case "percent_rank" -> WindowFunction.PERCENT_RANK;
      case "cume_dist" -> WindowFunction.CUME_DIST;
      case "ntile" -> WindowFunction.NTILE;
      case "lag" -> WindowFunction.LAG;
      case "lead" -> WindowFunction.LEAD;
      case "first_value", "first" -> WindowFunction.FIRST_VALUE;
      case "last_value", "last" -> WindowFunction.LAST_VALUE;
      case "nth_value" -> WindowFunction.NTH_VALUE;
      case "fill" -> WindowFunction.FILL;
      default -> null;
    };
  }

  /** Returns a window with what it takes over from the named ones that it builds on. */
  static WindowSpec expand(WindowSpec written, Map<String, WindowSpec> named) {
    WindowSpec window = written;
    int steps = 0;
    for (Name name = window.base(); name != null; name = window.base()) {
      WindowSpec base = named.get(Name.fold(name.last()));
      if (base == null || ++steps > named.size()) {
        throw new WarpException(
            ErrorCode.SYNTAX, "Window \"" + name + "\" does not exist", name.position());
      }
      if ((!base.partition().isEmpty() && !window.partition().isEmpty())
          || (!base.order().isEmpty() && !window.order().isEmpty())
          || (base.frame() != null && window.frame() != null)) {
        throw Errors.binding(
            "A clause of window \"" + name + "\" cannot be overridden", name.position());
      }
      window =
          new WindowSpec(
              base.base(),
              Shapes.concat(base.partition(), window.partition()),
              Shapes.concat(base.order(), window.order()),
              window.frame() == null ? base.frame() : window.frame());
    }
    return window;
  }

  Expr bind(WindowSpec written) {
    clause.clause().checkWindow(call.position());
    SelectState select = Objects.requireNonNull(clause.select());
    WindowSpec window = expand(written, select.namedWindows);
    WindowFunction function = functionOf(call.name());
    AggregateCall aggregate = null;
    List<Expr> arguments = List.of();
    if (function == null) {

      function = WindowFunction.AGGREGATE;
      aggregate = new CallBinder(clause, call).aggregate(operands);
    } else {
      arguments = bindArguments(function);
    }
    List<SortKey> order = operands.bindOrder(window.order());
    WindowSpec.FrameSpec frame = window.frame();
    List<SortKey> argumentOrder =
        aggregate == null ? operands.bindOrder(call.modifiers().order()) : List.of();
    if (function == WindowFunction.FILL) {
      order = argumentOrder.isEmpty() ? order : argumentOrder;
      argumentOrder = List.of();
      frame = null;
      checkFill(arguments.get(0), order);
    } else if (!argumentOrder.isEmpty()) {
      checkArgumentOrder(function, frame == null ? WindowSpec.FrameSpec.DEFAULT : frame);
    }
    WindowCall bound =
        new WindowCall(
            function,
            arguments,
            aggregate,
            call.modifiers().ignoreNulls(),
            argumentOrder,
            Exprs.map(operands.bindAll(window.partition()), Collations::key),
            order,
            frame == null ? Frame.DEFAULT : bindFrame(frame, order));

    return select.windows.computeIfAbsent(
        bound, key -> clause.binder().newColumn(call.name(), bound.type()));
  }

  private static void checkFill(Expr value, List<SortKey> order) {
    if (order.size() != 1) {
      throw Errors.binding("fill needs exactly one ORDER BY key", null);
    }
    for (SqlType type : List.of(value.type(), order.get(0).expr().type())) {
      if (!type.isNumeric()
          && !type.isTimestamp()
          && !List.of(SqlType.DATE, SqlType.TIME).contains(type)) {
        throw Errors.binding("fill takes numbers, dates and times, and not " + type, null);
      }
    }
  }

  /** Most functions start from their own row's place in the frame, so it must have one. */
  private void checkArgumentOrder(WindowFunction function, WindowSpec.FrameSpec frame) {
    if (List.of(WindowFunction.FIRST_VALUE, WindowFunction.LAST_VALUE, WindowFunction.NTH_VALUE)
        .contains(function)) {
      return;
    }
    String form = "ORDER BY among the arguments of " + call.name();
    if (function == WindowFunction.DENSE_RANK || frame.exclusion() != Frame.Exclusion.NO_OTHERS) {
      throw new WarpException(ErrorCode.SYNTAX, form + " has no meaning here");
    }
    boolean mayMissRow =
        frame.start().kind() == Frame.BoundKind.FOLLOWING
            || frame.end().kind() == Frame.BoundKind.PRECEDING;
    if (call.modifiers().ignoreNulls() || (mayMissRow && function != WindowFunction.CUME_DIST)) {
      throw WarpException.unsupported(
          form + ", with IGNORE NULLS or a frame that leaves out the current row,");
    }
  }

  private List<Expr> bindArguments(WindowFunction function) {
    Expression.Modifiers modifiers = call.modifiers();

    if (modifiers.distinct() || modifiers.filter() != null) {
      throw Errors.binding("DISTINCT and FILTER do not apply to " + call.name(), null);
    }
    int least =
        switch (function) {
          case NTILE, LAG, LEAD, FIRST_VALUE, LAST_VALUE, FILL -> 1;
          case NTH_VALUE -> 2;
          default -> 0;
        };
    int most = function == WindowFunction.LAG || function == WindowFunction.LEAD ? 3 : least;
    List<Expr> arguments = operands.bindAll(call.arguments());
    if (arguments.size() < least || arguments.size() > most) {
      throw Errors.binding(
          call.name() + " takes " + least + (most > least ? " to " + most : "") + " arguments",
          null);
    }
    int counted = function == WindowFunction.NTILE ? 0 : 1;
    if (arguments.size() > counted) {
      arguments.set(counted, Coercion.cast(arguments.get(counted), SqlType.BIGINT));
    }
    if (arguments.size() == 3) {
      arguments.set(2, Coercion.cast(arguments.get(2), arguments.get(0).type()));
    }
    return arguments;
  }

  /** For RANGE with an offset, also casts the one sort key to the type of the bounds. */
  private Frame bindFrame(WindowSpec.FrameSpec frame, List<SortKey> order) {
    Expr start = bindBound(frame, frame.start(), order);
    Expr end = bindBound(frame, frame.end(), order);
    if (frame.unit() == Frame.Unit.RANGE && (start != null || end != null)) {
      SortKey key = order.get(0);
      List<Expr> values = new ArrayList<>(Arrays.asList(key.expr(), start, end));
      values.removeIf(Objects::isNull);
      SqlType type = Coercion.commonType(values);
      order.set(
          0, new SortKey(Coercion.cast(key.expr(), type), key.descending(), key.nullsFirst()));
      start = start == null ? null : Coercion.cast(start, type);
      end = end == null ? null : Coercion.cast(end, type);
    }
    return new Frame(
        frame.unit(),
        new Frame.Bound(frame.start().kind(), start),
        new Frame.Bound(frame.end().kind(), end),
        frame.exclusion());
  }

  private @Nullable Expr bindBound(
      WindowSpec.FrameSpec frame, WindowSpec.Bound bound, List<SortKey> order) {
    Expression written = bound.offset();
    if (written == null) {
      return null;
    }
    Expr offset = operands.bind(written);
    if (frame.unit() != Frame.Unit.RANGE) {
      return Coercion.cast(offset, SqlType.BIGINT);
    }
    if (order.size() != 1) {
      throw Errors.binding("RANGE with an offset needs exactly one ORDER BY key", null);
    }
    if (offset.type().equals(SqlType.NULL)) {
      throw Errors.binding("The offset of a RANGE cannot be NULL", written.position());
    }
    SortKey key = order.get(0);
    boolean subtracts = (bound.kind() == Frame.BoundKind.PRECEDING) != key.descending();
    return Functions.call(subtracts ? "-" : "+", List.of(key.expr(), offset));
  }
}
