package org.warpsql.bind;

import java.util.List;
import java.util.Map;
import org.warpsql.expr.Expr;

/**
 * What a statement is given from outside.
 *
 * @param parameters by name, in any case, or by number from "1"
 * @param files the contents of the files that the statement reads
 * @param answers the rows for each {@link RowsNeeded} so far, in the order of asking
 */
public record Inputs(
    Map<String, Expr.Constant> parameters,
    Map<FileRead, FileSet> files,
    List<List<List<Expr.Constant>>> answers) {
  public static final Inputs NONE = new Inputs(Map.of(), Map.of());

  public Inputs(Map<String, Expr.Constant> parameters, Map<FileRead, FileSet> files) {
    this(parameters, files, List.of());
  }

  public Inputs withAnswer(List<List<Expr.Constant>> rows) {
    return new Inputs(parameters, files, Shapes.concat(answers, List.of(rows)));
  }
}
