package org.warpsql.primitive.order;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.KeyReader;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Struct;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/**
 * The sort primitive: a stable radix sort on all threads, from the least significant bits up. It
 * skips last digits that are already in order, and bits that are the same in every row.
 */
public final class RadixSort {
  private static final int BLOCK_ROWS = 1 << 16;
  private static final int MAX_PASS_BITS = 11;
  private static final int MIN_PASS_BITS = 6;

  /** Up to 32 bits of a key, from one on. */
  private record Word(KeyReader key, int shift, int bits) {}

  private final Workspace work;
  private final int rowCount;
  private final int blocks;
  private final int passBits;
  private final Buffer counters;

  /** Longs with a word of the key in the upper half, and the row in the lower. */
  private Buffer entries;

  private Buffer spare;
  private boolean started;

  private RadixSort(Workspace work, int rowCount) {
    this.work = work;
    this.rowCount = rowCount;
    blocks = Tiles.count(rowCount, BLOCK_ROWS);
    passBits =
        Math.max(
            MIN_PASS_BITS, Math.min(MAX_PASS_BITS, 31 - Integer.numberOfLeadingZeros(rowCount)));
    counters = work.words((blocks << passBits) + 1.0);
    entries = work.longs(rowCount);
    spare = work.longs(rowCount);
  }

  /** Returns the rows ascending by some digits and then by row: all, if that is their order. */
  public static Task<Subset> sort(Workspace work, List<Digit> digits, int rowCount) {
    return withoutOrderedTail(work, digits, rowCount)
        .then(
            needed -> {
              if (needed.isEmpty()) {
                return Tasks.done(Subset.all(rowCount));
              }
              Buffer rows = work.words(rowCount);
              return work.withScratch(
                      scratch -> new RadixSort(scratch, rowCount).sort(wordsOf(needed), rows))
                  .map(done -> Subset.of(new RowList(rows, rowCount, false)));
            });
  }

  private static Task<List<Digit>> withoutOrderedTail(
      Workspace work, List<Digit> digits, int rowCount) {
    Buffer falls = work.zeroedWords(1);
    return Tasks.repeat(
        digits,
        rest -> !rest.isEmpty() && falls.ints()[0] == 0,
        rest ->
            work.overRows(new FindFall(rest.get(rest.size() - 1), rowCount, falls), rowCount)
                .map(done -> falls.ints()[0] == 0 ? rest.subList(0, rest.size() - 1) : rest));
  }

  /** Lists the words to sort by, least significant first. */
  private static List<Word> wordsOf(List<Digit> digits) {
    List<Word> words = new ArrayList<>();
    for (KeyReader key : KeyReader.pack(digits)) {
      int bits = Math.max(1, key.bits());
      int low = bits > 32 ? bits - 32 : 0;
      words.add(0, new Word(key, low, bits - low));
      if (low > 0) {
        words.add(0, new Word(key, 0, low));
      }
    }
    return words;
  }

  private Task<Loop> sort(List<Word> words, Buffer rows) {
    return Tasks.each(words, word -> load(word).then(done -> sortBy(word.bits())))
        .then(done -> work.overRows(new ExtractRows(entries, rowCount, rows), rowCount));
  }

  private Task<Loop> load(Word word) {
    Buffer target = started ? spare : entries;
    Task<Loop> filled =
        work.overRows(new Fill(word.key(), word.shift(), rowCount, target), rowCount);
    if (!started) {
      started = true;
      return filled;
    }
    return filled.then(done -> work.overRows(new Refresh(spare, rowCount, entries), rowCount));
  }

  private Task<List<Loop>> sortBy(int bits) {
    int width = Tiles.count(bits, Tiles.count(bits, passBits));
    List<Integer> shifts = new ArrayList<>();
    for (int shift = 0; shift < bits; shift += width) {
      shifts.add(shift);
    }
    return Tasks.each(shifts, shift -> pass(shift, Math.min(width, bits - shift)));
  }

  private Task<Loop> pass(int shift, int bits) {
    Pass pass = new Pass(entries, rowCount, shift, bits, counters);
    return work.run(new Count(pass), blocks, true)
        .then(done -> work.run(new Place(pass, blocks), 1, false))
        .then(
            placed -> {
              if (counters.ints()[blocks << bits] == rowCount) {
                return Tasks.done(placed);
              }
              entries = spare;
              spare = pass.entries();
              return work.run(new Scatter(pass, entries), blocks, true);
            });
  }

  /** Some bits of the entries' words, and for each block a counter for each of their values. */
  private record Pass(Buffer entries, int rowCount, int shift, int bits, Buffer counters)
      implements Struct {
    int end(int block) {
      return block * BLOCK_ROWS + Math.min(BLOCK_ROWS, rowCount - block * BLOCK_ROWS);
    }
  }

  private record FindFall(Digit digit, int rowCount, Buffer falls) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] found = falls.ints();
      int start = Tiles.start(task);
      int end = Tiles.end(task, rowCount);
      digit.read(Math.max(0, start - 1), 1, tiles, 0);
      long previous = Machine.getLong(tiles, 0);
      for (int first = start; first < end && found[0] == 0; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        digit.read(first, size, tiles, 0);
        int fell = 0;
        for (int index = 0; index < size; index++) {
          long value = Machine.getLong(tiles, index);
          fell |= Machine.below(value, previous);
          previous = value;
        }
        if (fell != 0) {
          found[0] = 1;
        }
      }
    }
  }

  private record Fill(KeyReader key, int shift, int rowCount, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] entries = target.ints();
      int dropped = shift;
      int end = Tiles.end(task, rowCount);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        key.read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          Machine.setLong(
              entries,
              first + index,
              Machine.getLong(tiles, index) >>> dropped << 32 | (first + index));
        }
      }
    }
  }

  /** Gives sorted entries their next word, from entries that are in the order of the rows. */
  private record Refresh(Buffer byRow, int rowCount, Buffer sorted) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] source = byRow.ints();
      int[] entries = sorted.ints();
      int end = Tiles.end(task, rowCount);
      for (int place = Tiles.start(task); place < end; place++) {
        entries[2 * place + 1] = source[2 * entries[2 * place] + 1];
      }
    }
  }

  private record Count(Pass pass) implements Loop {
    @Override
    public void run(int block, int thread, int[] tiles) {
      int[] entries = pass.entries().ints();
      int[] counters = pass.counters().ints();
      int shift = pass.shift();
      int mask = (1 << pass.bits()) - 1;
      int own = block << pass.bits();
      for (int value = 0; value <= mask; value++) {
        counters[own + value] = 0;
      }
      int end = pass.end(block);
      for (int place = block * BLOCK_ROWS; place < end; place++) {
        counters[own + (entries[2 * place + 1] >>> shift & mask)]++;
      }
    }
  }

  /** Turns the counts into places, and puts the greatest count of one value after them. */
  private record Place(Pass pass, int blocks) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] counters = pass.counters().ints();
      int values = 1 << pass.bits();
      int end = blocks * values;
      int place = 0;
      int greatest = 0;
      for (int value = 0; value < values; value++) {
        int start = place;
        for (int counter = value; counter < end; counter += values) {
          int count = counters[counter];
          counters[counter] = place;
          place += count;
        }
        greatest = Math.max(greatest, place - start);
      }
      counters[end] = greatest;
    }
  }

  private record Scatter(Pass pass, Buffer target) implements Loop {
    @Override
    public void run(int block, int thread, int[] tiles) {
      int[] entries = pass.entries().ints();
      int[] counters = pass.counters().ints();
      int[] sorted = target.ints();
      int shift = 32 + pass.shift();
      int mask = (1 << pass.bits()) - 1;
      int own = block << pass.bits();
      int end = pass.end(block);
      for (int place = block * BLOCK_ROWS; place < end; place++) {
        long entry = Machine.getLong(entries, place);
        Machine.setLong(sorted, counters[own + ((int) (entry >>> shift) & mask)]++, entry);
      }
    }
  }

  private record ExtractRows(Buffer source, int rowCount, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] entries = source.ints();
      int[] rows = target.ints();
      int end = Tiles.end(task, rowCount);
      for (int place = Tiles.start(task); place < end; place++) {
        rows[place] = entries[2 * place];
      }
    }
  }
}
