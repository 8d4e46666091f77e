package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.sql.Expression;
import org.warpsql.sql.From;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;
import org.warpsql.sql.Sample;
import org.warpsql.type.NumberText;

/** Writes a subquery for {@link SqlPrinter}. */
final class QueryPrinter {
  private final StringBuilder text;
  private SqlPrinter out;

  QueryPrinter(StringBuilder text) {
    this.text = text;
    this.out = new SqlPrinter(text, Map.of());
  }

  void write(Query query) {
    if (query instanceof Query.Select select) {
      select(select);
    } else if (query instanceof Query.Ordered ordered) {
      write(ordered.query());
      out.order(" ORDER BY ", ordered.order());
      out.clause(ordered.percent() ? " LIMIT (" : " LIMIT ", ordered.limit());
      out.write(ordered.percent() ? ") %" : "").clause(" OFFSET ", ordered.offset());
    } else if (query instanceof Query.With with) {
      out.write(with.tables().get(0).recursive() ? "WITH RECURSIVE " : "WITH ")
          .list(with.tables(), ", ", this::commonTable);
      write(with.query());
    } else if (query instanceof Query.SetOperation operation) {
      setOperation(operation);
    } else if (query instanceof Query.Values values) {
      out.write("SELECT * FROM (VALUES ");
      out.list(values.rows(), ", ", row -> out.write("(").list(row).write(")"));
      out.write(") AS valueslist");
    } else if (query instanceof Query.Describe describe) {
      out.write(describe.summary() ? "SUMMARIZE " : "DESCRIBE ").subquery(describe.query());
    } else {
      out.write("SHOW TABLES");
    }
  }

  private void commonTable(Query.CommonTable table) {
    out.name(table.name()).write(table.columns().isEmpty() ? "" : " ");
    columns(table.columns());
    if (!table.key().isEmpty()) {
      out.write(" USING KEY (").list(table.key(), ", ", out::name).write(") ");
    }
    out.write(table.materialized() ? " AS MATERIALIZED " : " AS ");
    // DuckDB writes the union of a recursive table with one more space.
    if (table.recursive()
        && table.query() instanceof Query.SetOperation union
        && union.steps().size() == 1
        && union.steps().get(0).operator() == Query.SetOperator.UNION) {
      Query.Step step = union.steps().get(0);
      out.write("(")
          .subquery(union.first())
          .write(step.all() ? " UNION  ALL " : " UNION ")
          .subquery(step.query())
          .write(")");
    } else {
      out.subquery(table.query());
    }
  }

  private void setOperation(Query.SetOperation operation) {
    // DuckDB writes a run of like unions as one operation, with no space before its later words.
    List<Query.Step> steps = operation.steps();
    List<String> gaps = new ArrayList<>(List.of(" "));
    for (int next = 1; next < steps.size(); next++) {
      boolean continues = SetOperationBinder.isSameUnion(steps.get(next - 1), steps.get(next));
      gaps.add(continues ? "" : ") ");
      out.write(continues ? "" : "(");
    }
    out.subquery(operation.first());
    for (int next = 0; next < steps.size(); next++) {
      Query.Step step = steps.get(next);
      out.write(gaps.get(next) + step.operator().name()).write(step.all() ? " ALL" : "");
      out.write(step.byName() ? " BY NAME " : " ").subquery(step.query());
    }
  }

  private void select(Query.Select select) {
    out = new SqlPrinter(text, select.windows());
    out.write(select.distinct() ? "SELECT DISTINCT " : "SELECT ");
    if (!select.distinctOn().isEmpty()) {
      out.write("ON (").list(select.distinctOn()).write(") ");
    }
    out.list(select.items(), ", ", out::item);
    From.Sampled sampled =
        select.from() instanceof From.Sampled whole && !whole.ofTable() ? whole : null;
    if (select.from() != null) {
      out.write(" FROM ");
      from(sampled == null ? select.from() : sampled.source());
    }
    out.clause(" WHERE ", select.where());
    Query.GroupBy groupBy = select.groupBy();
    if (groupBy != null) {
      out.write(" GROUP BY ");
      if (groupBy.all()) {
        out.write("ALL");
      } else if (groupBy.sets().size() == 1) {
        out.list(groupBy.sets().get(0)).write(groupBy.sets().get(0).isEmpty() ? "()" : "");
      } else {
        out.write("GROUPING SETS (");
        out.list(groupBy.sets(), ",", set -> out.write("(").list(set).write(")")).write(")");
      }
    }
    out.clause(" HAVING ", select.having()).clause(" QUALIFY ", select.qualify());
    if (sampled != null) {
      sample(sampled);
    }
  }

  private void from(From from) {
    if (from instanceof From.Named named) {
      out.name(named.name());
      alias(named.alias());
    } else if (from instanceof From.Derived derived) {
      // The parser has put a query around a PIVOT or an UNPIVOT that was written as a clause.
      if (derived.query() instanceof Query.Select all
          && all.from() != null
          && all.position().equals(derived.position())
          && (all.from() instanceof From.Pivot || all.from() instanceof From.Unpivot)) {
        from(all.from());
      } else {
        out.subquery(derived.query());
      }
      alias(derived.alias());
    } else if (from instanceof From.TableFunction function) {
      out.name(function.name()).write("(").list(function.arguments()).write(")");
      alias(function.alias());
    } else if (from instanceof From.Ordinality numbered) {
      out.name(numbered.function().name())
          .write("(")
          .list(numbered.function().arguments())
          .write(") WITH ORDINALITY");
      alias(numbered.function().alias());
    } else if (from instanceof From.Sampled sampled) {
      from(sampled.source());
      sample(sampled);
    } else if (from instanceof From.Join join) {
      join(join);
    } else if (from instanceof From.Pivot pivot) {
      pivot(pivot);
    } else {
      unpivot((From.Unpivot) from);
    }
  }

  private void pivot(From.Pivot pivot) {
    from(pivot.source());
    out.write(" PIVOT (").list(pivot.aggregates(), ", ", out::item).write(" FOR");
    for (From.Axis axis : pivot.axes()) {
      if (axis.values().isEmpty()) {
        throw Errors.unsupported(
            "A subquery with a PIVOT that lists no values, as a column without an alias,",
            pivot.position());
      }
      out.write(" (")
          .list(axis.key() instanceof Expression.Row row ? row.values() : List.of(axis.key()));
      out.write(") IN (").list(axis.values(), ", ", out::item).write(")");
    }
    out.write(pivot.groups().isEmpty() ? "" : " GROUP BY ").list(pivot.groups()).write(")");
  }

  private void unpivot(From.Unpivot unpivot) {
    from(unpivot.source());
    List<String> values = unpivot.names().subList(1, unpivot.names().size());
    out.write(unpivot.keepsNulls() ? " UNPIVOT INCLUDE NULLS (" : " UNPIVOT (");
    out.write(values.size() > 1 ? "(" : "")
        .list(values, ", ", out::name)
        .write(values.size() > 1 ? ")" : "");
    out.write(" FOR ")
        .name(unpivot.names().get(0))
        .write(" IN (")
        .list(unpivot.columns(), ", ", out::item)
        .write("))");
  }

  private void sample(From.Sampled sampled) {
    Sample sample = sampled.sample();
    String method =
        sample.method().name().charAt(0) + Name.fold(sample.method().name().substring(1));
    String size =
        sample.percent()
            ? NumberText.ofDouble(sample.size())
            : Exact.toBig(sample.size()).toString();
    if (sampled.ofTable()) {
      out.write(
          " TABLESAMPLE " + method + "(" + size + (sample.percent() ? " PERCENT)" : " ROWS)"));
      out.write(sample.seed() == null ? "" : "REPEATABLE (" + sample.seed() + ")");
    } else {
      out.write(" USING SAMPLE " + size + (sample.percent() ? "% (" : " (") + method);
      out.write(sample.seed() == null ? ")" : ", " + sample.seed() + ")");
    }
  }

  private void join(From.Join join) {
    from(join.left());
    if (join.type() == From.JoinType.COMMA) {
      out.write(" , ");
    } else {
      out.write(join.natural() ? " NATURAL " : join.asOf() ? " ASOF " : " ")
          .write(join.type().name())
          .write(" JOIN ");
    }
    from(join.right());
    if (join.on() != null) {
      out.clause(" ON (", join.on()).write(")");
    }
    if (!join.using().isEmpty()) {
      out.write(" USING (").list(join.using(), ", ", out::name).write(")");
    }
  }

  private void alias(From.@Nullable Alias alias) {
    if (alias != null) {
      out.write(" AS ").name(alias.name());
      columns(alias.columns());
    }
  }

  private void columns(List<String> names) {
    if (!names.isEmpty()) {
      out.write("(").list(names, ", ", out::name).write(")");
    }
  }
}
