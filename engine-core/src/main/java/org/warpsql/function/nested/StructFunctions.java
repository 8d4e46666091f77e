package org.warpsql.function.nested;

import static org.warpsql.function.nested.NestedFunctions.badInput;
import static org.warpsql.function.nested.NestedFunctions.giving;
import static org.warpsql.function.nested.NestedFunctions.misuse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Identifiers;
import org.warpsql.common.WarpException;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.function.AdHocFunction;
import org.warpsql.function.Binding;
import org.warpsql.function.Body;
import org.warpsql.function.Coercion;
import org.warpsql.function.Constants;
import org.warpsql.function.Doubles;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.function.Registry;
import org.warpsql.function.RowFunction;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Nested;
import org.warpsql.vector.Packing;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.ValueText;
import org.warpsql.vector.Vector;

/** Functions of structs and unions. The binder makes one struct of a call's named arguments. */
public final class StructFunctions {
  /**
   * The name of every call that takes one child of a struct, whose place is its second argument.
   */
  public static final String FIELD = "struct_extract_at";

  private StructFunctions() {}

  static void declare(Registry registry) {
    registry
        .scalar(
            "struct_pack",
            "`{a: 1}`: a struct of named arguments, such as `a := 1`, and of columns.")
        .macro("STRUCT -> STRUCT", given -> given.get(0));
    registry
        .scalar("row", "`(a, b)`: a struct whose fields have no names.")
        .seeingNulls()
        .macro("any... -> STRUCT", given -> struct(Collections.nCopies(given.size(), ""), given));
    registry
        .scalar("struct_extract", "`s.name`, or `s[i]` of a row: one field.")
        .macro("STRUCT, any -> any", given -> extract(given.get(0), given.get(1)));
    registry
        .scalar(FIELD, "The field at a place, from 1.")
        .bind("STRUCT, BIGINT -> any", StructFunctions::bindField);
    registry
        .scalar("struct_concat", "A struct with the fields of all the arguments.")
        .seeingNulls()
        .bind("STRUCT... -> STRUCT", call -> merge(call, false));
    registry
        .scalar("struct_insert", "The struct with more fields, given as named arguments.")
        .seeingNulls()
        .bind("STRUCT, STRUCT -> STRUCT", call -> merge(call, false));
    registry
        .scalar("struct_update", "As struct_insert, but a field may replace one of its name.")
        .seeingNulls()
        .bind("STRUCT, STRUCT -> STRUCT", call -> merge(call, true));
    registry
        .scalar("struct_keys", "The names of the fields.")
        .bind("STRUCT -> VARCHAR[]", StructFunctions::bindKeys);
    registry
        .scalar("struct_values", "The same values as a row, without names.")
        .bind("STRUCT -> STRUCT", StructFunctions::bindValues);
    registry
        .scalar(
            "struct_position struct_indexof",
            "Where a value first occurs in a row, from 1, or NULL.")
        .seeingNulls()
        .macro("STRUCT, any -> INTEGER", given -> position(given.get(0), given.get(1)));
    registry
        .scalar("struct_contains struct_has", "Whether a row has the value.")
        .macro("STRUCT, any -> BOOLEAN", StructFunctions::contains);
    registry
        .extend("contains")
        .rewriting(
            given ->
                given.size() == 2 && given.get(0).type().kind() == TypeKind.STRUCT
                    ? contains(given)
                    : null);
    registry
        .scalar("union_value", "A UNION of one member, given as a named argument.")
        .bind("STRUCT -> UNION", StructFunctions::bindUnion);
    registry
        .scalar("union_extract", "`u.name`: the value, or NULL if the union holds another member.")
        .bind("UNION, VARCHAR -> any", StructFunctions::bindMember);
    registry
        .scalar("union_tag", "The name of the member that a union holds.")
        .bind("UNION -> any", StructFunctions::bindTag);
  }

  /** Returns a struct of some values. Its names are all distinct, or all empty. */
  public static Expr struct(List<String> names, List<Expr> values) {
    List<Field> fields = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!name.isEmpty() && !seen.add(Identifiers.fold(name))) {
        throw misuse("A struct cannot have two fields named \"" + name + "\"");
      }
      fields.add(new Field(name, values.get(fields.size()).type()));
    }
    return pack(SqlType.struct(fields), values);
  }

  /** Returns the struct or the list whose children are these values, which have their types. */
  static Expr pack(SqlType type, List<Expr> children) {
    Body body = (values, rowCount, result) -> Nested.structs(result, values, rowCount);
    return new AdHocFunction(Nested.CONSTRUCTOR, type, type, AdHocFunction.Traits.TOTAL, body)
        .call(children);
  }

  /** Returns one field of a struct, by its index from 0. */
  public static Expr field(Expr struct, int index) {
    if (struct instanceof Expr.Call call && call.function().name().equals(Nested.CONSTRUCTOR)) {
      // The cast to its own type makes a bare literal an ordinary value.
      return Coercion.cast(call.arguments().get(index), struct.type().fields().get(index).type());
    }
    if (struct instanceof Expr.Constant constant && constant.value() == null) {
      return new Expr.Constant(struct.type().fields().get(index).type(), null);
    }
    return Functions.call(FIELD, struct, Literals.integer(index + 1));
  }

  private static Expr extract(Expr struct, Expr key) {
    SqlType type = struct.type();
    if (type.kind() == TypeKind.NULL) {
      return struct;
    }
    Vector value = Constants.fold(key);
    if (type.kind() != TypeKind.STRUCT || value == null || value.isNull(0)) {
      throw misuse("struct_extract takes a struct, and a constant that is not NULL");
    }
    if (type.isUnnamedStruct() != key.type().isInteger()) {
      throw misuse(
          "The fields of " + type + " are taken by " + (type.isUnnamedStruct() ? "place" : "name"));
    }
    return field(
        struct,
        key.type().isInteger()
            ? placeOf(type, Doubles.get(value, 0))
            : indexOf(type, ValueText.format(value, 0)));
  }

  private static int placeOf(SqlType type, double place) {
    if (place < 1 || place > type.fields().size()) {
      throw misuse("A place in " + type + " must be between 1 and " + type.fields().size());
    }
    return (int) place - 1;
  }

  private static int indexOf(SqlType type, String name) {
    if (type.indexOf(name) < 0) {
      throw misuse(type + " has no field \"" + name + "\"");
    }
    return type.indexOf(name);
  }

  private static Body bindField(Binding call) {
    return child(call, placeOf(call.type(0), Doubles.get(call.requireConstant(1, "place"), 0)));
  }

  private static Body bindMember(Binding call) {
    return child(
        call, indexOf(call.type(0), ((TextVector) call.requireConstant(1, "name")).get(0)));
  }

  private static Body child(Binding call, int index) {
    call.setResultType(call.type(0).fields().get(index).type());
    return (arguments, rowCount, type) -> Nested.field(arguments[0], rowCount, index);
  }

  private static RowFunction bindTag(Binding call) {
    SqlType type = SqlType.enumeration(call.type(0).names());
    return giving(call, type, row -> row.setItem(Packing.itemAt(row.text(0), 0)));
  }

  private static RowFunction bindUnion(Binding call) {
    if (call.type(0).fields().size() != 1) {
      throw misuse("union_value takes one named argument");
    }
    return giving(
        call, SqlType.union(call.type(0).fields()), row -> row.set(Packing.whole(0) + row.text(0)));
  }

  /** A struct that is NULL gives fields that are. */
  private static Body merge(Binding call, boolean replaces) {
    List<Field> fields = new ArrayList<>();
    List<Integer> targets = new ArrayList<>();
    for (int argument = 0; argument < call.argumentCount(); argument++) {
      SqlType type = call.type(argument);
      if (!type.isNested() || type.isUnnamedStruct() != call.type(0).isUnnamedStruct()) {
        throw badInput(call.name() + " takes structs that all have names, or all have none");
      }
      for (Field field : type.fields()) {
        int known = field.name().isEmpty() ? -1 : SqlType.struct(fields).indexOf(field.name());
        if (known >= 0 && !replaces) {
          ErrorCode code =
              call.name().equals("struct_concat") ? ErrorCode.BAD_INPUT : ErrorCode.BINDING;
          throw new WarpException(code, "The struct already has a field \"" + field.name() + "\"");
        }
        targets.add(known < 0 ? fields.size() : known);
        if (known < 0) {
          fields.add(field);
        } else {
          fields.set(known, field);
        }
      }
    }
    return giving(
            call,
            SqlType.struct(fields),
            row -> {
              String[] items = new String[fields.size()];
              Iterator<Integer> target = targets.iterator();
              for (int argument = 0; argument < row.argumentCount(); argument++) {
                List<String> given =
                    row.isNull(argument)
                        ? Collections.nCopies(row.type(argument).fields().size(), Packing.NULL_ITEM)
                        : row.items(argument);
                given.forEach(item -> items[target.next()] = item);
              }
              row.setItems(Arrays.asList(items));
            })
        .seeingNulls();
  }

  private static RowFunction bindKeys(Binding call) {
    if (call.type(0).isUnnamedStruct()) {
      throw badInput("A row has no names for struct_keys to give");
    }
    List<String> names = new ArrayList<>();
    call.type(0).fields().forEach(field -> names.add(Packing.text(field.name())));
    return row -> row.setItems(names);
  }

  private static RowFunction bindValues(Binding call) {
    List<Field> fields = new ArrayList<>(call.type(0).fields());
    fields.replaceAll(field -> new Field("", field.type()));
    return giving(call, SqlType.struct(fields), row -> row.set(row.text(0)));
  }

  /** A field that has no type in common with the value does not hold it. */
  private static Expr position(Expr row, Expr written) {
    if (row.type().kind() != TypeKind.NULL && !row.type().isUnnamedStruct()) {
      throw misuse("Only a row, whose fields have no names, can be searched");
    }
    Expr value = Coercion.cast(written, written.type());
    Expr none = new Expr.Constant(SqlType.INTEGER, null);
    List<Expr.When> branches = new ArrayList<>(List.of(new Expr.When(new Expr.IsNull(row), none)));
    for (int index = 0; index < row.type().fields().size(); index++) {
      Expr field = field(row, index);
      if (areComparable(field.type(), value.type()) || areComparable(value.type(), field.type())) {
        branches.add(
            new Expr.When(
                Coercion.compare(CompareOp.NOT_DISTINCT, field, value),
                Literals.integer(index + 1)));
      }
    }
    return Coercion.choice(branches, none);
  }

  private static boolean areComparable(SqlType from, SqlType to) {
    return Coercion.implicitCost(from, to) >= 0
        || (from.kind() == TypeKind.BOOLEAN && to.isInteger());
  }

  private static Expr contains(List<Expr> given) {
    Expr isKnown =
        new Expr.Not(
            new Expr.Or(List.of(new Expr.IsNull(given.get(0)), new Expr.IsNull(given.get(1)))));
    Expr isFound = new Expr.Not(new Expr.IsNull(position(given.get(0), given.get(1))));
    return Coercion.choice(List.of(new Expr.When(isKnown, isFound)), null);
  }
}
