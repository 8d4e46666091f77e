package org.warpsql.sql;

import java.util.List;
import java.util.Set;

/**
 * A parsed statement, with what it mentions anywhere inside, so that nobody need walk the tree.
 *
 * @param tables each name that a FROM clause reads, once for each mention
 * @param functions each call of a table function
 * @param calls the names of the other functions, with "columns" for any choice of columns, and
 *     {@link #ROW_ID} for any mention of that column
 * @param parameters the keys of the placeholders
 * @param definition the text of a CREATE as it was written, and otherwise empty
 */
public record Statement(
    Command command,
    List<Name> tables,
    List<From.TableFunction> functions,
    Set<String> calls,
    Set<String> parameters,
    String definition) {
  /** The hidden column that numbers a table's rows. */
  public static final String ROW_ID = "rowid";

  /** Returns a command that is inside this one, with the same mentions. */
  public Statement with(Command inner) {
    return new Statement(inner, tables, functions, calls, parameters, definition);
  }
}
