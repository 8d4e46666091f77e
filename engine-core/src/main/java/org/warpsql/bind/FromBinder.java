package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Entry;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.plan.Plan;
import org.warpsql.plan.WindowCall;
import org.warpsql.sql.FileNames;
import org.warpsql.sql.From;
import org.warpsql.sql.Limits;
import org.warpsql.sql.Name;
import org.warpsql.sql.Statement;
import org.warpsql.type.SqlType;

/** Binds a FROM clause: its tables here, and its joins in {@link JoinBinder}. */
final class FromBinder {
  private final Binder binder;
  private int tableCount;
  private int unnamedCount;

  FromBinder(Binder binder) {
    this.binder = binder;
  }

  Relation bind(From from, Environment environment) {
    // A chain of joins leans left, and is walked without recursion.
    List<From.Join> joins = new ArrayList<>();
    From first = from;
    while (first instanceof From.Join join) {
      joins.add(join);
      first = join.left();
    }
    Relation relation = bindTable(first, environment);
    for (int index = joins.size() - 1; index >= 0; index--) {
      relation = bindJoin(relation, joins.get(index), environment);
    }
    return relation;
  }

  private Relation bindJoin(Relation left, From.Join join, Environment environment) {
    ExpressionBinder lateral =
        new ExpressionBinder(binder, environment, left.scope(), Clause.JOIN, null);
    Relation right = bind(join.right(), environment.inside(lateral));
    return new JoinBinder(binder, environment, join, left, right).bind();
  }

  private Relation bindTable(From from, Environment environment) {
    Position position = from.position();
    Limits.check(++tableCount, Limits.PLAN_DEPTH, "tables in a FROM clause", position);
    if (from instanceof From.Named named) {
      return bindNamed(named, environment);
    }
    if (from instanceof From.TableFunction function) {
      return bindFunction(function, false, environment);
    }
    if (from instanceof From.Ordinality numbered) {
      return bindFunction(numbered.function(), true, environment);
    }
    if (from instanceof From.Sampled sampled) {
      Relation all = bind(sampled.source(), environment);
      return new Relation(Portions.sample(binder, all.plan(), sampled.sample()), all.scope());
    }
    if (!(from instanceof From.Derived derived)) {
      return relation(bindReshaped(from, environment), List.of("unnamed_pivot"), null, position);
    }
    Plan plan = binder.bindQuery(derived.query(), environment);
    String name = "unnamed_subquery";
    if (derived.alias() == null && ++unnamedCount > 1) {
      name += unnamedCount;
    }
    return relation(plan, List.of(name), derived.alias(), position);
  }

  private Relation bindFunction(
      From.TableFunction function, boolean numbered, Environment environment) {
    TableFunctions functions = new TableFunctions(binder, environment);
    Plan plan = functions.bind(function);
    if (numbered) {
      WindowCall number = WindowCall.rowNumber(List.of(), List.of());
      plan =
          new Plan.Window(
              plan, List.of(number), List.of(binder.newColumn("ordinality", SqlType.BIGINT)));
    }
    return relation(
        plan, List.of(functions.tableName(function)), function.alias(), function.position());
  }

  private Plan bindReshaped(From from, Environment environment) {
    return from instanceof From.Pivot pivot
        ? new PivotBinder(binder, environment, pivot).bind()
        : new UnpivotBinder(binder, environment, (From.Unpivot) from).bind();
  }

  private Relation bindNamed(From.Named named, Environment environment) {
    Name name = named.name();
    CommonTable common = environment.findCommonTable(name);
    if (common != null) {
      Plan plan = common.read(binder, name);
      List<String> columns = common.columns();
      columns = columns.subList(0, Math.min(columns.size(), plan.outputs().size()));
      return relation(plan, List.of(common.name()), columns, named);
    }
    Entry entry = binder.catalog().find(name, environment.home());
    if (entry == null && SystemTables.isSystemTable(name)) {
      return relation(CatalogTables.view(name, binder), name.parts(), List.of(), named);
    }
    if (entry == null) {
      From.TableFunction file = FileNames.reader(name, named.alias());
      if (file == null) {
        throw binder.catalog().missing(name);
      }
      return bindFunction(file, false, environment);
    }
    if (entry instanceof Entry.ViewEntry view) {
      return relation(bindView(view, name), fullName(entry), view.definition().columns(), named);
    }
    return bindStored((Entry.TableEntry) entry, named, environment);
  }

  Relation bindStored(Entry.TableEntry entry, From.Named named, Environment environment) {
    Relation table =
        relation(binder.scan(entry.name(), entry.table()), fullName(entry), List.of(), named);
    return environment.calls().contains(Statement.ROW_ID)
        ? binder.rowIds().addTo(table, entry, named.position())
        : table;
  }

  private Plan bindView(Entry.ViewEntry view, Name name) {
    try {
      return binder.bindQuery(
          view.definition().query(), Environment.of(view.statement(), view.schema()));
    } catch (WarpException failure) {
      // The failure's own position is in the text of another statement.
      boolean named = failure.getMessage().startsWith("In view ");
      String prefix = named ? "" : "In view \"" + view.name() + "\": ";
      throw new WarpException(failure.code(), prefix + failure.getMessage(), name.position());
    }
  }

  static List<String> fullName(Entry entry) {
    return List.of(entry.schema().database(), entry.schema().name(), entry.name());
  }

  /** Names the columns by the reference's aliases, then by the definition's, then by the plan. */
  private static Relation relation(
      Plan plan, List<String> table, List<String> defined, From.Named named) {
    From.Alias alias = named.alias();
    List<String> names = new ArrayList<>(alias == null ? List.of() : alias.columns());
    names.addAll(defined.subList(Math.min(names.size(), defined.size()), defined.size()));
    List<String> tableName = alias == null ? table : List.of(alias.name());
    return new Relation(plan, Scope.of(plan, tableName, names, named.position()));
  }

  private static Relation relation(
      Plan plan, List<String> table, From.@Nullable Alias alias, Position position) {
    return relation(plan, table, List.of(), new From.Named(new Name(table, position), alias));
  }
}
