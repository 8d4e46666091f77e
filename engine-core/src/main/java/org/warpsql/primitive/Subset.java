package org.warpsql.primitive;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/** Some rows of a relation, as a list; or all of them in order, which needs none. */
public record Subset(@Nullable RowList listed, int count) {
  public static Subset all(int rowCount) {
    return new Subset(null, rowCount);
  }

  public static Subset of(RowList rows) {
    return new Subset(rows, rows.count());
  }

  public boolean isAll() {
    return listed == null;
  }

  /** Returns the list of a subset that is not {@linkplain #isAll all}. */
  public RowList list() {
    return Objects.requireNonNull(listed);
  }

  /** Returns the entries of a list that belong to these rows. */
  public Task<RowList> pick(Workspace work, RowList ofEveryRow) {
    return listed == null ? Tasks.done(ofEveryRow) : ofEveryRow.at(work, listed);
  }

  /** Turns places within this subset into rows of the whole. */
  public Task<RowList> rowsAt(Workspace work, RowList places) {
    return listed == null ? Tasks.done(places) : listed.at(work, places);
  }

  /** Returns some of these rows, given by their places among them. */
  public Task<Subset> narrow(Workspace work, Subset places) {
    return places.isAll() ? Tasks.done(this) : rowsAt(work, places.list()).map(Subset::of);
  }
}
