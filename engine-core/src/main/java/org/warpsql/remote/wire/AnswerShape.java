package org.warpsql.remote.wire;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/**
 * The columns that a server is to send, and how they make a table.
 *
 * @param names the columns of each block, in order
 */
public record AnswerShape(List<String> names, List<Output> outputs) {
  /** Stands for the NULL flags of an output that has none. */
  public static final int NO_FLAGS = -1;

  /**
   * One column of the table.
   *
   * @param values the place among the names of the column with its values
   * @param nullFlags that of a column which is not 0 where this one is NULL
   * @param stored whether the values are a table's own, so that their type must be the field's
   */
  public record Output(Field field, int values, int nullFlags, boolean stored) {}

  /** Returns the shape of an answer whose columns are all text. */
  public static AnswerShape ofTexts(List<String> names) {
    List<Output> outputs = new ArrayList<>();
    for (String name : names) {
      outputs.add(new Output(new Field(name, SqlType.VARCHAR), outputs.size(), NO_FLAGS, true));
    }
    return new AnswerShape(names, outputs);
  }
}
