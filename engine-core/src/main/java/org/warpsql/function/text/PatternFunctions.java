package org.warpsql.function.text;

import com.google.re2j.Pattern;
import java.util.List;
import java.util.function.UnaryOperator;
import org.warpsql.common.CodePoints;
import org.warpsql.expr.Expr;
import org.warpsql.expr.RemoteForm.Operation;
import org.warpsql.function.Binding;
import org.warpsql.function.Compiled;
import org.warpsql.function.Constants;
import org.warpsql.function.LikePattern;
import org.warpsql.function.Registry;
import org.warpsql.function.RowFunction;
import org.warpsql.function.cast.TextCursor;
import org.warpsql.vector.ValueText;

/** LIKE, ILIKE and regular expressions. */
public final class PatternFunctions {
  private static final String LIKE_SIGNATURE = "VARCHAR, VARCHAR, VARCHAR? -> BOOLEAN";

  /** A character that no byte equals. */
  private static final String NO_BYTE = "\\x{100}";

  private PatternFunctions() {}

  public static void declare(Registry registry) {
    registry.section("Patterns");
    registry
        .scalar("like ~~ like_escape", "`text LIKE pattern [ESCAPE character]`.")
        .sentAs(Operation.LIKE)
        .mayFail()
        .bind(LIKE_SIGNATURE, call -> like(call, text -> text));
    registry
        .scalar("ilike ~~* ilike_escape", "LIKE without regard to case.")
        .sentAs(Operation.ILIKE)
        .mayFail()
        .bind(LIKE_SIGNATURE, call -> like(call, Letters::lower));
    registry
        .scalar("glob ~~~", "`text GLOB pattern`, with `*`, `?` and `[a-z]`.")
        .bind("VARCHAR, VARCHAR -> BOOLEAN", call -> glob());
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

  private static RowFunction glob() {
    Compiled<Pattern> patterns =
        new Compiled<>((pattern, options) -> RegexFunctions.compile(globToRegex(pattern), options));
    return row -> row.set(patterns.of(Texts.bytes(row, 1), "s").matches(Texts.bytes(row, 0)));
  }

  /** A glob works on bytes, and matches nothing if it is cut off. */
  private static String globToRegex(String glob) {
    TextCursor cursor = new TextCursor(glob);
    StringBuilder regex = new StringBuilder();
    while (!cursor.atEnd()) {
      char next = cursor.next();
      switch (next) {
        case '*' -> regex.append(".*");
        case '?' -> regex.append('.');
        case '[' -> regex.append(globSet(cursor));
        case '\\' -> regex.append(cursor.atEnd() ? NO_BYTE : literal(cursor.next()));
        default -> regex.append(literal(next));
      }
    }
    return regex.toString();
  }

  private static String globSet(TextCursor cursor) {
    StringBuilder set = new StringBuilder(cursor.skip('!') ? "[^" : "[").append(NO_BYTE);
    do {
      char low = cursor.next();
      char high = cursor.skip('-') ? cursor.next() : low;
      if (cursor.atEnd()) {
        return NO_BYTE;
      }
      set.append(low <= high ? literal(low) + "-" + literal(high) : "");
    } while (!cursor.skip(']'));
    return set + "]";
  }

  private static String literal(char value) {
    return "\\x" + ValueText.hexByte(value);
  }
}
