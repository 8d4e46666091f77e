package org.warpsql.function;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.expr.RemoteForm;
import org.warpsql.expr.ScalarFunction;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Vector;

/** The declaration of a scalar function or an operator. */
public final class Scalar extends Definition<Body> {
  private boolean canFail;
  private boolean seesNulls;
  private boolean deterministic = true;
  private Slope slope = (arguments, varying) -> 0;
  private boolean rounds;
  private @Nullable RemoteForm remoteForm;
  private ToIntFunction<List<Expr>> calendarUnit = arguments -> 0;
  private @Nullable Function<List<Expr>, @Nullable Expr> rewrite;

  Scalar(List<String> names, String description) {
    super(names, description);
  }

  /** Declares a function that SQL cannot name, for the binder to express something else with. */
  public static Scalar unlisted(String name) {
    return new Scalar(List.of(name), "");
  }

  /** Declares that some arguments raise an error. */
  public Scalar mayFail() {
    canFail = true;
    return this;
  }

  /** Declares that a NULL argument need not make the result NULL. It goes before the overloads. */
  public Scalar seeingNulls() {
    seesNulls = true;
    return this;
  }

  /** Declares that equal arguments may give different results. */
  public Scalar varying() {
    deterministic = false;
    return this;
  }

  /** Declares where the function is monotone, so that a comparison becomes a range of codes. */
  public Scalar monotone(Slope newSlope) {
    slope = newSlope;
    return this;
  }

  /** Declares a monotone function that sorts its argument into bins. */
  public Scalar rounding(Slope newSlope) {
    rounds = true;
    return monotone(newSlope);
  }

  /** Declares the {@link ScalarFunction#calendarUnit calendar unit} of a call. */
  public Scalar constantWithin(ToIntFunction<List<Expr>> seconds) {
    calendarUnit = seconds;
    return this;
  }

  /** Declares how an attached server computes the same. */
  public Scalar sentAs(RemoteForm form) {
    remoteForm = form;
    return this;
  }

  /** Declares the {@link RemoteForm.Template template} of an attached server's SQL for a call. */
  public Scalar sentAs(String template) {
    return sentAs(new RemoteForm.Template(template));
  }

  /** Adds an overload from its {@link Signature} and its logic for one row. */
  public Scalar add(String signature, RowFunction logic) {
    return bind(signature, call -> seesNulls ? logic.seeingNulls() : logic);
  }

  /** Adds an overload that first looks at the call, to settle its types or read a constant. */
  public Scalar bind(String signature, Function<Binding, Body> binder) {
    overloads().add(new Overload<>(signature, binder));
    return this;
  }

  /**
   * Declares another way to write a call. Where it gives null, earlier ones or the overloads apply.
   */
  public Scalar rewriting(Function<List<Expr>, @Nullable Expr> callRewrite) {
    Function<List<Expr>, @Nullable Expr> earlier = rewrite;
    rewrite =
        arguments -> {
          Expr rewritten = callRewrite.apply(arguments);
          return rewritten != null || earlier == null ? rewritten : earlier.apply(arguments);
        };
    return this;
  }

  /** Declares a function that is only a short way to write an expression of its arguments. */
  public Scalar macro(String signature, Function<List<Expr>, Expr> expansion) {
    Overload<Body> overload =
        new Overload<>(
            signature,
            call -> {
              throw WarpException.internal("The macro " + name() + " was not expanded");
            });
    overloads().add(overload);
    return rewriting(
        arguments ->
            overload.signatures().get(0).accepts(arguments.size())
                ? expansion.apply(arguments)
                : null);
  }

  /** Declares, for the reference, a form that the binder takes before it would come here. */
  public Scalar describe(String signature) {
    return bind(
        signature,
        call -> {
          throw new WarpException(ErrorCode.BINDING, name() + " is called as " + signature);
        });
  }

  boolean canFail() {
    return canFail;
  }

  boolean seesNulls() {
    return seesNulls;
  }

  /** Resolves a call and inserts its casts. */
  public Expr call(List<Expr> arguments) {
    Expr rewritten = rewrite == null ? null : rewrite.apply(arguments);
    if (rewritten != null) {
      return rewritten;
    }
    Resolver.Match<Body> match = Resolver.resolve(this, arguments);
    if (!seesNulls && hasNullConstant(arguments)) {
      TypeKind result = match.signature().result();
      // The type of these results depends on that of the arguments, which a NULL does not give.
      boolean open = result == TypeKind.DECIMAL || name().equals("||");
      return new Expr.Constant(open ? SqlType.NULL : match.signature().resultType(), null);
    }
    Binding call = new Binding(name(), match.signature(), arguments, canFail);
    Body body = match.overload().binder.apply(call);
    Bound function = new Bound(this, match.overload(), body, call.resultType(), call.canFail());
    return new Expr.Call(function, call.arguments(), call.resultType());
  }

  private static boolean hasNullConstant(List<Expr> arguments) {
    for (Expr argument : arguments) {
      if (argument.type().kind() == TypeKind.NULL
          || (argument instanceof Expr.Constant constant && constant.value() == null)) {
        return true;
      }
    }
    return false;
  }

  /** The body follows from the overload and the call's arguments, so equality leaves it out. */
  private record Bound(
      Scalar definition, Overload<Body> overload, Body body, SqlType type, boolean canFail)
      implements ScalarFunction {
    @Override
    public String name() {
      return definition.name();
    }

    @Override
    public boolean isDeterministic() {
      return definition.deterministic;
    }

    @Override
    public boolean propagatesNulls() {
      return !definition.seesNulls;
    }

    @Override
    public int direction(List<Expr> arguments, int varying) {
      return definition.slope.direction(arguments, varying);
    }

    @Override
    public @Nullable RemoteForm remoteForm() {
      return definition.remoteForm;
    }

    @Override
    public boolean rounds() {
      return definition.rounds;
    }

    @Override
    public int calendarUnit(List<Expr> arguments) {
      return definition.calendarUnit.applyAsInt(arguments);
    }

    @Override
    public Vector apply(Vector[] arguments, int rowCount) {
      return body.apply(arguments, rowCount, type);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Bound that
          && overload.equals(that.overload)
          && type.equals(that.type);
    }

    @Override
    public int hashCode() {
      return name().hashCode();
    }

    @Override
    public String toString() {
      return name();
    }
  }
}
