package org.warpsql.relation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Domain;
import org.warpsql.storage.Encoding;
import org.warpsql.storage.Table;
import org.warpsql.type.SqlType;

/** Puts relations one after the other. */
public final class Concatenation {
  /** Fewer rows than this are copied as values, which costs less than finding a common domain. */
  private static final int FEW_ROWS = 2048;

  private Concatenation() {}

  public static Task<Relation> of(
      Resolver resolver, List<Relation> parts, List<Expr.Column> columns) {
    List<Relation> filled = new ArrayList<>(parts);
    filled.removeIf(part -> part.rowCount() == 0);
    if (filled.size() <= 1) {
      return Tasks.done(filled.isEmpty() ? Relation.ofNulls(0, columns) : filled.get(0));
    }
    List<Integer> rowCounts = new ArrayList<>();
    filled.forEach(part -> rowCounts.add(part.rowCount()));
    int total = totalOf(rowCounts);
    return Tasks.each(
            columns,
            column -> {
              List<Attribute> attributes = new ArrayList<>();
              filled.forEach(part -> attributes.add(part.get(column)));
              return of(resolver, column.type(), attributes, rowCounts);
            })
        .map(joined -> Relation.of(total, columns, joined));
  }

  /** Puts attributes of one type one after the other. */
  public static Task<Attribute> of(
      Resolver resolver, SqlType type, List<Attribute> parts, List<Integer> rowCounts) {
    int total = totalOf(rowCounts);
    if (total <= FEW_ROWS) {
      ValueCollector values = new ValueCollector(type, total, resolver.work().memory());
      Iterator<Integer> counts = rowCounts.iterator();
      return Tasks.each(
              parts,
              part ->
                  resolver
                      .values(part)
                      .map(
                          reader -> {
                            int count = counts.next();
                            return count == 0 || values.add(reader.read(0, count), count);
                          }))
          .map(done -> new Attribute.Values(values.vector(), total));
    }
    return Tasks.each(parts, resolver::view)
        .then(
            views -> {
              Domain common = commonDomain(views);
              return common != null
                  ? recode(resolver.work(), type, views, common, total)
                  : Encoder.encode(resolver, type, parts, rowCounts);
            })
        .map(Attribute.Stored::new);
  }

  private static int totalOf(List<Integer> rowCounts) {
    double total = 0;
    for (int count : rowCounts) {
      total += count;
    }
    if (total > Table.MAX_ROWS) {
      throw new WarpException(
          ErrorCode.LIMIT, "A relation holds at most " + Table.MAX_ROWS + " rows");
    }
    return (int) total;
  }

  /** Returns a domain that every part's codes reach by arithmetic, or null if there is none. */
  private static @Nullable Domain commonDomain(List<ColumnView> views) {
    Domain common = views.get(0).column().domain();
    for (ColumnView view : views) {
      Domain next = view.column().domain();
      if (common.isEmpty() || next.isEmpty() || common.equals(next)) {
        common = common.isEmpty() ? next : common;
      } else if (!view.type().isFloatingPoint() && next.encoding() instanceof Encoding.Linear) {
        common = common.merge(next);
      } else {
        return null;
      }
      if (next.planeCount() > 2 || common.planeCount() > 2) {
        return null;
      }
    }
    return common;
  }

  private static Task<Column> recode(
      Workspace work, SqlType type, List<ColumnView> views, Domain common, int total) {
    return work.withScratch(
        scratch -> {
          Buffer codes = scratch.longs(total);
          return Tasks.fold(
                  0,
                  views,
                  (offset, view) -> {
                    Digit digit =
                        view.column().domain().equals(common)
                            ? view.asDigit()
                            : Translation.linear(view, common, BigInteger.ZERO, 0, 0);
                    return Gather.flatten(
                            work, Objects.requireNonNull(digit), view.rowCount(), codes, 8, offset)
                        .map(done -> offset + view.rowCount());
                  })
              .then(
                  done ->
                      Gather.store(
                          work, type, common, Digit.of(CodeReader.ofLongs(codes), -1), total));
        });
  }
}
