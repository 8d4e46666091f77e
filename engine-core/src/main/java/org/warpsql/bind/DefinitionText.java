package org.warpsql.bind;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Rules;
import org.warpsql.catalog.Sequence;
import org.warpsql.common.Identifiers;
import org.warpsql.sql.Expression;
import org.warpsql.type.Field;

/** Writes the statements that would make a table, a view or a sequence again. */
public final class DefinitionText {
  private DefinitionText() {}

  /** Returns text that parses to an expression with the same meaning. */
  public static String of(Expression expression) {
    StringBuilder text = new StringBuilder();
    new SqlPrinter(text, Map.of()).exact().write(expression);
    return text.toString();
  }

  static String of(Entry entry) {
    StringBuilder text = new StringBuilder();
    SqlPrinter out = new SqlPrinter(text, Map.of());
    boolean temporary = entry.schema().database().equals(Catalog.TEMPORARY_DATABASE);
    out.write(temporary ? "CREATE TEMP " : "CREATE ")
        .write(entry instanceof Entry.ViewEntry ? "VIEW " : "TABLE ");
    if (!entry.schema().name().equals(Catalog.DEFAULT_SCHEMA)) {
      out.name(entry.schema().name()).write(".");
    }
    out.name(entry.name());
    if (entry instanceof Entry.ViewEntry view) {
      List<String> aliases = view.definition().columns();
      out.write(aliases.isEmpty() ? "" : " (")
          .list(aliases, ", ", out::name)
          .write(aliases.isEmpty() ? " AS " : ") AS ");
      new QueryPrinter(text).write(view.definition().query());
    } else {
      writeElements((Entry.TableEntry) entry, out);
    }
    return text + ";";
  }

  static String of(Sequence sequence) {
    Sequence.Options options = sequence.options();
    BigInteger next =
        sequence.last() == null ? options.start() : sequence.last().add(options.increment());
    return "CREATE SEQUENCE "
        + Identifiers.quoteIfNeeded(sequence.name())
        + (" INCREMENT BY " + options.increment())
        + (" MINVALUE " + options.least() + " MAXVALUE " + options.greatest())
        + (" START " + next + (options.cycles() ? " CYCLE;" : " NO CYCLE;"));
  }

  private static void writeElements(Entry.TableEntry table, SqlPrinter out) {
    List<Field> fields = table.fields();
    Rules rules = table.rules();
    for (int column = 0; column < fields.size(); column++) {
      out.write(column == 0 ? "(" : ", ")
          .name(fields.get(column).name())
          .write(" " + fields.get(column).type());
      if (rules.generated().containsKey(column)) {
        out.clause(" GENERATED ALWAYS AS(", rules.generated().get(column)).write(")");
      }
      String collation = fields.get(column).type().collation();
      out.write(collation.isEmpty() ? "" : " COLLATE " + collation);
      if (rules.defaults().containsKey(column)) {
        out.clause(" DEFAULT(", rules.defaults().get(column)).write(")");
      }
      if (rules.notNull().contains(column) && !rules.primaryColumns().contains(column)) {
        out.write(" NOT NULL");
      }
      out.write(rules.keys().contains(new Rules.Key(List.of(column), true)) ? " PRIMARY KEY" : "");
      out.write(rules.keys().contains(new Rules.Key(List.of(column), false)) ? " UNIQUE" : "");
    }
    rules.checks().forEach(check -> out.clause(", CHECK(", check).write(")"));
    for (Rules.Key key : rules.keys()) {
      if (key.columns().size() > 1) {
        out.write(key.primary() ? ", PRIMARY KEY(" : ", UNIQUE(");
        out.list(key.columns(), ", ", column -> out.name(fields.get(column).name())).write(")");
      }
    }
    for (Rules.ForeignKey key : rules.foreignKeys()) {
      out.write(", FOREIGN KEY (")
          .list(key.columns(), ", ", column -> out.name(fields.get(column).name()));
      out.write(") REFERENCES ")
          .name(key.table())
          .write("(")
          .list(key.referenced(), ", ", out::name)
          .write(")");
    }
    out.write(")");
  }
}
