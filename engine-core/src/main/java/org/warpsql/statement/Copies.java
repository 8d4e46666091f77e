package org.warpsql.statement;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.bind.Binder;
import org.warpsql.bind.ChangeBinder;
import org.warpsql.bind.FileRead;
import org.warpsql.bind.Inputs;
import org.warpsql.bind.RowsNeeded;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Entry;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Identifiers;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.function.StatementZone;
import org.warpsql.io.FileWrite;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.QueryResult;
import org.warpsql.sql.Command;
import org.warpsql.sql.Expression;
import org.warpsql.sql.From;
import org.warpsql.sql.Query;
import org.warpsql.sql.Statement;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** COPY, which is an INSERT from a file's reader, or a query whose result goes to a file. */
public final class Copies {
  /** Other names of options, which the readers and writers need not know. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "null",
          "nullstr",
          "separator",
          "sep",
          "date_format",
          "dateformat",
          "timestamp_format",
          "timestampformat");

  private final Statement statement;
  private final Command.Copy copy;
  private final Binder binder;
  private final Position position;
  private final Map<String, List<String>> options = new LinkedHashMap<>();

  /** The statement to run in the place of a COPY, and the file that its rows go to, if any. */
  public record Rewritten(Statement statement, @Nullable FileWrite target) {}

  private Copies(Statement statement, Binder binder) {
    this.statement = statement;
    this.binder = binder;
    copy = (Command.Copy) statement.command();
    position = copy.file().position();
  }

  public static Rewritten rewrite(
      Statement statement,
      Map<String, Expr.Constant> parameters,
      Catalog catalog,
      MemoryScope memory) {
    Binder binder = new Binder(catalog, new Inputs(parameters, Map.of()), memory);
    return new Copies(statement, binder).rewrite(catalog);
  }

  /** Returns the result of a COPY that has written these rows. */
  public static QueryResult written(QueryResult rows) {
    return Results.count(rows.rowCount());
  }

  private Rewritten rewrite(Catalog catalog) {
    String url = text(copy.file());
    copy.options()
        .forEach((name, values) -> options.put(SYNONYMS.getOrDefault(name, name), texts(values)));
    String format = format(url);
    if (copy.rows() instanceof Command.Insert insert) {
      return new Rewritten(reading(insert, url, format, catalog), null);
    }
    return new Rewritten(statement.with(copy.rows()), new FileWrite(url, format, options));
  }

  /** Takes the format out of the options. Without one, the file's name tells, or else it is CSV. */
  private String format(String url) {
    List<String> given = options.remove("format");
    String name = Identifiers.fold(FileRead.shown(url));
    if (name.endsWith(".gz") || name.endsWith(".zst")) {
      name = name.substring(0, name.lastIndexOf('.'));
    }
    String ending = name.substring(name.lastIndexOf('.') + 1);
    String format = given == null ? ending : Identifiers.fold(String.join(", ", given));
    return switch (format) {
      case "csv", "parquet" -> format;
      case "json", "jsonl", "ndjson" -> "json";
      case "arrow", "arrows", "xlsx", "blob" ->
          throw WarpException.unsupported("COPY in the format " + format).at(position);
      default -> {
        if (given != null) {
          throw new WarpException(
              ErrorCode.BINDING, "COPY has no format " + format + ". Use CSV, JSON or PARQUET");
        }
        yield "csv";
      }
    };
  }

  private Statement reading(Command.Insert insert, String url, String format, Catalog catalog) {
    Entry.TableEntry entry = Definitions.target(catalog, insert.table().name());
    List<Field> targets = new ArrayList<>();
    ChangeBinder.writtenColumns(insert.columns(), entry)
        .forEach(at -> targets.add(entry.fields().get(at)));
    From.TableFunction reader =
        new From.TableFunction(
            List.of(),
            "read_" + format,
            List.of(literal(url)),
            readerOptions(format, targets),
            null,
            position);
    Query rows = Query.Select.all(reader, position);
    return new Statement(
        insert.withQuery(rows),
        statement.tables(),
        List.of(reader),
        statement.calls(),
        statement.parameters(),
        statement.definition());
  }

  /** CSV and Parquet go by position and JSON by name. Text is read as the table's own types. */
  private Map<String, From.Option> readerOptions(String format, List<Field> targets) {
    List<String> names = new ArrayList<>();
    Map<String, Expression> types = new LinkedHashMap<>();
    for (Field target : targets) {
      names.add(target.name());
      types.put(target.name(), literal(typeToRead(target.type()).toString()));
    }
    Map<String, From.Option> named = new LinkedHashMap<>();
    named.put(FileRead.HIVE_PARTITIONING, option(List.of("false")));
    if (format.equals("csv")) {
      named.put("names", option(names));
      named.put("types", new From.Option.ByName(types));
      named.put("skip", option(List.of("0")));
      named.put("all_rows", option(List.of()));
    } else if (format.equals("json")) {
      named.put("columns", new From.Option.ByName(types));
      named.put("json_path", option(List.of("")));
      options.remove("array");
    }
    options.forEach((name, texts) -> named.put(name, option(texts)));
    return named;
  }

  /** The readers know no time zone, so a local time is left for the INSERT to cast. */
  private SqlType typeToRead(SqlType type) {
    String format = String.join("", options.getOrDefault("timestampformat", List.of()));
    if (StatementZone.isUtc() || format.contains("%z")) {
      return type;
    }
    return type.replace(
        SqlType.TIMESTAMPTZ, format.isEmpty() ? SqlType.VARCHAR : SqlType.TIMESTAMP);
  }

  /** An option with no value is true. */
  private From.Option option(List<String> texts) {
    List<Expression> values = new ArrayList<>();
    texts.forEach(text -> values.add(literal(text)));
    return values.size() > 1
        ? new From.Option.Several(values)
        : new From.Option.Single(values.isEmpty() ? literal("true") : values.get(0));
  }

  private Expression literal(String text) {
    return new Expression.Literal(Expression.LiteralKind.STRING, text, position);
  }

  private List<String> texts(List<Expression> values) {
    List<String> texts = new ArrayList<>();
    values.forEach(value -> texts.add(text(value)));
    return texts;
  }

  /** A bare word stands for itself, as in {@code FORMAT parquet}. */
  private String text(Expression value) {
    if (value instanceof Expression.Reference word) {
      return String.join(".", word.name().parts());
    }
    try {
      Expr text = Coercion.cast(binder.evaluate(value, statement), SqlType.VARCHAR);
      if (Evaluator.constant(text).value() instanceof String spelled) {
        return spelled;
      }
    } catch (RowsNeeded needed) {
      throw WarpException.unsupported("A subquery among the options of COPY").at(value.position());
    }
    throw new WarpException(
        ErrorCode.BINDING, "The file and the options of COPY cannot be NULL", value.position());
  }
}
