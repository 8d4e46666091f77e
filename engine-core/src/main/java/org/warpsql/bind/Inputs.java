package org.warpsql.bind;

import java.util.Map;
import org.warpsql.expr.Expr;
import org.warpsql.storage.Table;

/**
 * What a statement is given from outside.
 *
 * @param parameters by name, in any case, or by number from "1"
 * @param files the contents of each file that the statement reads
 */
public record Inputs(Map<String, Expr.Constant> parameters, Map<FileRead, Table> files) {
  public static final Inputs NONE = new Inputs(Map.of(), Map.of());
}
