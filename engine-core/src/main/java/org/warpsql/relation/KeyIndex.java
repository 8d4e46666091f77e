package org.warpsql.relation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.number.Numbering;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Dictionary;
import org.warpsql.storage.Domain;
import org.warpsql.type.Layout;

/**
 * The numbered keys of one relation, in which the keys of others can be found whatever their
 * encodings. It is the build side of a join.
 */
public final class KeyIndex {
  /** Texts are matched a dictionary at a time, unless it has this many for each row. */
  private static final int TEXTS_PER_ROW = 4;

  private final List<Part> parts;
  private final Numbering numbering;

  /** Gives another relation's key the digits that equal values have on the build side. */
  private interface Matcher {
    Task<List<Digit>> digitsOf(Keys keys, ColumnView probe);
  }

  private record Part(List<Digit> digits, Matcher matcher) {}

  private KeyIndex(List<Part> parts, Numbering numbering) {
    this.parts = parts;
    this.numbering = numbering;
  }

  /**
   * Numbers some keys.
   *
   * @param nullMatches for each key, whether NULL equals NULL
   * @param probes about how many rows will be looked for
   */
  public static Task<KeyIndex> of(
      Keys keys,
      DerivedCache cache,
      List<Attribute> attributes,
      List<Boolean> nullMatches,
      int rowCount,
      double probes) {
    Iterator<Boolean> modes = nullMatches.iterator();
    return Tasks.each(
            attributes,
            attribute ->
                keys.resolver()
                    .view(attribute)
                    .then(view -> partOf(keys, cache, view, modes.next())))
        .then(
            parts -> {
              List<Digit> digits = new ArrayList<>();
              parts.forEach(part -> digits.addAll(part.digits()));
              return Numbering.of(keys.resolver().work(), digits, rowCount, Math.max(1, probes))
                  .map(numbering -> new KeyIndex(parts, numbering));
            });
  }

  public Numbering numbering() {
    return numbering;
  }

  /** Returns the id of each row's key, or -1. */
  public Task<RowList> find(Keys keys, List<Attribute> attributes, int rowCount) {
    return digitsOf(keys, attributes)
        .then(digits -> numbering.find(keys.resolver().work(), digits, rowCount));
  }

  /** Marks the rows whose key has an id. */
  public Task<Bitmap> contains(Keys keys, List<Attribute> attributes, int rowCount) {
    return digitsOf(keys, attributes)
        .then(digits -> numbering.contains(keys.resolver().work(), digits, rowCount));
  }

  private Task<List<Digit>> digitsOf(Keys keys, List<Attribute> attributes) {
    Iterator<Part> rest = parts.iterator();
    return Tasks.each(
            attributes,
            attribute ->
                keys.resolver()
                    .view(attribute)
                    .then(view -> rest.next().matcher().digitsOf(keys, view)))
        .map(Keys::flat);
  }

  private static Task<Part> partOf(
      Keys keys, DerivedCache cache, ColumnView view, boolean nullMatches) {
    if (!Keys.isOneDigit(view)) {
      return keys.split(view)
          .then(
              pieces ->
                  Tasks.each(
                      pieces,
                      piece ->
                          keys.resolver()
                              .view(piece)
                              .then(narrow -> partOf(keys, cache, narrow, nullMatches))))
          .map(KeyIndex::ofPieces);
    }
    if (view.type().isFloatingPoint()) {
      Side side = new Side(-1, nullMatches);
      return keys.comparableReals(view)
          .map(
              codes ->
                  new Part(
                      List.of(side.build(codes, 1)),
                      (probeKeys, probe) ->
                          probeKeys
                              .comparableReals(probe)
                              .map(found -> List.of(Digit.of(found, side.spare())))));
    }
    if (view.type().layout() == Layout.TEXT) {
      return Dictionaries.shrink(keys.resolver().work(), view, TEXTS_PER_ROW)
          .map(used -> ofTexts(cache, used, nullMatches));
    }
    Numberings numberings = keys.numberings();
    if (numberings.pays(view.column(), view.rowCount())
        && numberings.readsMuchOf(view)
        && !(nullMatches && view.hasNulls())) {
      return numberings
          .of(keys.resolver().work(), view.column())
          .map(numbered -> ofNumbered(new NumberedKey(keys, cache, view.column(), numbered), view));
    }
    return Tasks.done(ofNumbers(view, nullMatches));
  }

  /** No NULL matches here, so a probe's NULL and its absent values are both 0. */
  private static Part ofNumbered(NumberedKey key, ColumnView view) {
    Side side = new Side(key.count() + 1, false);
    return new Part(
        List.of(side.build(key.idsAt(view.rows()), 1)),
        (keys, probe) -> key.idsOf(keys, probe).map(ids -> List.of(Digit.of(ids, side.spare()))));
  }

  /** Indexes distinct numbers, none of which is matched by NULL. */
  static Task<KeyIndex> ofDistinct(Workspace work, ColumnView view) {
    Part part = ofNumbers(view, false);
    return Numbering.of(work, part.digits(), view.rowCount(), 1)
        .map(numbering -> new KeyIndex(List.of(part), numbering));
  }

  private static Part ofPieces(List<Part> pieces) {
    List<Digit> digits = new ArrayList<>();
    pieces.forEach(piece -> digits.addAll(piece.digits()));
    return new Part(
        digits,
        (keys, probe) -> {
          Iterator<Part> rest = pieces.iterator();
          return keys.split(probe)
              .then(
                  split ->
                      Tasks.each(
                          split,
                          piece ->
                              keys.resolver()
                                  .view(piece)
                                  .then(view -> rest.next().matcher().digitsOf(keys, view))))
              .map(Keys::flat);
        });
  }

  private static Part ofNumbers(ColumnView view, boolean nullMatches) {
    Domain domain = view.column().domain();
    BigInteger offset = domain.minimumCode().subtract(BigInteger.ONE);
    Side side = new Side(domain.maximumCode().subtract(offset).longValue() + 1, nullMatches);
    return new Part(
        List.of(side.build(view.codes(), domain.minimumCode().longValue())),
        (keys, probe) -> {
          Digit translated = Translation.linear(probe, domain, offset, 0, side.absent());
          Task<Digit> digit =
              translated != null
                  ? Tasks.done(translated)
                  : Translation.byValue(
                      keys.resolver().work(), probe, domain, offset, 0, side.absent());
          return digit.map(found -> List.of(found.withGreatest(side.spare())));
        });
  }

  private static Part ofTexts(DerivedCache cache, ColumnView view, boolean nullMatches) {
    Dictionary known = Objects.requireNonNull(Dictionaries.of(view.column()));
    Side side = new Side(known.size() + 1, nullMatches);
    return new Part(
        List.of(side.build(view.codes(), 1)),
        (keys, probe) -> {
          Workspace work = keys.resolver().work();
          if (known.equals(Dictionaries.of(probe.column()))) {
            return Tasks.done(List.of(Digit.of(probe.codes(), side.spare())));
          }
          return Dictionaries.shrink(work, probe, TEXTS_PER_ROW)
              .then(
                  used -> {
                    Dictionary texts = Objects.requireNonNull(Dictionaries.of(used.column()));
                    return cache
                        .obtain(
                            work,
                            texts,
                            List.of(known, nullMatches),
                            scratch ->
                                Translation.ofTexts(scratch, texts, known).map(side::markAbsent),
                            table -> List.of(table))
                        .map(table -> List.of(Digit.of(used.codes().through(table), side.spare())));
                  });
        });
  }

  /**
   * How one key's digits are laid out. Values count from 1, and NULL is 0 on the probe side. The
   * spare digit after the values goes to the build side's NULL if that matches nothing, and to
   * absent values otherwise.
   */
  private record Side(long spare, boolean nullMatches) {
    long absent() {
      return nullMatches ? spare : 0;
    }

    Digit build(CodeReader codes, long leastCode) {
      return new Digit(codes, leastCode, spare - 2, 1, 1, 1, nullMatches ? 0 : spare, 0, spare);
    }

    Buffer markAbsent(Buffer table) {
      int[] codes = table.ints();
      for (int code = 1; nullMatches && code < table.length(); code++) {
        codes[code] = codes[code] == 0 ? (int) spare : codes[code];
      }
      return table;
    }
  }
}
