package org.warpsql.function.text;

import com.google.re2j.Matcher;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Binding;
import org.warpsql.function.Body;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Packing;
import org.warpsql.vector.TextVector;

/** Functions that take text apart into a list or a struct. */
final class Splitting {
  private static final String BY_PATTERN = "VARCHAR, VARCHAR, VARCHAR? -> VARCHAR[]";

  private Splitting() {}

  static void declare(Registry registry) {
    registry
        .scalar(
            "string_split str_split string_to_array split",
            "The parts between separators, or with an empty one, the characters.")
        .seeingNulls()
        .add("VARCHAR, VARCHAR -> VARCHAR[]", row -> unlessNull(row, Splitting::bySeparator));
    registry
        .scalar(
            "string_split_regex str_split_regex regexp_split_to_array",
            "The parts between the matches of a pattern.")
        .mayFail()
        .seeingNulls()
        .bind(BY_PATTERN, Splitting::bindByPattern);
    registry
        .scalar(
            "regexp_extract_all",
            "Every match, or one group of each, or with a list of names, all groups of each.")
        .mayFail()
        .seeingNulls()
        .bind(
            "VARCHAR, VARCHAR, INTEGER?, VARCHAR? -> VARCHAR[]",
            call -> RegexFunctions.bind(call, 3, Splitting::extractAll))
        .bind("VARCHAR, VARCHAR, VARCHAR[], VARCHAR? -> LIST", call -> bindNamed(call, true));
    registry
        .extend("regexp_extract")
        .bind("VARCHAR, VARCHAR, VARCHAR[], VARCHAR? -> STRUCT", call -> bindNamed(call, false));
    registry
        .scalar("parse_path", "The folders and the file of a path.")
        .add("VARCHAR, VARCHAR? -> VARCHAR[]", Splitting::path);
  }

  /** A separator that is NULL occurs nowhere. */
  private static void unlessNull(Row row, RowFunction split) {
    if (row.isNull(0)) {
      row.setNull();
    } else if (row.isNull(1)) {
      row.set(row.item(0));
    } else {
      split.compute(row);
    }
  }

  private static void bySeparator(Row row) {
    String text = row.text(0);
    String separator = row.text(1);
    split(
        row,
        start -> {
          int found = text.indexOf(separator, start);
          return found < 0 ? null : new int[] {found, found + separator.length()};
        });
  }

  private static Body bindByPattern(Binding call) {
    RowFunction split =
        RegexFunctions.bind(
            call,
            2,
            (row, matcher) ->
                split(
                    row,
                    start -> {
                      // As in DuckDB, each search starts afresh, so that ^ matches after every
                      // separator.
                      boolean found = matcher.reset(row.text(0).substring(start)).find();
                      return found
                          ? new int[] {start + matcher.start(), start + matcher.end()}
                          : null;
                    }));
    RowFunction logic = row -> unlessNull(row, split);
    return logic.seeingNulls();
  }

  /**
   * Takes the search for the start and the end of the next separator. An empty one follows a
   * character.
   */
  private static void split(Row row, IntFunction<int @Nullable []> search) {
    String text = row.text(0);
    List<String> parts = new ArrayList<>();
    int start = 0;
    while (start < text.length()) {
      int[] separator = search.apply(start);
      if (separator != null && separator[1] == start) {
        int next = start + Character.charCount(text.codePointAt(start));
        separator = next == text.length() ? null : new int[] {next, next};
      }
      if (separator == null) {
        break;
      }
      parts.add(Packing.text(text.substring(start, separator[0])));
      start = separator[1];
    }
    parts.add(Packing.text(text.substring(start)));
    row.setItems(parts);
  }

  private static void extractAll(Row row, Matcher matcher) {
    int group = row.argumentCount() > 2 ? row.integer(2) : 0;
    eachMatch(
        row,
        matcher,
        match -> {
          if (group > match.groupCount()) {
            throw new WarpException(ErrorCode.BAD_INPUT, "The pattern has no group " + group);
          }
          return group < 0 ? "" : groupItem(match, group);
        });
  }

  private static void eachMatch(Row row, Matcher matcher, Function<Matcher, String> itemOf) {
    String text = row.text(0);
    List<String> items = new ArrayList<>();
    int from = 0;
    while (from <= text.length() && matcher.find(from)) {
      items.add(itemOf.apply(matcher));
      int character = from < text.length() ? Character.charCount(text.codePointAt(from)) : 1;
      from = matcher.end() > from ? matcher.end() : from + character;
    }
    row.setItems(items);
  }

  private static String groupItem(Matcher match, int group) {
    String text = match.group(group);
    return text == null ? Packing.NULL_ITEM : Packing.text(text);
  }

  private static RowFunction bindNamed(Binding call, boolean all) {
    List<Field> fields = new ArrayList<>();
    for (String name :
        Packing.items(((TextVector) call.requireConstant(2, "list of names")).get(0))) {
      if (Packing.isNull(name) || SqlType.struct(fields).indexOf(Packing.textOf(name)) >= 0) {
        throw new WarpException(
            ErrorCode.BINDING, "The names of groups must be distinct, and not NULL");
      }
      fields.add(new Field(Packing.textOf(name), SqlType.VARCHAR));
    }
    String pattern = ((TextVector) call.requireConstant(1, "pattern")).get(0);
    if (fields.isEmpty() || RegexFunctions.compile(pattern, "").groupCount() < fields.size()) {
      throw new WarpException(
          ErrorCode.BINDING, call.name() + " needs a name or more, and a group for each");
    }
    call.setResultType(all ? SqlType.list(SqlType.struct(fields)) : SqlType.struct(fields));
    Function<Matcher, String> groups =
        match -> {
          StringBuilder packed = new StringBuilder();
          for (int group = 1; group <= fields.size(); group++) {
            packed.append(
                all || match.group(group) != null ? groupItem(match, group) : Packing.text(""));
          }
          return packed.toString();
        };
    return RegexFunctions.bind(
        call,
        3,
        (row, matcher) -> {
          if (all) {
            eachMatch(row, matcher, groups.andThen(Packing::nest));
          } else {
            row.set(
                matcher.find() ? groups.apply(matcher) : Packing.text("").repeat(fields.size()));
          }
        });
  }

  /** A path that starts with a separator has that as its first part. */
  private static void path(Row row) {
    String separators =
        switch (row.textOr(1, "")) {
          case "system", "forward_slash" -> "/";
          case "backslash" -> "\\";
          default -> "/\\";
        };
    String text = row.text(0);
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int index = 0; index <= text.length(); index++) {
      if (index == text.length() || separators.indexOf(text.charAt(index)) >= 0) {
        int end = index == 0 ? Math.min(1, text.length()) : index;
        if (end > start) {
          parts.add(Packing.text(text.substring(start, end)));
        }
        start = index + 1;
      }
    }
    row.setItems(parts);
  }
}
