package org.warpsql.function;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.AggregateFunction;
import org.warpsql.expr.AggregateFunction.Accumulator;
import org.warpsql.expr.AggregateMethod;
import org.warpsql.expr.Expr;
import org.warpsql.expr.RemoteForm;
import org.warpsql.expr.SortKey;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;

/** The declaration of an aggregate function. */
public final class Aggregate extends Definition<Aggregate.Factory> {
  private boolean ordered;
  private @Nullable RemoteForm remoteForm;

  /** Makes the state of one operator's groups. */
  public interface Factory extends AggregateMethod {
    Accumulator create(MemoryScope memory);
  }

  Aggregate(List<String> names, String description) {
    super(names, description);
  }

  /** Declares an aggregate that SQL cannot name, for the binder to express something else with. */
  public static Aggregate unlisted(String name) {
    return new Aggregate(List.of(name), "");
  }

  /** Declares that the order of the rows matters. Other aggregates drop their ORDER BY. */
  public Aggregate ordered() {
    ordered = true;
    return this;
  }

  /** Declares how an attached server computes the same. */
  public Aggregate sentAs(RemoteForm.Reduction form) {
    remoteForm = form;
    return this;
  }

  /** Adds an overload from its {@link Signature}. */
  public Aggregate bind(String signature, Function<Binding, Factory> binder) {
    overloads().add(new Overload<>(signature, binder));
    return this;
  }

  AggregateCall call(
      List<Expr> arguments, boolean distinct, @Nullable Expr filter, List<SortKey> order) {
    Resolver.Match<Factory> match = Resolver.resolve(this, arguments);
    Binding call = new Binding(name(), match.signature(), arguments, false);
    Factory factory = match.overload().binder.apply(call);
    Bound function = new Bound(name(), match.overload(), factory, call.resultType(), remoteForm);
    return new AggregateCall(
        function,
        call.arguments(),
        distinct,
        filter == null ? null : Coercion.toBoolean(filter),
        ordered ? order : List.of());
  }

  /** The factory follows from the overload and the call's arguments, so equality leaves it out. */
  private record Bound(
      String name,
      Overload<Factory> overload,
      Factory factory,
      SqlType resultType,
      @Nullable RemoteForm remoteForm)
      implements AggregateFunction {
    @Override
    public AggregateMethod method() {
      return factory;
    }

    @Override
    public Accumulator newAccumulator(MemoryScope memory) {
      return factory.create(memory);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Bound that
          && overload.equals(that.overload)
          && resultType.equals(that.resultType);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
