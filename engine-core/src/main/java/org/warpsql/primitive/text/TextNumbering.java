package org.warpsql.primitive.text;

import java.util.List;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.number.Numbering;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Dictionary;

/**
 * Numbers and finds texts, by numbering 64-bit hashes of their bytes and then comparing the bytes.
 * If two different texts ever share a hash, it starts again with another seed.
 */
public record TextNumbering(Slices texts, Numbering numbering, long seed) {
  /** Numbers every text but the first, whose place in the ids is taken by text 1. */
  public static Task<TextNumbering> of(Workspace work, Slices texts, double probes) {
    return attempt(work, texts, probes, 1);
  }

  private static Task<TextNumbering> attempt(
      Workspace work, Slices texts, double probes, long seed) {
    int count = texts.count() - 1;
    Buffer collided = work.zeroedWords(1);
    return hash(work, texts, seed)
        .then(hashes -> Numbering.of(work, List.of(hashes), count, probes))
        .then(
            numbering ->
                texts
                    .run(
                        work,
                        new Verify(
                            texts,
                            numbering.ids().buffer(),
                            texts,
                            numbering.representatives().buffer(),
                            collided))
                    .then(
                        done ->
                            collided.get(0) == 0
                                ? Tasks.done(new TextNumbering(texts, numbering, seed))
                                : attempt(work, texts, probes, seed + 1)));
  }

  /** Returns for each other text but the first the place here of an equal one, less 1; or -1. */
  public Task<RowList> find(Workspace work, Slices others) {
    RowList rows = numbering.representatives();
    return hash(work, others, seed)
        .then(hashes -> numbering.find(work, List.of(hashes), others.count() - 1))
        .then(
            ids ->
                others
                    .run(
                        work,
                        new Verify(others, ids.buffer(), texts, rows.buffer(), work.zeroedWords(1)))
                    .then(done -> rows.at(work, ids)));
  }

  /** Makes an unsorted dictionary in which each id plus 1 is the code of its text. */
  public Task<Dictionary> toDictionary(Workspace work) {
    return dictionaryOf(work, texts, numbering.representatives(), false);
  }

  /** Makes a dictionary of some distinct texts, each listed as its number less 1. */
  public static Task<Dictionary> dictionaryOf(
      Workspace work, Slices texts, RowList listed, boolean sorted) {
    Buffer offsets = work.zeroedWords(listed.count() + 2.0);
    return work.run(
            new Measure(texts, listed.buffer(), listed.count(), offsets),
            Tiles.tasks(listed.count()),
            false)
        .then(
            done -> {
              int size = offsets.get(listed.count() + 1);
              Dictionary dictionary =
                  work.memory()
                      .adopt(
                          new Dictionary(work.memory().allocator(), listed.count(), size, sorted));
              System.arraycopy(offsets.ints(), 0, dictionary.offsets().ints(), 0, offsets.length());
              Slices target = Slices.of(dictionary);
              return target
                  .run(work, new Copy(texts, listed.buffer(), target))
                  .map(copied -> dictionary);
            });
  }

  private static Task<Digit> hash(Workspace work, Slices texts, long seed) {
    Buffer hashes = work.longs(texts.count() - 1);
    return texts
        .run(work, new Hash(texts, seed, hashes))
        .map(done -> Digit.of(CodeReader.ofLongs(hashes), -1));
  }

  private record Hash(Slices texts, long seed, Buffer hashes) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      byte[] bytes = texts.bytes().bytes();
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        int end = texts.end(text);
        long hash = (seed * 0xD6E8FEB86659FD93L + texts.length(text)) * 0x9E3779B97F4A7C15L;
        for (int at = texts.start(text); at < end; at += 8) {
          hash =
              (hash ^ (Machine.loadLong(bytes, at) & Slices.firstBytes(end - at)))
                  * 0x9E3779B97F4A7C15L;
          hash = (hash ^ hash >>> 29) * 0xBF58476D1CE4E5B9L;
          hash ^= hash >>> 32;
        }
        Machine.setLong(hashes.ints(), text - 1, hash);
      }
    }
  }

  /** Takes the id away from a text that differs from the id's representative, and notes that. */
  private record Verify(
      Slices texts, Buffer ids, Slices known, Buffer representatives, Buffer collided)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        int id = ids.ints()[text - 1];
        int other = id < 0 ? 0 : representatives.ints()[id] + 1;
        if (id >= 0
            && (known.length(other) != texts.length(text)
                || !known.occursAt(other, texts.bytes().bytes(), texts.start(text)))) {
          ids.ints()[text - 1] = -1;
          collided.ints()[0] = 1;
        }
      }
    }
  }

  private record Measure(Slices texts, Buffer listed, int count, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] offsets = target.ints();
      for (int place = Tiles.start(task), last = Tiles.end(task, count); place < last; place++) {
        offsets[place + 2] = offsets[place + 1] + texts.length(listed.ints()[place] + 1);
      }
    }
  }

  private record Copy(Slices texts, Buffer listed, Slices target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int code = target.first(task), last = target.last(task); code < last; code++) {
        int text = listed.ints()[code - 1] + 1;
        Slices.copy(
            texts.bytes().bytes(),
            texts.start(text),
            texts.end(text),
            target.bytes().bytes(),
            target.start(code));
      }
    }
  }
}
