package org.warpsql.bind;

import java.util.Map;
import org.warpsql.expr.Expr;

/**
 * What a statement is given from outside.
 *
 * @param parameters by name, in any case, or by number from "1"
 * @param files the contents of the files that the statement reads
 */
public record Inputs(Map<String, Expr.Constant> parameters, Map<FileRead, FileSet> files) {
  public static final Inputs NONE = new Inputs(Map.of(), Map.of());
}
