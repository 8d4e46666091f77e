package org.warpsql.relation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.warpsql.expr.SortKey;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.NumberReader;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Dictionary;
import org.warpsql.storage.Encoding;
import org.warpsql.type.Layout;
import org.warpsql.type.SqlType;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.IntervalVector;
import org.warpsql.vector.Packing;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** Turns attributes of any type into the digits that primitives number and sort. */
public record Keys(Resolver resolver, Numberings numberings) {
  /** An integer too wide for one digit is split into three parts of this many bits. */
  private static final int PART_BITS = 48;

  /** Sorting a whole dictionary, which is kept, pays unless it has this many texts for each row. */
  private static final int TEXTS_PER_ROW = 16;

  /** Returns whether the values of a view are one digit. Huge integers and intervals are not. */
  public static boolean isOneDigit(ColumnView view) {
    return view.type().hasOneCodeForEach() && view.column().planeCount() <= 2;
  }

  /** Returns digits that are equal where SQL groups the values together. Only NULL is all zeros. */
  public Task<List<Digit>> forEquality(List<Attribute> attributes) {
    return Tasks.each(attributes, attribute -> resolver.view(attribute).then(this::forEquality))
        .map(Keys::flat);
  }

  /** Returns codes as they stand, which are 0 in just the rows that are NULL. */
  public Task<Digit> presence(ColumnView view) {
    return view.column().planeCount() <= 2
        ? Tasks.done(view.asDigit())
        : split(view).then(parts -> resolver.view(parts.get(0))).map(ColumnView::asDigit);
  }

  /** Returns digits that sort as the values are asked to. */
  public Task<List<Digit>> forOrder(List<Attribute> attributes, List<SortKey> order) {
    Iterator<SortKey> keys = order.iterator();
    return Tasks.each(
            attributes,
            attribute -> {
              SortKey key = keys.next();
              return resolver
                  .view(attribute)
                  .then(view -> forOrder(view, key.descending(), key.nullsFirst()));
            })
        .map(Keys::flat);
  }

  /** With NULL first, its digit is 0 and no other is. */
  public Task<List<Digit>> forOrder(ColumnView view, boolean descending, boolean nullsFirst) {
    Workspace work = resolver.work();
    Column column = view.column();
    if (!isOneDigit(view)) {
      return split(view)
          .then(
              parts ->
                  Tasks.each(
                      parts,
                      part ->
                          resolver
                              .view(part)
                              .then(narrow -> forOrder(narrow, descending, nullsFirst))))
          .map(Keys::flat);
    }
    if (column.encoding() instanceof Encoding.DoubleBits bits && bits.hasNegativeZero()) {
      // The code of 0 is one above that of -0, and may lie just past the column's greatest.
      return comparableReals(view)
          .map(
              codes ->
                  List.of(
                      Digit.inOrder(
                          codes,
                          column.minimumCode().longValue(),
                          column.maximumCode().longValue() + 1,
                          descending,
                          nullsFirst)));
    }
    Dictionary dictionary = Dictionaries.of(column);
    if (dictionary == null || dictionary.isSorted()) {
      return Tasks.done(List.of(view.inCodeOrder(descending, nullsFirst)));
    }
    return Dictionaries.shrink(work, view, TEXTS_PER_ROW)
        .then(
            used -> {
              Dictionary texts = Objects.requireNonNull(Dictionaries.of(used.column()));
              return Tasks.until(texts::orderStep, texts)
                  .map(
                      ordered ->
                          List.of(
                              Digit.inOrder(
                                  used.codes().through(texts.rankOfCode()),
                                  1,
                                  texts.size(),
                                  descending,
                                  nullsFirst)));
            });
  }

  /** Returns the codes of doubles as bits, with one zero, which mean the same in every column. */
  Task<CodeReader> comparableReals(ColumnView view) {
    return Gather.comparableReals(
            resolver.work(), Objects.requireNonNull(NumberReader.of(view)), view.rowCount())
        .map(CodeReader::ofLongs);
  }

  /**
   * Splits intervals or wide integers into BIGINT parts that compare as they do. A nested value
   * gives one text.
   */
  Task<List<Attribute>> split(ColumnView view) {
    int rowCount = view.rowCount();
    if (view.type().isNested()) {
      ValueReader texts = (first, count) -> comparable((TextVector) view.read(first, count), count);
      return texts
          .readAll(SqlType.VARCHAR, rowCount, resolver.work().memory())
          .map(vector -> List.of(new Attribute.Values(vector, rowCount)));
    }
    List<Integer> places =
        view.type().layout() == Layout.INTERVAL ? List.of(1, 0) : List.of(2, 1, 0);
    return Tasks.each(
        places,
        place -> {
          ValueReader part = (first, count) -> partOf(view.read(first, count), count, place);
          return part.readAll(SqlType.BIGINT, rowCount, resolver.work().memory())
              .map(vector -> new Attribute.Values(vector, rowCount));
        });
  }

  private Task<List<Digit>> forEquality(ColumnView view) {
    if (numberings.pays(view.column(), view.rowCount())) {
      return numberings
          .of(resolver.work(), view.column())
          .map(numbered -> List.of(new ColumnView(numbered.ids(), view.rows()).asDigit()));
    }
    boolean isText = view.type().layout() == Layout.TEXT && isOneDigit(view);
    return isText ? Tasks.done(List.of(view.asDigit())) : forOrder(view, false, true);
  }

  private static Vector comparable(TextVector values, int count) {
    TextVector texts = new TextVector(SqlType.VARCHAR, count);
    for (int row = 0; row < count; row++) {
      texts.set(row, Packing.comparable(values.get(row)));
    }
    texts.addNullsOf(values, count);
    return texts;
  }

  private static Vector partOf(Vector values, int count, int place) {
    ExactVector parts = new ExactVector(SqlType.BIGINT, new double[count]);
    for (int row = 0; row < count; row++) {
      if (values.isNull(row)) {
        parts.setNull(row);
      } else if (values instanceof IntervalVector spans) {
        parts.set(
            row, place == 1 ? spans.get(row).normalizedDays() : spans.get(row).normalizedMicros());
      } else {
        BigInteger whole =
            values instanceof IntVector ints
                ? BigInteger.valueOf(ints.get(row))
                : ((ExactVector) values).getBig(row);
        BigInteger upper = whole.shiftRight(PART_BITS * place);
        parts.setBig(
            row,
            place == 2 ? upper : upper.subtract(upper.shiftRight(PART_BITS).shiftLeft(PART_BITS)));
      }
    }
    return parts;
  }

  static <T> List<T> flat(List<List<T>> lists) {
    List<T> all = new ArrayList<>();
    lists.forEach(all::addAll);
    return all;
  }
}
