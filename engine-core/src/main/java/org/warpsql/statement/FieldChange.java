package org.warpsql.statement;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Position;
import org.warpsql.sql.Alteration;
import org.warpsql.sql.Command;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;
import org.warpsql.sql.TypeName;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/**
 * An ALTER that adds, drops or renames a field of a struct inside a column. Its path goes through
 * lists by {@code element}, and through maps by {@code key} and {@code value}. It becomes an
 * expression that rebuilds the column's values.
 */
final class FieldChange {
  private final Alteration alteration;
  private final Name path;
  private final Position at;

  /** Whether IF EXISTS or IF NOT EXISTS was written. */
  private final boolean lenient;

  private FieldChange(Alteration alteration, Name path, boolean lenient) {
    this.alteration = alteration;
    this.path = path;
    this.lenient = lenient;
    at = path.position();
  }

  /** Returns null for an alteration of anything else. */
  static @Nullable FieldChange of(Alteration alteration) {
    FieldChange change = null;
    if (alteration instanceof Alteration.Add add && !add.columns().isEmpty()) {
      change = new FieldChange(add, add.columns().get(0).name(), add.ifAbsent());
    } else if (alteration instanceof Alteration.DropColumn drop) {
      change = new FieldChange(drop, drop.column(), drop.ifExists());
    } else if (alteration instanceof Alteration.Rename rename && rename.column() != null) {
      change = new FieldChange(rename, rename.column(), false);
    }
    return change == null || change.path.qualifier().isEmpty() ? null : change;
  }

  Name column() {
    return new Name(path.parts().subList(0, 1), at);
  }

  /** Returns the new value of the column, which has this type, or null if nothing is to change. */
  @Nullable Expression applyTo(SqlType type) {
    return rebuild(new Expression.Reference(column()), type, 1);
  }

  private @Nullable Expression rebuild(Expression value, SqlType type, int depth) {
    String step = path.parts().get(depth);
    boolean isLast = depth == path.parts().size() - 1;
    if (type.kind() == TypeKind.STRUCT) {
      return rebuildStruct(value, type, depth);
    }
    Name parameter = new Name(List.of("#" + depth), at);
    Expression element = new Expression.Reference(parameter);
    if (!isLast && type.kind() == TypeKind.LIST && Name.same(step, "element")) {
      return transform(value, parameter, rebuild(element, type.element(), depth + 1));
    }
    if (!isLast && type.kind() == TypeKind.MAP) {
      Expression entries =
          transform(
              call("map_entries", List.of(value)), parameter, rebuildStruct(element, type, depth));
      return entries == null ? null : call("map_from_entries", List.of(entries));
    }
    throw Definitions.failure("\"" + path + "\" does not lead to a field of a struct", path);
  }

  private @Nullable Expression rebuildStruct(Expression value, SqlType type, int depth) {
    List<Expression.NamedArgument> fields = new ArrayList<>();
    for (String name : type.names()) {
      Expression key = new Expression.Literal(Expression.LiteralKind.STRING, name, at);
      fields.add(named(name, call("struct_extract", List.of(value, key))));
    }
    int index = indexOf(type, path.parts().get(depth));
    boolean isLast = depth == path.parts().size() - 1;
    boolean adds = alteration instanceof Alteration.Add;
    if ((index >= 0) == (adds && isLast)) {
      if (lenient && (isLast || !adds)) {
        return null;
      }
      throw Definitions.failure(
          "The field \"" + path + (index < 0 ? "\" does not exist" : "\" already exists"), path);
    }
    if (isLast) {
      change(fields, index, type);
    } else {
      Expression inner =
          rebuild(fields.get(index).value(), type.fields().get(index).type(), depth + 1);
      if (inner == null) {
        return null;
      }
      fields.set(index, named(fields.get(index).name(), inner));
    }
    Expression.When isPresent =
        new Expression.When(
            new Expression.IsNull(value, true, at), call("struct_pack", new ArrayList<>(fields)));
    return new Expression.Case(null, List.of(isPresent), nothing(), at);
  }

  private void change(List<Expression.NamedArgument> fields, int index, SqlType type) {
    if (alteration instanceof Alteration.Add add) {
      Command.ColumnDefinition field = add.columns().get(0);
      Expression value = field.defaultValue() == null ? nothing() : field.defaultValue();
      fields.add(
          named(path.last(), new Expression.Cast(value, TypeName.of(field.type()), false, at)));
    } else if (alteration instanceof Alteration.Rename rename) {
      if (indexOf(type, rename.newName()) >= 0) {
        throw Definitions.failure("The field \"" + rename.newName() + "\" already exists", path);
      }
      fields.set(index, named(rename.newName(), fields.get(index).value()));
    } else if (fields.size() == 1) {
      throw Definitions.failure("A struct's only field cannot be dropped", path);
    } else {
      fields.remove(index);
    }
  }

  private static int indexOf(SqlType struct, String name) {
    List<String> names = struct.names();
    names.replaceAll(Name::fold);
    return names.indexOf(Name.fold(name));
  }

  private @Nullable Expression transform(
      Expression list, Name parameter, @Nullable Expression body) {
    return body == null
        ? null
        : call(
            "list_transform", List.of(list, new Expression.Lambda(List.of(parameter), body, at)));
  }

  private Expression call(String function, List<Expression> arguments) {
    return new Expression.Call(
        function, arguments, Expression.CallStyle.PLAIN, Expression.Modifiers.NONE, at);
  }

  private Expression.NamedArgument named(String name, Expression value) {
    return new Expression.NamedArgument(name, value, at);
  }

  private Expression nothing() {
    return new Expression.Literal(Expression.LiteralKind.NULL, "NULL", at);
  }
}
