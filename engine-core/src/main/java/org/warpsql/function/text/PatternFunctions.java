package org.warpsql.function.text;

import java.util.List;
import java.util.function.UnaryOperator;
import org.warpsql.common.CodePoints;
import org.warpsql.expr.Expr;
import org.warpsql.function.Binding;
import org.warpsql.function.Compiled;
import org.warpsql.function.Constants;
import org.warpsql.function.LikePattern;
import org.warpsql.function.Registry;
import org.warpsql.function.RowFunction;

/** LIKE, ILIKE and regular expressions. */
public final class PatternFunctions {
  private static final String LIKE_SIGNATURE = "VARCHAR, VARCHAR, VARCHAR? -> BOOLEAN";

  private PatternFunctions() {}

  public static void declare(Registry registry) {
    registry.section("Patterns");
    registry
        .scalar("like ~~ like_escape", "`text LIKE pattern [ESCAPE character]`.")
        .mayFail()
        .bind(LIKE_SIGNATURE, call -> like(call, text -> text));
    registry
        .scalar("ilike ~~* ilike_escape", "LIKE without regard to case.")
        .mayFail()
        .bind(LIKE_SIGNATURE, call -> like(call, Letters::lower));
    RegexFunctions.declare(registry);
  }

  private static RowFunction like(Binding call, UnaryOperator<String> fold) {
    Compiled<LikePattern> patterns =
        new Compiled<>((pattern, escape) -> LikePattern.parse(fold.apply(pattern), escape));
    call.setCanFail(call.argumentCount() > 2 && !hasSoundEscape(call.written()));
    return row ->
        row.set(patterns.of(row.text(1), row.textOr(2, "")).matches(fold.apply(row.text(0))));
  }

  private static boolean hasSoundEscape(List<Expr> arguments) {
    String pattern = Constants.text(arguments.get(1));
    String escape = Constants.text(arguments.get(2));
    return pattern != null
        && escape != null
        && CodePoints.utf8Length(escape) == 1
        && !pattern.endsWith(escape);
  }
}
