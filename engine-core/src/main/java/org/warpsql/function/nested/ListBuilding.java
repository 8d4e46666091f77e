package org.warpsql.function.nested;

import static org.warpsql.function.nested.NestedFunctions.badInput;
import static org.warpsql.function.nested.NestedFunctions.elementOf;
import static org.warpsql.function.nested.NestedFunctions.giving;
import static org.warpsql.function.nested.NestedFunctions.misuse;
import static org.warpsql.function.nested.NestedFunctions.unify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.Binding;
import org.warpsql.function.Body;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Packing;

/** Functions that make lists, join them and take parts of them. */
final class ListBuilding {
  private ListBuilding() {}

  static void declare(Registry registry) {
    registry
        .scalar("list_value list_pack", "`[a, b]`: a list of the arguments.")
        .seeingNulls()
        .macro("any?... -> LIST", given -> of(given, false));
    registry
        .scalar("array_value", "An ARRAY of the arguments.")
        .seeingNulls()
        .macro("any... -> ARRAY", given -> of(given, true));
    registry
        .scalar(
            "list_concat list_cat array_concat array_cat",
            "Joins lists, and skips those that are NULL.")
        .seeingNulls()
        .bind("LIST... -> LIST", ListBuilding::bindConcat);
    registry
        .extend("||")
        .bind("LIST, LIST -> LIST", call -> giving(call, unify(call), ListBuilding::concat));

    registry
        .extend("concat")
        .rewriting(given -> hasList(given) ? Functions.call("list_concat", given) : null);
    registry
        .scalar(
            "list_append array_append array_push_back",
            "The list with one more element at its end.")
        .seeingNulls()
        .macro("LIST, any -> LIST", given -> joined(given.get(0), of(given.subList(1, 2), false)));
    registry
        .scalar("list_prepend array_prepend", "The list with one more element at its start.")
        .seeingNulls()
        .macro("any, LIST -> LIST", given -> joined(of(given.subList(0, 1), false), given.get(1)));
    registry
        .scalar("array_push_front", "As list_prepend, with the list first.")
        .seeingNulls()
        .macro("LIST, any -> LIST", given -> joined(of(given.subList(1, 2), false), given.get(0)));
    registry
        .extend("repeat")
        .bind("LIST, BIGINT -> LIST", call -> giving(call, call.type(0), ListBuilding::repeat));
    registry
        .scalar("flatten", "Joins the lists in a list.")
        .bind("LIST -> LIST", ListBuilding::bindFlatten);
    registry
        .scalar(
            "list_resize array_resize", "Cuts a list to a size, or fills it with NULL or a value.")
        .mayFail()
        .seeingNulls()
        .bind("LIST, any, any? -> LIST", ListBuilding::bindResize);
    registry
        .scalar(
            "list_zip array_zip",
            "A list of rows, each with one element of every list. With `true` last, the shortest list sets the length.")
        .seeingNulls()
        .bind("any... -> LIST", ListBuilding::bindZip);
    declareParts(registry);
    // The binder takes these, since only it can bind a lambda or add rows.
    registry
        .scalar(
            "list_transform array_transform list_apply array_apply apply",
            "`[f(x) FOR x IN list]`: the values of `lambda x: ...`, or of `lambda x, i: ...` with places from 1.")
        .describe("LIST, lambda -> LIST");
    registry
        .scalar("list_filter array_filter filter", "The elements of which a lambda is true.")
        .describe("LIST, lambda -> LIST");
    registry
        .scalar(
            "list_reduce array_reduce reduce",
            "Folds the elements with `lambda sofar, x: ...`, from the first or from an initial value.")
        .describe("LIST, lambda, any? -> any");
    registry
        .scalar(
            "unnest unlist",
            "A row for each element of a list, or a column for each field of a struct. Options: `recursive`, `max_depth`, `keep_parent_names`.")
        .describe("any -> any");
  }

  private static void declareParts(Registry registry) {
    registry
        .extend("array_slice", "list_slice")
        .mayFail()
        .rewriting(ListBuilding::withBounds)
        .bind(
            "LIST, BIGINT, BIGINT, BIGINT? -> LIST",
            call -> giving(call, call.type(0), ListBuilding::slice))
        .refuse("VARCHAR, BIGINT, BIGINT, BIGINT -> VARCHAR");
    registry
        .scalar("list_reverse array_reverse", "The elements from last to first.")
        .bind("LIST -> LIST", call -> giving(call, call.type(0), ListBuilding::reverse));
    registry
        .scalar("array_pop_front", "The list without its first element.")
        .macro("LIST -> LIST", given -> between(given.get(0), 2, -1));
    registry
        .scalar("array_pop_back", "The list without its last element.")
        .macro("LIST -> LIST", given -> between(given.get(0), 1, -2));
    registry
        .scalar("list_select array_select", "The elements at some places.")
        .mayFail()
        .bind(
            "LIST, BIGINT[] -> LIST", call -> giving(call, call.type(0), row -> pick(row, false)));
    registry
        .scalar("list_where array_where", "The elements whose places are true in a second list.")
        .mayFail()
        .bind(
            "LIST, BOOLEAN[] -> LIST", call -> giving(call, call.type(0), row -> pick(row, true)));
  }

  /** Returns a LIST or an ARRAY of some values. */
  static Expr of(List<Expr> values, boolean isArray) {
    SqlType element = values.isEmpty() ? SqlType.NULL : Coercion.commonType(values);
    SqlType type = isArray ? SqlType.array(element, values.size()) : SqlType.list(element);
    return StructFunctions.pack(type, Exprs.map(values, value -> Coercion.cast(value, element)));
  }

  private static boolean hasList(List<Expr> arguments) {
    boolean found = false;
    for (Expr argument : arguments) {
      found |= argument.type().isList();
    }
    return found;
  }

  private static Expr joined(Expr first, Expr second) {
    return Functions.call("list_concat", first, second);
  }

  private static Expr between(Expr list, int first, int last) {
    return Functions.call("array_slice", list, Literals.integer(first), Literals.integer(last));
  }

  private static Body bindConcat(Binding call) {
    boolean isNull = !hasList(call.written());
    SqlType type = unify(call);
    return giving(call, isNull ? SqlType.NULL : type, isNull ? Row::setNull : ListBuilding::concat)
        .seeingNulls();
  }

  private static void concat(Row row) {
    String packed = "";
    for (int argument = 0; argument < row.argumentCount(); argument++) {
      packed = row.isNull(argument) ? packed : packed.concat(row.text(argument));
    }
    row.set(packed);
  }

  private static void repeat(Row row) {
    row.checkTextLength(row.text(0).length() * row.number(1));
    row.set(row.text(0).isEmpty() ? "" : row.text(0).repeat(Math.max(0, row.integer(1))));
  }

  private static RowFunction bindFlatten(Binding call) {
    SqlType inner = elementOf(call.type(0));
    if (!inner.isList() && inner.kind() != TypeKind.NULL) {
      throw misuse("flatten takes a list of lists, not " + call.type(0));
    }
    return giving(
        call,
        SqlType.list(elementOf(inner)),
        row -> {
          List<String> lists = row.items(0);
          lists.removeIf(Packing::isNull);
          lists.replaceAll(Packing::open);
          row.setItems(lists);
        });
  }

  private static Body bindResize(Binding call) {
    call.cast(1, SqlType.UBIGINT);
    if (call.argumentCount() > 2) {
      call.cast(2, elementOf(call.type(0)));
    }
    return giving(call, call.type(0), ListBuilding::resize).seeingNulls();
  }

  private static void resize(Row row) {
    if (row.isNull(0)) {
      row.setNull();
      return;
    }
    List<String> items = row.items(0);
    double size = row.isNull(1) ? 0 : row.number(1);
    String filler = row.argumentCount() > 2 ? row.item(2) : Packing.NULL_ITEM;
    row.checkTextLength(size * filler.length());
    int kept = (int) Math.min(size, items.size());
    row.set(String.join("", items.subList(0, kept)) + filler.repeat((int) size - kept));
  }

  private static Body bindZip(Binding call) {
    int last = call.argumentCount() - 1;
    int count = call.type(last).equals(SqlType.BOOLEAN) ? last : last + 1;
    List<Field> fields = new ArrayList<>();
    for (int argument = 0; argument < Math.max(1, count); argument++) {
      SqlType type = call.type(argument);
      if (!type.isList() && type.kind() != TypeKind.NULL) {
        throw misuse("list_zip takes lists, not " + type);
      }
      fields.add(new Field("", elementOf(type)));
    }
    return giving(call, SqlType.list(SqlType.struct(fields)), row -> zip(row, count)).seeingNulls();
  }

  private static void zip(Row row, int count) {
    boolean truncates =
        count < row.argumentCount() && !row.isNull(count) && row.integer(count) != 0;
    List<List<String>> lists = new ArrayList<>();
    int length = truncates ? Integer.MAX_VALUE : 0;
    for (int argument = 0; argument < count; argument++) {
      List<String> items = row.items(argument);
      lists.add(items);
      length = truncates ? Math.min(length, items.size()) : Math.max(length, items.size());
    }
    StringBuilder packed = new StringBuilder();
    for (int place = 0; place < length; place++) {
      packed.append(Packing.NESTED);
      for (List<String> items : lists) {
        packed.append(place < items.size() ? items.get(place) : Packing.NULL_ITEM);
      }
      packed.append(Packing.END);
    }
    row.set(packed.toString());
  }

  /**
   * The parser writes a bound that was left out as an empty list. It is the end that the step
   * leaves or nears.
   */
  private static @Nullable Expr withBounds(List<Expr> arguments) {
    if (!arguments.isEmpty() && arguments.get(0).type().kind() == TypeKind.NULL) {
      return arguments.get(0);
    }
    for (Expr argument : arguments) {
      if (arguments.get(0).type().isList()
          && argument instanceof Expr.Constant constant
          && constant.value() == null) {
        return new Expr.Constant(SqlType.list(arguments.get(0).type().element()), null);
      }
    }
    List<Expr> filled = new ArrayList<>(arguments);
    for (int bound = 1; bound < Math.min(3, arguments.size()); bound++) {
      if (arguments.get(bound).type().equals(SqlType.list(SqlType.NULL))) {
        Expr forward = Literals.integer(bound == 1 ? 1 : -1);
        filled.set(
            bound,
            arguments.size() < 4
                ? forward
                : ifFalling(arguments.get(3), Literals.integer(bound == 1 ? -1 : 1), forward));
      } else if (arguments.get(bound).type().isNumeric()
          && !arguments.get(bound).type().isInteger()) {
        filled.set(bound, Coercion.cast(arguments.get(bound), SqlType.BIGINT));
      }
    }
    return filled.equals(arguments) ? null : Functions.call("array_slice", filled);
  }

  private static Expr ifFalling(Expr step, Expr falling, Expr rising) {
    return Coercion.choice(
        List.of(
            new Expr.When(Coercion.compare(CompareOp.LESS, step, Literals.integer(0)), falling)),
        rising);
  }

  private static void slice(Row row) {
    double step = row.argumentCount() > 3 ? row.number(3) : 1;
    if (step == 0) {
      throw badInput("The step of a slice cannot be 0");
    }
    List<String> items = row.items(0);
    double first = row.number(step > 0 ? 1 : 2);
    double last = row.number(step > 0 ? 2 : 1);
    double start = Math.max(0, first < 0 ? items.size() + first : first - 1);
    double end = Math.min(items.size(), last < 0 ? items.size() + last + 1 : last);
    List<String> kept = new ArrayList<>();
    for (double place = step > 0 ? start : end - 1; place >= start && place < end; place += step) {
      kept.add(items.get((int) place));
    }
    row.setItems(kept);
  }

  private static void reverse(Row row) {
    List<String> items = row.items(0);
    Collections.reverse(items);
    row.setItems(items);
  }

  private static void pick(Row row, boolean byMask) {
    List<String> items = row.items(0);
    List<String> choices = row.items(1);
    List<String> picked = new ArrayList<>();
    for (int index = 0; index < choices.size(); index++) {
      if (Packing.isNull(choices.get(index))) {
        throw badInput("The list that selects elements cannot have a NULL");
      }
      double choice = Packing.number(choices.get(index));
      double place = byMask ? index : choice - 1;
      if (!byMask || choice != 0) {
        picked.add(place >= 0 && place < items.size() ? items.get((int) place) : Packing.NULL_ITEM);
      }
    }
    row.setItems(picked);
  }
}
