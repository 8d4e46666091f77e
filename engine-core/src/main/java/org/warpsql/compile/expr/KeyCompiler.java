package org.warpsql.compile.expr;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.Exact;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.DoubleCodes;
import org.warpsql.compile.ir.Key;
import org.warpsql.compile.ir.Word;
import org.warpsql.compile.lookup.Cells;
import org.warpsql.compile.lookup.Codes;
import org.warpsql.compile.lookup.Tabulation;
import org.warpsql.compile.lookup.Tabulator;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.storage.Column;
import org.warpsql.storage.Dictionary;
import org.warpsql.storage.Encoding;
import org.warpsql.type.Layout;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.Vector;

/** Compiles expressions to codes that rows can be grouped, sorted or compared by. */
public final class KeyCompiler {
  private static final int MAX_CHOICES = 64;

  private final Lowering lowering;
  private final KernelBuilder builder;

  KeyCompiler(Lowering lowering) {
    this.lowering = lowering;
    this.builder = lowering.builder();
  }

  /** Returns codes for an expression. If {@code ordered}, they sort as its values, NULL first. */
  public Coded compile(Expr expr, boolean ordered) {
    Coded coded = compileKeepingZeros(expr, ordered);
    return coded.hasTwoZeros() ? withOneZero(coded) : coded;
  }

  /** As {@link #compile}, but -0 keeps its own code, just below that of 0. */
  Coded compileKeepingZeros(Expr expr, boolean ordered) {
    if (!expr.type().hasOneCodeForEach()) {
      return builder.decline(
          "kernels do not handle " + expr.type(), Coded.placeholder(expr.type()));
    }
    Column column = lowering.source().asStored(expr);
    if (column != null) {
      return ofColumn(column, ordered);
    }
    if (expr instanceof Expr.Constant constant) {
      return ofConstant(constant);
    }
    if (expr instanceof Expr.Case choice
        && lowering.source().rootOf(expr) == null
        && hasConstantResults(choice)) {
      return ofChoice(choice);
    }
    if (expr.type().layout() == Layout.TEXT) {
      return byTable(expr, ordered);
    }
    Coded tabulated = builder.attempt(() -> byTable(expr, ordered));
    if (tabulated != null) {
      return tabulated;
    }
    if (expr.type().isFloatingPoint()) {
      return ofReal(expr);
    }
    return expr.type().equals(SqlType.BOOLEAN) ? ofPredicate(expr) : byArithmetic(expr);
  }

  /** Some values, and for each row the place of its own among them. */
  public record Listed(Vector values, Word place) {}

  /** Compiles an expression that has few values, or declines. Only a key may lose a zero's sign. */
  public Listed amongFewValues(Expr expr, boolean isKey) {
    Coded coded = compileKeepingZeros(expr, false);
    if (!coded.isDense() || (expr.type().isFloatingPoint() && !isKey)) {
      coded = builder.decline("an expression may have many values", Coded.placeholder(expr.type()));
    }
    Vector values = coded.everyValue();
    Word code = coded.words().get(0);
    return coded.nullable() || coded.least() > 1
        ? new Listed(values, code)
        : new Listed(
            values.slice(1, values.capacity() - 1), Words.subtract(code, builder.parameter(1)));
  }

  /** Returns the keys for an aggregate sink. */
  public List<Key> toKeys(Coded coded) {
    List<Key> keys = new ArrayList<>();
    for (int index = 0; index < coded.words().size(); index++) {
      keys.add(new Key(coded.words().get(index), builder.parameter(coded.maxima().get(index))));
    }
    return keys;
  }

  /** Returns keys whose ascending order is the one that a sort key asks for. */
  public List<Key> toSortKeys(SortKey sortKey) {
    Coded coded = compile(sortKey.expr(), true);
    boolean movesNull = coded.nullable() && sortKey.nullsFirst() == sortKey.descending();
    List<Key> keys = new ArrayList<>();
    if (movesNull && coded.words().size() == 1) {
      // NULL becomes the code above all others, which is free, before any reversal.
      Word.Parameter above = builder.parameter(coded.maxima().get(0) + 1);
      Word word = coded.words().get(0);
      keys.add(new Key(new Word.Select(Words.isZero(word), above, word), above));
    } else {
      if (movesNull) {
        Word.Parameter one = builder.parameter(1);
        keys.add(new Key(Words.onlyWhen(Words.not(coded.defined()), one), one));
      }
      keys.addAll(toKeys(coded));
    }
    if (sortKey.descending()) {
      keys.replaceAll(key -> new Key(Words.subtract(key.maximum(), key.word()), key.maximum()));
    }
    return keys;
  }

  private Coded ofColumn(Column column, boolean ordered) {
    if (ordered
        && column.encoding() instanceof Encoding.Text text
        && !text.dictionary().isSorted()) {
      return byRank(column, text.dictionary());
    }
    List<Integer> maxima = new ArrayList<>();
    if (column.planeCount() > 1) {
      maxima.add(Codes.word(column, column.maximumCode(), 0));
      while (maxima.size() < column.planeCount()) {
        maxima.add(-1);
      }
      boolean twoZeros =
          column.encoding() instanceof Encoding.DoubleBits bits && bits.hasNegativeZero();
      return new Coded(
          builder.words(column), maxima, 0, column.hasNulls(), twoZeros, column::decode);
    }
    int unused = Cells.unusedCodes(column).intValue();
    maxima.add(column.maximumCode().intValue() - unused);
    Word word = builder.cell(new Cells.Runs(column, unused, 1, 0));
    return new Coded(
        List.of(word),
        maxima,
        column.minimumCode().intValue() - unused,
        column.hasNulls(),
        (planes, count) -> {
          int[] codes = planes[0];
          for (int index = 0; unused != 0 && index < count; index++) {
            codes[index] += codes[index] == 0 ? 0 : unused;
          }
          return column.decode(planes, count);
        });
  }

  private Coded byRank(Column column, Dictionary dictionary) {
    if (!lowering.tabulator().putInOrder(dictionary)) {
      return Coded.placeholder(column.field().type());
    }
    return new Coded(
        List.of(builder.lookUp(dictionary.rankOfCode(), builder.code(column))),
        List.of(dictionary.size()),
        1,
        column.hasNulls(),
        (planes, count) -> {
          int[] codeOfRank = dictionary.codeOfRank().ints();
          for (int index = 0; index < count; index++) {
            planes[0][index] = codeOfRank[planes[0][index]];
          }
          return column.decode(planes, count);
        });
  }

  private Coded withOneZero(Coded coded) {
    List<Word> negativeZero =
        List.of(
            builder.parameter(DoubleCodes.high(-0.0)), builder.parameter(DoubleCodes.low(-0.0)));
    Condition isNegativeZero = Words.compare(CompareOp.EQUAL, coded.words(), negativeZero);
    int zeroHigh = DoubleCodes.high(0.0);
    List<Word> words =
        List.of(
            new Word.Select(isNegativeZero, builder.parameter(zeroHigh), coded.words().get(0)),
            new Word.Select(isNegativeZero, KernelBuilder.ZERO, coded.words().get(1)));
    int highest = coded.maxima().get(0);
    return new Coded(
        words,
        List.of(highest < 0 ? highest : zeroHigh, -1),
        0,
        coded.nullable(),
        true,
        coded.decoder());
  }

  private Coded ofConstant(Expr.Constant constant) {
    Vector values = Vector.allocate(constant.type(), 2);
    values.setNull(0);
    values.setBoxed(1, constant.value());
    Word code = builder.parameter(constant.value() == null ? 0 : 1);
    return new Coded(List.of(code), List.of(1), 1, true, decoderOf(values));
  }

  private static boolean hasConstantResults(Expr.Case choice) {
    boolean constant =
        choice.otherwise() instanceof Expr.Constant && !choice.type().isFloatingPoint();
    for (Expr.When branch : choice.branches()) {
      constant &= branch.result() instanceof Expr.Constant;
    }
    return constant && choice.branches().size() <= MAX_CHOICES;
  }

  /** A CASE with constant results is a choice of code. The codes are in the order of the values. */
  private Coded ofChoice(Expr.Case choice) {
    List<Expr> results = new ArrayList<>();
    choice.branches().forEach(branch -> results.add(branch.result()));
    results.add(choice.otherwise());
    List<Vector> distinct = new ArrayList<>();
    List<Vector> written = new ArrayList<>();
    for (Expr result : results) {
      Vector value = Vector.constant(choice.type(), ((Expr.Constant) result).value());
      written.add(value);
      if (!value.isNull(0) && codeOf(value, distinct) == 0) {
        distinct.add(value);
      }
    }
    distinct.sort((left, right) -> left.compare(0, right, 0));
    Vector values = Vector.allocate(choice.type(), distinct.size() + 1);
    values.setNull(0);
    distinct.forEach(value -> values.copy(codeOf(value, distinct), value, 0));
    Word code = builder.parameter(codeOf(written.get(results.size() - 1), distinct));
    for (int index = results.size() - 2; index >= 0; index--) {
      Condition chosen = lowering.predicates().isTrue(choice.branches().get(index).condition());
      code = new Word.Select(chosen, builder.parameter(codeOf(written.get(index), distinct)), code);
    }
    return new Coded(List.of(code), List.of(distinct.size()), 1, true, decoderOf(values));
  }

  /** Returns a value's place from 1 among some others, or 0. */
  private static int codeOf(Vector value, List<Vector> values) {
    for (int index = 0; index < values.size() && !value.isNull(0); index++) {
      if (values.get(index).compare(0, value, 0) == 0) {
        return index + 1;
      }
    }
    return 0;
  }

  private Coded ofPredicate(Expr predicate) {
    Vector values = Vector.allocate(SqlType.BOOLEAN, 3);
    values.setNull(0);
    values.setBoxed(1, 0);
    values.setBoxed(2, 1);
    PredicateCompiler predicates = lowering.predicates();
    Word code =
        new Word.Select(
            predicates.compile(predicate, true),
            builder.parameter(2),
            Words.onlyWhen(predicates.compile(predicate, false), builder.parameter(1)));
    return new Coded(List.of(code), List.of(2), 1, true, decoderOf(values));
  }

  /** Returns codes from a lookup table over the expression's one column. */
  Coded byTable(Expr expr, boolean ordered) {
    Tabulator.Indexed<Tabulation.Recoding> lookup = lowering.tabulator().recode(expr, ordered);
    if (lookup == null) {
      return Coded.placeholder(expr.type());
    }
    Tabulation.Recoding recoding = lookup.table();
    return new Coded(
        List.of(builder.lookUp(recoding.codeOfCell(), builder.cell(lookup.cells()))),
        List.of(recoding.maximum()),
        1,
        recoding.nullable(),
        decoderOf(recoding.values()));
  }

  private Coded ofReal(Expr expr) {
    BoundedReal real = lowering.reals().compile(expr);
    List<Word> words = new ArrayList<>(BoundedReal.codeOf(real.value()));
    words.replaceAll(word -> Words.onlyWhen(real.defined(), word));
    return new Coded(
        words,
        List.of(-1, -1),
        0,
        !Words.isAlways(real.defined()),
        !real.neverZero(),
        (planes, count) -> {
          DoubleVector values = new DoubleVector(expr.type(), new double[count]);
          for (int index = 0; index < count; index++) {
            if (planes[0][index] == 0) {
              values.setNull(index);
            } else {
              values.set(index, DoubleCodes.decode(planes[0][index], planes[1][index]));
            }
          }
          return values;
        });
  }

  private Coded byArithmetic(Expr expr) {
    Polynomial value = lowering.numbers().compile(expr);
    Polynomial.Narrow narrow = value.narrow(builder);
    Word code = Words.onlyWhen(value.defined(), Words.add(narrow.word(), builder.parameter(1)));
    BigInteger base = narrow.offset().subtract(narrow.step());
    return new Coded(
        List.of(code),
        List.of(narrow.maximum().intValue() + 1),
        0,
        !Words.isAlways(value.defined()),
        (planes, count) -> {
          Vector values = Vector.allocate(expr.type(), count);
          LinearDecoder decoder = new LinearDecoder(base, narrow.step());
          for (int index = 0; index < count; index++) {
            decoder.write(values, index, Exact.unsigned(planes[0][index]));
          }
          return values;
        });
  }

  private static Coded.Decoder decoderOf(Vector values) {
    return (planes, count) -> values.gather(planes[0], 0, count);
  }
}
