package org.warpsql.relation;

import org.jspecify.annotations.Nullable;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.text.Slices;
import org.warpsql.primitive.text.TextNumbering;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Dictionary;
import org.warpsql.storage.Domain;
import org.warpsql.storage.Encoding;
import org.warpsql.type.SqlType;

/** Keeps the work on a dictionary in proportion to the rows that use it. */
public final class Dictionaries {
  /** A dictionary this small costs nothing to keep, or to go through. */
  private static final int FEW_TEXTS = 1024;

  private Dictionaries() {}

  /** Returns the dictionary of a column of text, or null for any other column. */
  public static @Nullable Dictionary of(Column column) {
    return column.encoding() instanceof Encoding.Text text ? text.dictionary() : null;
  }

  /** Returns whether a dictionary has over some number of texts for each of some rows. */
  public static boolean isOversized(Dictionary dictionary, int rowCount, int textsPerRow) {
    return dictionary.size() > FEW_TEXTS && dictionary.size() / textsPerRow > rowCount;
  }

  /** Gives the rows a dictionary of just their own texts, if theirs {@link #isOversized}. */
  public static Task<ColumnView> shrink(Workspace work, ColumnView view, int textsPerRow) {
    Dictionary dictionary = of(view.column());
    if (dictionary == null || !isOversized(dictionary, view.rowCount(), textsPerRow)) {
      return Tasks.done(view);
    }
    // Codes less one, with NULL marking nothing: the ranks of the marks then keep the texts' order.
    return RowList.ofDigits(work, view.asDigit(), view.rowCount(), true)
        .then(
            texts ->
                Bitmap.empty(work, dictionary.size())
                    .mark(work, texts)
                    .then(
                        used ->
                            used.rows(work, true)
                                .then(
                                    kept ->
                                        TextNumbering.dictionaryOf(
                                            work,
                                            Slices.of(dictionary),
                                            kept,
                                            dictionary.isSorted()))
                                .then(
                                    smaller ->
                                        used.ranks(work)
                                            .then(ranks -> ranks.at(work, texts))
                                            .then(ids -> column(work, view.type(), smaller, ids)))))
        .map(column -> new ColumnView(column, null));
  }

  /** Makes a column of some numbered texts, in which each row has the text of its id. */
  public static Task<Column> column(
      Workspace work, SqlType type, TextNumbering texts, RowList ids) {
    return texts.toDictionary(work).then(dictionary -> column(work, type, dictionary, ids));
  }

  /** Makes a column in which each row has the text with the code of its id plus 1. */
  public static Task<Column> column(
      Workspace work, SqlType type, Dictionary dictionary, RowList ids) {
    return Gather.store(
        work, type, Domain.of(dictionary), Digit.ofIds(ids, dictionary.size()), ids.count());
  }
}
