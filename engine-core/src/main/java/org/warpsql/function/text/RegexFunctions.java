package org.warpsql.function.text;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.function.Binding;
import org.warpsql.function.Compiled;
import org.warpsql.function.Constants;
import org.warpsql.function.Doubles;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.function.cast.TextCursor;
import org.warpsql.function.regex.Regexes;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** Regular expressions in RE2's syntax. Matching takes time linear in the text. */
final class RegexFunctions {
  private static final String TEST = "VARCHAR, VARCHAR, VARCHAR? -> BOOLEAN";
  private static final int GREATEST_GROUP = 9;

  /** The logic for one row, given a matcher of its pattern over its text. */
  interface Use {
    void apply(Row row, Matcher matcher);
  }

  private RegexFunctions() {}

  static void declare(Registry registry) {
    registry
        .scalar(
            "regexp_matches", "Whether the pattern occurs. Options: `i`, `c`, `l` (literal), `s`.")
        .mayFail()
        .rewriting(given -> refuseNullOptions(given, 2))
        .bind(TEST, call -> bind(call, 2, (row, matcher) -> row.set(matcher.find())));
    registry
        .scalar("regexp_full_match", "Whether the whole text matches: `~` and SIMILAR TO.")
        .mayFail()
        .rewriting(given -> refuseNullOptions(given, 2))
        .bind(TEST, call -> bind(call, 2, (row, matcher) -> row.set(matcher.matches())));
    registry
        .scalar("regexp_extract", "The first match or one of its groups, or else the empty text.")
        .mayFail()
        .rewriting(RegexFunctions::withoutNullGroup)
        .bind("VARCHAR, VARCHAR, INTEGER?, VARCHAR? -> VARCHAR", RegexFunctions::bindExtract);
    registry
        .scalar(
            "regexp_replace", "Replaces the first match, or all with option `g`. `\\1` is a group.")
        .mayFail()
        .bind(
            "VARCHAR, VARCHAR, VARCHAR, VARCHAR? -> VARCHAR",
            call -> bind(call, 3, RegexFunctions::replace));
    registry
        .scalar("regexp_escape", "A pattern that matches exactly this text.")
        .add("VARCHAR -> VARCHAR", row -> row.set(escape(row.text(0))));
    Splitting.declare(registry);
  }

  /** A constant pattern is compiled here, so that its faults are reported even with no rows. */
  static RowFunction bind(Binding call, int optionsArgument, Use use) {
    String options =
        call.argumentCount() > optionsArgument
            ? ((TextVector) call.requireConstant(optionsArgument, "options")).get(0)
            : "";
    String allowed = call.name().equals("regexp_replace") ? "cilmnpsg \t\n" : "cilmnps \t\n";
    for (int index = 0; index < options.length(); index++) {
      if (allowed.indexOf(options.charAt(index)) < 0) {
        throw new WarpException(
            ErrorCode.BAD_INPUT, call.name() + " has no option " + options.charAt(index));
      }
    }
    Compiled<Pattern> patterns = new Compiled<>(RegexFunctions::compile);
    String constant = Constants.text(call.written().get(1));
    if (constant != null) {
      patterns.of(constant, options);
      call.setCanFail(false);
    }
    return row -> use.apply(row, patterns.of(row.text(1), options).matcher(row.text(0)));
  }

  static Pattern compile(String pattern, String options) {
    int lineBound =
        Math.max(
            options.lastIndexOf('m'), Math.max(options.lastIndexOf('n'), options.lastIndexOf('p')));
    return Regexes.compile(
        options.contains("l") ? escape(pattern) : pattern,
        options.lastIndexOf('i') > options.lastIndexOf('c'),
        options.lastIndexOf('s') > lineBound);
  }

  /** A NULL group is no group, whose text is empty. */
  private static @Nullable Expr withoutNullGroup(List<Expr> arguments) {
    if (!isNull(arguments, 2)) {
      return refuseNullOptions(arguments, 3);
    }
    List<Expr> whole = new ArrayList<>(arguments);
    whole.set(2, Literals.integer(0));
    return Functions.call("left", Functions.call("regexp_extract", whole), Literals.integer(0));
  }

  /** Fails, or else leaves the call as it is. */
  private static @Nullable Expr refuseNullOptions(List<Expr> arguments, int optionsArgument) {
    if (isNull(arguments, optionsArgument)) {
      throw new WarpException(
          ErrorCode.BAD_INPUT, "The options of a regular expression cannot be NULL");
    }
    return null;
  }

  private static boolean isNull(List<Expr> arguments, int argument) {
    Vector value = argument < arguments.size() ? Constants.fold(arguments.get(argument)) : null;
    return value != null && value.isNull(0);
  }

  private static RowFunction bindExtract(Binding call) {
    int group =
        call.argumentCount() > 2 ? (int) Doubles.get(call.requireConstant(2, "group"), 0) : 0;
    if (group < 0 || group > GREATEST_GROUP) {
      throw new WarpException(ErrorCode.BAD_INPUT, "The group of regexp_extract must be 0 to 9");
    }
    return bind(call, 3, (row, matcher) -> row.set(matcher.find() ? group(matcher, group) : ""));
  }

  private static String group(Matcher matcher, int group) {
    String text = group <= matcher.groupCount() ? matcher.group(group) : null;
    return text == null ? "" : text;
  }

  /** As in RE2, an empty match directly after another match does not count. */
  private static void replace(Row row, Matcher matcher) {
    String text = row.text(0);
    boolean global = row.textOr(3, "").contains("g");
    StringBuilder result = new StringBuilder();
    int copied = 0;
    int from = 0;
    int previousEnd = -1;
    while (from <= text.length() && (global || previousEnd < 0) && matcher.find(from)) {
      if (matcher.end() != previousEnd) {
        result.append(text, copied, matcher.start());
        if (!appendReplacement(result, row.text(2), matcher, global)) {
          row.setToArgument(0);
          return;
        }
        row.checkTextLength(result.length());
        copied = matcher.end();
      }
      previousEnd = matcher.end();
      from = previousEnd;
      if (matcher.start() == from) {
        from += from < text.length() ? Character.charCount(text.codePointAt(from)) : 1;
      }
    }
    row.set(result.append(text, copied, text.length()).toString());
  }

  /** Returns false for a replacement so faulty that DuckDB leaves the text as it is. */
  private static boolean appendReplacement(
      StringBuilder result, String replacement, Matcher matcher, boolean global) {
    TextCursor cursor = new TextCursor(replacement);
    while (!cursor.atEnd()) {
      char next = cursor.next();
      if (next != '\\' || cursor.skip('\\')) {
        result.append(next);
        continue;
      }
      int group = (int) cursor.digits(1);
      if (group < 0 || group > matcher.groupCount()) {
        return group < 0 && global;
      }
      result.append(group(matcher, group));
    }
    return true;
  }

  static String escape(String text) {
    StringBuilder pattern = new StringBuilder();
    for (int index = 0; index < text.length(); index++) {
      char next = text.charAt(index);
      boolean plain = next > 0x7F || next == '_' || TextCursor.digitValue(next, 36) >= 0;
      pattern.append(plain ? "" : "\\").append(next == 0 ? "x00" : String.valueOf(next));
    }
    return pattern.toString();
  }
}
