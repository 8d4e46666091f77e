package org.warpsql.snapshot;

import java.util.List;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Dictionary;

/**
 * Writes a column as its distinct values, and then each row's number among them.
 *
 * <p>The values are numbered as the rows first use them. So an append changes no earlier page, even
 * where it moves every code in the engine, and the values of deleted rows are left out.
 */
final class DictionaryWriter {
  /** Up to this size, a row group's new values go in order, and an update seldom renumbers them. */
  private static final int FEW_VALUES = 2048;

  /** A page of values ends once it has about this many bytes. */
  private static final int PAGE_BYTES = 1 << 17;

  private final Workspace work;
  private final Column column;
  private final Dictionary dictionary;
  private final BlockWriter out;

  /** The number in the file for each code, or 0 while no row has used it. */
  private final Buffer numbers;

  /** The codes that the latest row group was the first to use. */
  private final Buffer novel;

  /** Two words: how many values have numbers, and their bytes. */
  private final Buffer totals;

  DictionaryWriter(Workspace work, Column column, Dictionary dictionary, BlockWriter out) {
    this.work = work;
    this.column = column;
    this.dictionary = dictionary;
    this.out = out;
    numbers = work.zeroedWords(dictionary.size() + 1.0);
    novel = work.words(Math.min(dictionary.size(), Format.GROUP_ROWS));
    totals = work.zeroedWords(2);
  }

  /** Numbers the values twice, since the header needs their sizes and a list of them is large. */
  Task<?> write(List<RowGroup> groups) {
    CodeReader codes = CodeReader.of(column);
    return Tasks.each(groups, group -> number(codes, group))
        .then(counted -> CodePageWriter.survey(work, codes.through(numbers), groups))
        .then(
            pages -> {
              boolean isText = SavedValues.isOwnText(column.field().type());
              FieldWriter header = new FieldWriter().octet(Format.DICTIONARY);
              header.word(totals.get(0)).word(isText ? totals.get(1) : 0);
              numbers.fill(0, numbers.length(), 0);
              totals.fill(0, 2, 0);
              return out.write(header)
                  .then(written -> Tasks.each(groups, group -> writeNovel(codes, group)))
                  .then(written -> pages.write(new FieldWriter(), out));
            });
  }

  /** Numbers the values that a group is the first to use, and gives their count. */
  private Task<Integer> number(CodeReader codes, RowGroup group) {
    int before = totals.get(0);
    Loop loop =
        new NumberValues(
            codes, group.start(), group.end(), dictionary.offsets(), numbers, novel, totals);
    return work.run(loop, 1, false)
        .map(
            done -> {
              if (dictionary.size() <= FEW_VALUES && totals.get(0) > before) {
                putInOrder(before);
              }
              return totals.get(0) - before;
            });
  }

  private void putInOrder(int before) {
    int[] codeOfRank = dictionary.codeOfRank().ints();
    int count = 0;
    for (int rank = 1; rank <= dictionary.size(); rank++) {
      int code = codeOfRank[rank];
      if (numbers.get(code) > before) {
        novel.set(count++, code);
        numbers.set(code, before + count);
      }
    }
  }

  private Task<?> writeNovel(CodeReader codes, RowGroup group) {
    return number(codes, group)
        .then(count -> Tasks.repeat(0, first -> first < count, first -> writePage(first, count)));
  }

  /** Writes one page of the novel values, and gives the place of the first that is left. */
  private Task<Integer> writePage(int first, int count) {
    int[] offsets = dictionary.offsets().ints();
    int[] codes = novel.ints();
    int next = first;
    double bytes = 4;
    for (; next < count && bytes < PAGE_BYTES; next++) {
      bytes += 4.0 + offsets[codes[next] + 1] - offsets[codes[next]];
    }
    int end = next;
    int length = (int) bytes;
    if (SavedValues.isOwnText(column.field().type())) {
      Buffer page = out.room(bytes);
      Loop copy = new CopyTexts(dictionary.bytes(), dictionary.offsets(), novel, first, end, page);
      return work.run(copy, 1, false).then(copied -> out.write(length)).map(written -> end);
    }
    int[] some = new int[end - first];
    novel.read(first, some.length, some, 0);
    FieldWriter page = new FieldWriter().word(some.length);
    ValueWriter.write(page, column.decode(new int[][] {some}, some.length), some.length);
    return out.write(page).map(written -> end);
  }

  private record NumberValues(
      CodeReader codes,
      int start,
      int end,
      Buffer offsets,
      Buffer numbers,
      Buffer novel,
      Buffer totals)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] known = numbers.ints();
      int[] sums = totals.ints();
      int found = 0;
      for (int first = start; first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        codes.read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          int code = tiles[2 * index];
          if (known[code] == 0 && code != 0) {
            novel.ints()[found++] = code;
            known[code] = sums[0] + found;
            sums[1] += offsets.ints()[code + 1] - offsets.ints()[code];
          }
        }
      }
      sums[0] += found;
    }
  }

  /** Writes what {@link ValueWriter} would, straight from the dictionary's bytes. */
  private record CopyTexts(
      Buffer bytes, Buffer offsets, Buffer codes, int first, int end, Buffer page) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      byte[] target = page.bytes();
      int lengths = BlockWriter.START + 4;
      int at = lengths + 4 * (end - first);
      LittleEndian.set(target, BlockWriter.START, end - first);
      for (int index = first; index < end; index++) {
        int start = offsets.ints()[codes.ints()[index]];
        int length = offsets.ints()[codes.ints()[index] + 1] - start;
        LittleEndian.set(target, lengths + 4 * (index - first), length);
        for (int done = 0; done < length; done += 8) {
          Machine.storeLong(target, at + done, Machine.loadLong(bytes.bytes(), start + done));
        }
        at += length;
      }
    }
  }
}
