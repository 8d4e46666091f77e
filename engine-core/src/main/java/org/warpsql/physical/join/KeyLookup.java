package org.warpsql.physical.join;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.warpsql.common.Exact;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Expressions;
import org.warpsql.compile.pipeline.Pipeline;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.RowList;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.KeyIndex;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Backend;
import org.warpsql.runtime.Task;
import org.warpsql.type.SqlType;

/**
 * The matches of a join key that has few codes, found once for each code. Whatever follows from the
 * match is then a lookup by that code, inside the scan and on either backend.
 *
 * @param ids the id on the build side for each code above the offset, or -1
 */
record KeyLookup(Attribute key, int offset, RowList ids, int idCount) {
  private static final int CHEAP_CODES = 4096;
  private static final int CHEAP_CODES_FOR_GPU = 1 << 17;
  private static final int MAX_CODES = 1 << 22;

  /** Matching the codes pays while the column has this many rows for each. */
  private static final int ROWS_PER_CODE = 4;

  /** Matches a key over a pipeline's source, or does something else where that would not pay. */
  static <T> Task<T> of(
      ExecutionContext context,
      Pipeline rows,
      Expr key,
      KeyIndex index,
      Function<KeyLookup, Task<T>> use,
      Supplier<Task<T>> otherwise) {
    Set<Expr.Column> read = Exprs.columns(key);
    int rowCount = rows.source().rowCount();
    if (read.size() != 1
        || Exprs.canFail(key)
        || !Exprs.isDeterministic(key)
        || !Exprs.propagatesNulls(key)
        || rowCount == 0
        || (!rows.stored() && context.isFew(rowCount))) {
      return otherwise.get();
    }
    Expr.Column root = read.iterator().next();
    Attribute attribute = rows.source().get(root);
    if (!attribute.isScannable()) {
      return otherwise.get();
    }
    BiFunction<Relation, Integer, Task<RowList>> find =
        (codes, count) ->
            Expressions.compute(context, codes, key)
                .then(values -> index.find(context.keys(), List.of(values), count));
    int idCount = index.numbering().count();
    return context
        .resolver()
        .source(attribute)
        .then(
            column -> {
              double span = Exact.toDouble(column.maximumCode().subtract(column.minimumCode())) + 1;
              if (column.planeCount() == 1
                  && span >= 1
                  && span <= affordableCodes(context, rowCount)) {
                int count = (int) span;
                Digit codes =
                    new Digit(
                        CodeReader.counting(),
                        1,
                        count,
                        1,
                        column.minimumCode().longValue(),
                        1,
                        0,
                        0,
                        -1);
                return Gather.store(context.work(), root.type(), column.domain(), codes, count)
                    .then(
                        every ->
                            find.apply(
                                Relation.of(count)
                                    .with(root, new Attribute.Stored(every.anchoredTo(column))),
                                count))
                    .then(
                        ids ->
                            use.apply(
                                new KeyLookup(
                                    attribute, column.minimumCode().intValue() - 1, ids, idCount)));
              }
              if (!(attribute instanceof Attribute.Stored)
                  || !context.numberings().pays(column, rowCount)) {
                return otherwise.get();
              }
              return context
                  .numberings()
                  .of(context.work(), column)
                  .then(
                      numbered -> {
                        int count = numbered.representatives().count();
                        return count > rowCount / 2
                            ? otherwise.get()
                            : find.apply(
                                    Relation.of(count)
                                        .with(root, attribute.at(numbered.representatives())),
                                    count)
                                .then(
                                    ids ->
                                        use.apply(
                                            new KeyLookup(
                                                new Attribute.Stored(numbered.ids()),
                                                0,
                                                ids,
                                                idCount)));
                      });
            });
  }

  /** Returns the predicate that a row has a match, given a column of its {@link #matches}. */
  static Expr isMatch(Expr.Column matches) {
    return new Expr.Not(new Expr.IsNull(matches));
  }

  /** Returns for each row the value of its match, given the values in the order of their ids. */
  Attribute of(Attribute byId) {
    return new Attribute.Lookup(key, offset, byId.at(ids), ids.count());
  }

  /** Returns what is NULL in just the rows that have no match. */
  Attribute matches() {
    return of(Attribute.constant(SqlType.BOOLEAN, 1, idCount));
  }

  private static int affordableCodes(ExecutionContext context, int rowCount) {
    boolean forGpu = context.query().backend() == Backend.GPU;
    return Math.min(
        MAX_CODES,
        forGpu
            ? Math.max(CHEAP_CODES_FOR_GPU, rowCount)
            : Math.max(CHEAP_CODES, rowCount / ROWS_PER_CODE));
  }
}
