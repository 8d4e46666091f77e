package org.warpsql.relation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Domain;
import org.warpsql.type.SqlType;

/**
 * A join key that is a stored column with a cached numbering. The ids that another stored column's
 * rows have in it are cached too, so a later join of the two hashes nothing.
 */
final class NumberedKey {
  private final Workspace owner;
  private final DerivedCache cache;
  private final Column column;
  private final Numberings.Numbered numbered;
  private @Nullable KeyIndex distinct;

  NumberedKey(Keys keys, DerivedCache cache, Column column, Numberings.Numbered numbered) {
    owner = keys.resolver().work();
    this.cache = cache;
    this.column = column;
    this.numbered = numbered;
  }

  int count() {
    return numbered.representatives().count();
  }

  /** Reads one more than the id of each of the column's rows, and 0 for NULL. */
  CodeReader idsAt(@Nullable RowList rows) {
    return CodeReader.of(numbered.ids()).at(rows);
  }

  /** As {@link #idsAt}, for the values of any view. One that the column lacks reads as 0. */
  Task<CodeReader> idsOf(Keys keys, ColumnView probe) {
    if (probe.column().equals(column)) {
      return Tasks.done(idsAt(probe.rows()));
    }
    Workspace work = keys.resolver().work();
    if (!keys.numberings().readsMuchOf(probe)) {
      return translate(keys, probe).map(CodeReader::of);
    }
    // The ids stand for the column in the key, since only one numbering of it gives them this
    // meaning.
    return cache
        .obtain(
            work,
            probe.column(),
            numbered.ids(),
            scratch ->
                translate(
                    new Keys(new Resolver(scratch), keys.numberings()),
                    new ColumnView(probe.column(), null)),
            ids -> List.of(ids))
        .map(ids -> CodeReader.of(ids).at(probe.rows()));
  }

  private Task<Column> translate(Keys keys, ColumnView probe) {
    Workspace work = keys.resolver().work();
    return distinct()
        .then(
            index ->
                index
                    .find(keys, List.of(Attribute.of(probe)), probe.rowCount())
                    .then(found -> index.numbering().representatives().at(work, found)))
        .then(
            ids ->
                Gather.store(
                    work,
                    SqlType.INTEGER,
                    Domain.counting(count()),
                    Digit.ofIds(ids, count()),
                    probe.rowCount()));
  }

  private Task<KeyIndex> distinct() {
    return distinct != null
        ? Tasks.done(distinct)
        : KeyIndex.ofDistinct(owner, new ColumnView(column, numbered.representatives()))
            .map(
                index -> {
                  distinct = index;
                  return index;
                });
  }
}
