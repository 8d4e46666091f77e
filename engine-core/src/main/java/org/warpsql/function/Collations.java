package org.warpsql.function;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.SortKey;
import org.warpsql.type.SqlType;

/**
 * COLLATE. A collation is a mark on the type of an expression, which the binder carries along.
 * Wherever marked text is compared, sorted or grouped, its {@link #key} takes its place, so a plan
 * has only plain text and ordinary functions.
 */
public final class Collations {
  /** The functions that look for one text in another by their collation. */
  private static final String SEARCHES =
      "like ~~ ilike ~~* glob ~~~ contains starts_with ^@ instr strpos position";

  private Collations() {}

  /** Returns whether any of some expressions has a collation. */
  public static boolean anyIn(List<? extends Expr> exprs) {
    for (Expr expr : exprs) {
      if (!expr.type().collation().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Returns what compares, as plain text, as an expression does by its collation. */
  public static Expr key(Expr expr) {
    return expr.type().collation().isEmpty() ? expr : keyBy(expr, expr.type().collation());
  }

  /** Returns the same values with another collation, or with none for an empty name. */
  public static Expr mark(Expr text, String collation) {
    if (!text.type().equals(SqlType.VARCHAR)) {
      throw new WarpException(
          ErrorCode.BINDING, "Only VARCHAR has a collation, and this is " + text.type());
    }
    SqlType type = SqlType.collated(collation);
    if (text instanceof Expr.Column column) {
      return new Expr.Column(column.id(), column.name(), type);
    }
    if (text instanceof Expr.Constant constant) {
      return new Expr.Constant(type, constant.value());
    }
    if (text instanceof Expr.Call call) {
      return new Expr.Call(call.function(), call.arguments(), type);
    }
    if (text instanceof Expr.Cast cast) {
      return new Expr.Cast(cast.input(), type, cast.orNull());
    }
    return new Expr.Coalesce(List.of(text, new Expr.Constant(type, null)), type);
  }

  /** Returns the keys of texts that meet, all by the one collation that some of them have. */
  static List<Expr> keys(List<Expr> texts) {
    String collation = shared(texts);
    return Exprs.map(texts, text -> keyBy(Coercion.cast(text, SqlType.VARCHAR), collation));
  }

  /** Binds a call that has a collated argument. A text that it makes has the same collation. */
  static Expr call(String name, List<Expr> arguments) {
    boolean searches =
        Words.of(SEARCHES).contains(name)
            && arguments.size() == 2
            && !arguments.get(0).type().isNested();
    Expr bound = Functions.callUncollated(name, searches ? keys(arguments) : arguments);
    boolean inherits = bound.type().equals(SqlType.VARCHAR) && !name.equals("typeof");
    return inherits ? mark(bound, shared(arguments)) : bound;
  }

  /** Binds min, max and their relatives by the key of what they compare, or returns null. */
  static @Nullable AggregateCall extreme(
      String name, List<Expr> arguments, @Nullable Expr filter, List<SortKey> order) {
    List<Expr> keyed = new ArrayList<>(arguments);
    if (name.equals("min") || name.equals("max")) {
      keyed.add(1, key(arguments.get(0)));
      return Functions.aggregate("arg_" + name, keyed, false, filter, order);
    }
    if (name.startsWith("arg_m") && arguments.size() > 1 && anyIn(arguments.subList(1, 2))) {
      keyed.set(1, key(arguments.get(1)));
      return Functions.aggregate(name, keyed, false, filter, order);
    }
    return null;
  }

  /** Returns an expression without its collation. */
  public static Expr plain(Expr expr) {
    return expr.type().collation().isEmpty() ? expr : mark(expr, "");
  }

  private static String shared(List<Expr> exprs) {
    String shared = "";
    for (Expr expr : exprs) {
      String own = expr.type().collation();
      if (!own.isEmpty() && !shared.isEmpty() && !own.equals(shared)) {
        throw new WarpException(
            ErrorCode.BINDING,
            "Texts of the collations " + shared + " and " + own + " cannot be combined");
      }
      shared = own.isEmpty() ? shared : own;
    }
    return shared;
  }

  private static Expr keyBy(Expr text, String collation) {
    Expr key = plain(text);
    for (String rule : Words.split(collation, ".")) {
      key =
          switch (rule) {
            case "nocase" -> Functions.call("lower", key);
            case "noaccent" -> Functions.call("strip_accents", key);
            case "nfc" -> Functions.call("nfc_normalize", key);
            default -> key;
          };
    }
    return key;
  }
}
