package org.warpsql.catalog;

import java.util.List;
import org.warpsql.sql.Command;
import org.warpsql.sql.Statement;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;

/** A table or a view, under the name that it was created with. */
public sealed interface Entry {
  Schema schema();

  String name();

  List<Field> fields();

  /** Returns the same table or view as a member of another schema. */
  Entry in(Schema other);

  /** A table. The catalog holds one reference to its rows. */
  record TableEntry(Schema schema, String name, Table table, Rules rules) implements Entry {
    @Override
    public List<Field> fields() {
      return table.fields();
    }

    @Override
    public TableEntry in(Schema other) {
      return new TableEntry(other, name, table, rules);
    }

    public TableEntry withTable(Table rows) {
      return new TableEntry(schema, name, rows, rules);
    }

    public TableEntry withGaps() {
      return new TableEntry(schema, name, table, rules.withGaps());
    }

    public TableEntry withIndexes(List<Rules.Index> indexes) {
      return new TableEntry(schema, name, table, rules.withIndexes(indexes));
    }
  }

  /**
   * A view, which is bound afresh each time it is read.
   *
   * @param fields its columns when it was created
   * @param statement the CREATE VIEW, for what it mentions
   */
  record ViewEntry(
      Schema schema,
      String name,
      List<Field> fields,
      Command.CreateView definition,
      Statement statement)
      implements Entry {
    @Override
    public ViewEntry in(Schema other) {
      return new ViewEntry(other, name, fields, definition, statement);
    }
  }
}
