package org.warpsql.catalog;

import java.util.List;
import org.warpsql.sql.Command;
import org.warpsql.sql.Statement;

/**
 * A macro, which is bound afresh for each call.
 *
 * @param statement the CREATE MACRO, for what it mentions
 */
public record Macro(List<Command.MacroForm> forms, Statement statement) {
  public boolean givesTable() {
    return forms.get(0).table();
  }
}
