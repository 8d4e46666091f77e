package org.warpsql.compile.expr;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Word;
import org.warpsql.compile.lookup.Codes;
import org.warpsql.expr.CompareOp;
import org.warpsql.storage.Column;

/**
 * The codes of a column from {@code low} up to but not including {@code end}. It never has NULL.
 *
 * @param single whether it has at most one code whatever the literal, so equality can test it
 */
record CodeRange(Column column, BigInteger low, BigInteger end, boolean single) {
  static CodeRange whole(Column column) {
    return new CodeRange(
        column, column.minimumCode(), column.maximumCode().add(BigInteger.ONE), false);
  }

  /** Returns the part of this range from {@code newLow} up to {@code newEnd}. */
  CodeRange within(BigInteger newLow, BigInteger newEnd) {
    return new CodeRange(column, low.max(newLow), end.min(newEnd), single);
  }

  CodeRange asSingle() {
    return new CodeRange(column, low, end, true);
  }

  CodeRange intersect(CodeRange other) {
    return (other.single ? asSingle() : this).within(other.low, other.end);
  }

  boolean isEmpty() {
    return low.compareTo(end) >= 0;
  }

  /** Returns the first code of a one-plane range, or the code that no row has if it is empty. */
  int firstWord() {
    return isEmpty() ? Codes.absent(column) : low.intValue();
  }

  /** Returns the test for the range. An empty range has the same form as any other. */
  Condition toCondition(KernelBuilder builder) {
    List<Word> code = builder.words(column);
    BigInteger high = end.subtract(BigInteger.ONE);
    if (code.size() == 1) {
      Word.Parameter first = builder.parameter(firstWord());
      if (single) {
        return new Condition.Equal(code.get(0), first);
      }
      int span = isEmpty() ? 0 : high.intValue() - low.intValue();
      return new Condition.Within(code.get(0), first, builder.parameter(span));
    }
    List<Word> first = parameters(builder, low);
    if (single) {
      return Words.compare(CompareOp.EQUAL, code, first);
    }
    return Words.and(
        Words.compare(CompareOp.GREATER_OR_EQUAL, code, first),
        Words.compare(CompareOp.LESS_OR_EQUAL, code, parameters(builder, high)));
  }

  private List<Word> parameters(KernelBuilder builder, BigInteger code) {
    List<Word> words = new ArrayList<>();
    for (int plane = 0; plane < column.planeCount(); plane++) {
      words.add(builder.parameter(isEmpty() ? -1 : Codes.word(column, code, plane)));
    }
    return words;
  }
}
