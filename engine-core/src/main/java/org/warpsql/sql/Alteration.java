package org.warpsql.sql;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.type.SqlType;

/**
 * What an ALTER does. Where a column is added, dropped or renamed, a dotted name is a field in one.
 */
public sealed interface Alteration {
  /** Renames a column, or with none, the table or the view. */
  record Rename(@Nullable Name column, String newName) implements Alteration {}

  /** Adds one column, or with none, a constraint. */
  record Add(
      List<Command.ColumnDefinition> columns,
      List<Command.Constraint> constraints,
      boolean ifAbsent)
      implements Alteration {}

  /** Drops a column. */
  record DropColumn(Name column, boolean ifExists) implements Alteration {}

  /** Gives a column another type, and the values of an expression over the old columns. */
  record Retype(Name column, SqlType type, Expression using) implements Alteration {}

  /** SET DEFAULT, or with no value, DROP DEFAULT. */
  record SetDefault(Name column, @Nullable Expression value) implements Alteration {}

  /** SET NOT NULL or DROP NOT NULL. */
  record SetNotNull(Name column, boolean notNull) implements Alteration {}
}
