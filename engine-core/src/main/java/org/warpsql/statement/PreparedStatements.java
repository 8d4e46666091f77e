package org.warpsql.statement;

import java.util.LinkedHashMap;
import java.util.Map;
import org.warpsql.bind.Binder;
import org.warpsql.bind.Inputs;
import org.warpsql.bind.RowsNeeded;
import org.warpsql.catalog.Catalog;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.memory.MemoryScope;
import org.warpsql.sql.Command;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;
import org.warpsql.sql.Statement;

/** PREPARE, EXECUTE and DEALLOCATE. A prepared statement is bound anew with each set of values. */
public final class PreparedStatements {
  private PreparedStatements() {}

  /** A statement with the values of its parameters. */
  public record Filled(Statement statement, Map<String, Expr.Constant> parameters) {}

  /** Returns what an EXECUTE stands for. */
  public static Filled fill(Filled execution, Catalog catalog, MemoryScope memory) {
    Command.Execute execute = (Command.Execute) execution.statement().command();
    Name name = execute.name();
    Statement prepared = catalog.prepared().get(Catalog.key(name.last()));
    if (prepared == null) {
      throw new WarpException(
          ErrorCode.BINDING, "Prepared statement \"" + name + "\" does not exist", name.position());
    }
    Binder binder = new Binder(catalog, new Inputs(execution.parameters(), Map.of()), memory);
    Map<String, Expr.Constant> values = new LinkedHashMap<>();
    for (Expression argument : execute.arguments()) {
      String key = String.valueOf(values.size() + 1);
      Expression value = argument;
      if (argument instanceof Expression.NamedArgument named) {
        key = Name.fold(named.name());
        value = named.value();
      }
      try {
        values.put(key, binder.evaluate(value, execution.statement()));
      } catch (RowsNeeded needed) {
        throw WarpException.unsupported("A subquery among the arguments of EXECUTE")
            .at(value.position());
      }
    }
    if (!values.keySet().equals(prepared.parameters())) {
      String wanted =
          prepared.parameters().isEmpty()
              ? "no value"
              : "values for $" + String.join(", $", prepared.parameters());
      throw new WarpException(
          ErrorCode.BAD_INPUT, "\"" + name + "\" takes " + wanted, name.position());
    }
    return new Filled(prepared, values);
  }

  static Prepared prepare(
      Command.Prepare prepare, Statement statement, Catalog catalog, Runner runner) {
    String key = Catalog.key(prepare.name().last());
    Command command = prepare.command();
    Runnable change =
        command == null
            ? () -> catalog.prepared().remove(key)
            : () -> catalog.prepared().put(key, statement.with(command));
    return new Prepared(null, () -> runner.commit(change, Results.SUCCESS));
  }
}
