package org.warpsql.compile.expr;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Sink;
import org.warpsql.compile.ir.Word;
import org.warpsql.expr.SortKey;

/** Builds the order of an aggregate sink, once its keys and measures are all known. */
public final class GroupOrdering {
  private final KernelBuilder builder;
  private final int keyCount;
  private final int firstDerivedField;
  private final List<Sink.GroupOrder> order = new ArrayList<>();
  private final List<Word> derived = new ArrayList<>();

  public GroupOrdering(KernelBuilder builder, int keyCount, int measureCount) {
    this.builder = builder;
    this.keyCount = keyCount;
    this.firstDerivedField = keyCount + measureCount;
  }

  public List<Sink.GroupOrder> order() {
    return order;
  }

  public List<Word> derived() {
    return derived;
  }

  /** Orders next by a group key, whose words are the sink's keys from {@code firstField}. */
  public void byKey(Coded key, int firstField, SortKey direction) {
    if (key.words().size() == 1) {
      order.add(new Sink.GroupOrder(firstField, direction.descending(), !direction.nullsFirst()));
      return;
    }
    if (key.nullable() && direction.descending() == direction.nullsFirst()) {
      builder.decline("groups cannot be ordered by a wide key whose NULLs must move");
    }
    for (int word = 0; word < key.words().size(); word++) {
      byNumber(firstField + word, direction.descending());
    }
  }

  /** Orders next by an aggregate's result. */
  public void byCall(CompiledCall.Rank rank, SortKey direction) {
    if (rank.isNull().equals(Condition.NEVER)
        && rank.words().get(0) instanceof Word.Accumulated count) {
      byNumber(keyCount + count.measure(), direction.descending());
      return;
    }
    byDerived(Words.onlyWhen(rank.isNull(), builder.parameter(1)), direction.nullsFirst());
    for (Word word : rank.words()) {
      byDerived(word, direction.descending() != rank.reversed());
    }
  }

  private void byDerived(Word word, boolean descending) {
    byNumber(firstDerivedField + derived.size(), descending);
    derived.add(word);
  }

  /** Here zero is a number like any other, not NULL. */
  private void byNumber(int field, boolean descending) {
    order.add(new Sink.GroupOrder(field, descending, descending));
  }
}
