package org.warpsql.primitive.number;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.KeyReader;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/**
 * Dense ids for the distinct tuples of some digits. The ids do not depend on the number of threads.
 *
 * <p>A key of over 64 bits is numbered in stages: its widest digits first, whose ids then stand in
 * for them. So the loops only ever see one long for each row.
 *
 * @param ids each row's id
 * @param representatives for each id, a row that has it: the first, unless threads raced
 */
public record Numbering(RowList ids, RowList representatives, List<Numbering.Stage> stages) {
  private static final int SCATTERED_ROWS_PER_ID = 4;

  /** Numbers one 64-bit key, and finds the ids of others. */
  interface Table {
    RowList ids();

    RowList representatives();

    Task<RowList> find(Workspace work, KeyReader key, int rowCount);
  }

  /** The places of the digits that a table numbers. The id's digit then goes after all others. */
  record Stage(List<Integer> places, Table table) {}

  private record Progress(List<Digit> digits, List<Stage> stages) {}

  /** Numbers the rows. With no digits they all have one id, which exists even with no rows. */
  public static Task<Numbering> of(Workspace work, List<Digit> digits, int rowCount) {
    return of(work, digits, rowCount, 0);
  }

  /** Numbers the rows, ready to {@link #find} about this many others. */
  public static Task<Numbering> of(
      Workspace work, List<Digit> digits, int rowCount, double probes) {
    if (digits.isEmpty()) {
      RowList first = RowList.repeating(work, rowCount == 0 ? -1 : 0, 1);
      return Tasks.done(new Numbering(RowList.repeating(work, 0, rowCount), first, List.of()));
    }
    return Tasks.repeat(
            new Progress(digits, new ArrayList<>()),
            progress -> !isFinished(progress, rowCount, probes),
            progress -> addStage(work, progress, rowCount, probes))
        .map(
            progress -> {
              Table last = progress.stages().get(progress.stages().size() - 1).table();
              return new Numbering(last.ids(), last.representatives(), progress.stages());
            });
  }

  /** Returns the number of ids. */
  public int count() {
    return representatives.count();
  }

  /** Returns whether no two rows share an id. */
  public boolean isUnique() {
    return count() >= ids.count();
  }

  /**
   * Where hashing has scattered nearly as many ids as there are rows, renumbers them in the order
   * of their first rows, so that a pass over the rows is nearly one over the ids. The result cannot
   * {@link #find}.
   */
  public Task<Numbering> withLocality(Workspace work) {
    int rowCount = ids.count();
    boolean hashed =
        !stages.isEmpty() && stages.get(stages.size() - 1).table() instanceof HashedTable;
    if (isUnique() && !stages.isEmpty()) {
      return RowList.range(work, 0, rowCount).map(rows -> new Numbering(rows, rows, List.of()));
    }
    if (!hashed || count() < rowCount / SCATTERED_ROWS_PER_ID) {
      return Tasks.done(this);
    }
    Bitmap firsts = Bitmap.empty(work, rowCount);
    return firsts
        .mark(work, representatives)
        .then(marked -> firsts.ranks(work))
        .then(ranks -> ranks.at(work, representatives))
        .then(newIds -> newIds.at(work, ids))
        .then(
            renumbered ->
                firsts.rows(work, true).map(rows -> new Numbering(renumbered, rows, List.of())));
  }

  /** Lists the ids in the order in which the rows first have them. */
  public Task<Subset> inOrderOfRows(Workspace work) {
    return stages.isEmpty()
        ? Tasks.done(Subset.all(count()))
        : Bitmap.empty(work, ids.count())
            .mark(work, representatives)
            .then(firsts -> firsts.rows(work, true))
            .then(rows -> ids.at(work, rows))
            .map(Subset::of);
  }

  /** Returns the id, or -1, of each row of digits with the same meanings and greatest values. */
  public Task<RowList> find(Workspace work, List<Digit> digits, int rowCount) {
    RowList[] found = {
      RowList.repeating(work, ids.count() == 0 ? -1 : 0, stages.isEmpty() ? rowCount : 0)
    };
    return Tasks.fold(
            digits,
            stages,
            (rest, stage) ->
                stage
                    .table()
                    .find(work, keyOf(rest, stage.places()), rowCount)
                    .map(
                        ids -> {
                          found[0] = ids;
                          return replace(rest, stage, ids);
                        }))
        .map(rest -> found[0]);
  }

  /** Marks the rows for which {@link #find} gives an id. */
  public Task<Bitmap> contains(Workspace work, List<Digit> digits, int rowCount) {
    if (stages.size() == 1 && stages.get(0).table() instanceof BitmapTable table) {
      return table.contains(work, keyOf(digits, stages.get(0).places()), rowCount);
    }
    return find(work, digits, rowCount)
        .then(found -> Bitmap.ofDigits(work, Digit.ofIds(found, 0), rowCount));
  }

  /** Rows that are all distinct stay so whatever is added, but a find needs every digit. */
  private static boolean isFinished(Progress progress, int rowCount, double probes) {
    if (progress.stages().isEmpty()) {
      return false;
    }
    int count =
        progress.stages().get(progress.stages().size() - 1).table().representatives().count();
    return progress.digits().size() == 1 || (probes == 0 && count == rowCount);
  }

  private static Task<Progress> addStage(
      Workspace work, Progress progress, int rowCount, double probes) {
    List<Integer> places = placesOfNextStage(progress.digits());
    KeyReader key = keyOf(progress.digits(), places);
    Task<Table> table = tableOf(work, key, rowCount, probes);
    return table.map(
        made -> {
          Stage stage = new Stage(places, made);
          progress.stages().add(stage);
          return new Progress(replace(progress.digits(), stage, made.ids()), progress.stages());
        });
  }

  private static Task<Table> tableOf(Workspace work, KeyReader key, int rowCount, double probes) {
    if (ArrayTable.suits(key, rowCount)) {
      return ArrayTable.of(work, key, rowCount);
    }
    return BitmapTable.suits(key, rowCount, probes)
        ? BitmapTable.of(work, key, rowCount)
        : HashedTable.of(work, key, rowCount, probes > 0);
  }

  private static List<Integer> placesOfNextStage(List<Digit> digits) {
    List<Integer> places = new ArrayList<>();
    digits.forEach(digit -> places.add(places.size()));
    if (KeyReader.leadingThatFit(digits) == digits.size()) {
      return places;
    }
    places.sort(
        (left, right) ->
            Double.compare(
                KeyReader.sizeOf(digits.get(right).greatest()),
                KeyReader.sizeOf(digits.get(left).greatest())));
    return places.subList(0, KeyReader.leadingThatFit(pick(digits, places)));
  }

  private static KeyReader keyOf(List<Digit> digits, List<Integer> places) {
    return KeyReader.of(pick(digits, places));
  }

  private static List<Digit> pick(List<Digit> digits, List<Integer> places) {
    List<Digit> picked = new ArrayList<>();
    places.forEach(place -> picked.add(digits.get(place)));
    return picked;
  }

  private static List<Digit> replace(List<Digit> digits, Stage stage, RowList ids) {
    List<Digit> rest = new ArrayList<>();
    for (int place = 0; place < digits.size(); place++) {
      if (!stage.places().contains(place)) {
        rest.add(digits.get(place));
      }
    }
    rest.add(Digit.ofIds(ids, stage.table().representatives().count()));
    return rest;
  }
}
