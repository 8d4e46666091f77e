package org.warpsql.function;

import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** A function's logic for one row. A row with a NULL argument is NULL, and never reaches it. */
public interface RowFunction extends Body {
  void compute(Row row);

  @Override
  default Vector apply(Vector[] arguments, int rowCount, SqlType resultType) {
    Vector result = Vector.allocate(resultType, rowCount);
    for (Vector argument : arguments) {
      result.addNullsOf(argument, rowCount);
    }
    return fill(result, arguments, rowCount);
  }

  /** Returns a body that also gives the rows with NULL arguments to this logic. */
  default Body seeingNulls() {
    return (arguments, rowCount, type) ->
        fill(Vector.allocate(type, rowCount), arguments, rowCount);
  }

  private Vector fill(Vector result, Vector[] arguments, int rowCount) {
    Row row = new Row(arguments, result);
    for (int index = 0; index < rowCount; index++) {
      if (!result.isNull(index)) {
        row.moveTo(index);
        compute(row);
      }
    }
    return result;
  }
}
