package org.warpsql.io;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.memory.MemoryScope;
import org.warpsql.storage.DictionaryBuilder;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.ItemBuffer;
import org.warpsql.vector.Packing;
import org.warpsql.vector.Vector;

/** Packs nested values from the columns that a file holds their parts in, which may be damaged. */
public final class NestedValues {
  private NestedValues() {}

  /** Adds an item for each of some rows of a child, by the indexes of their entries. */
  public static void addItems(Entries entries, int[] indexes, ItemBuffer items) {
    TypedReader.checkIndexes(indexes, entries);
    if (entries instanceof TextEntries texts) {
      addTexts(texts, indexes, items);
      return;
    }
    Vector values = entries.gather(indexes, indexes.length);
    StoredRanges.check(values, indexes.length);
    for (int row = 0; row < indexes.length; row++) {
      items.add(values, row);
      items.endEntry();
    }
  }

  /** Whether they are valid UTF-8 is checked once they are part of a whole value. */
  private static void addTexts(TextEntries texts, int[] indexes, ItemBuffer items) {
    boolean areNested = texts.type().isNested();
    int[] offsets = texts.offsets();
    for (int index : indexes) {
      if (index < 0) {
        items.add(Packing.NULL);
      } else if (areNested) {
        items.addNested(texts.bytes(), offsets[index], offsets[index + 1]);
      } else {
        items.addText(texts.bytes(), offsets[index], offsets[index + 1]);
      }
      items.endEntry();
    }
  }

  /**
   * Packs values that are not NULL.
   *
   * @param layout for a list, an array or a map, where each value starts in the children and where
   *     the last one ends; for a union, each value's member
   * @param children the items of each of the type's fields, as many in each
   */
  public static TextEntries pack(
      SqlType type, int[] layout, ItemBuffer[] children, MemoryScope memory) {
    int childRows = children[0].count();
    for (ItemBuffer child : children) {
      check(child.count() == childRows, "the parts of a nested value differ in length");
    }
    ItemBuffer packed = new ItemBuffer();
    if (type.kind() == TypeKind.STRUCT) {
      packStructs(children, packed);
    } else if (type.kind() == TypeKind.UNION) {
      check(layout.length == childRows, "a union differs in length from its members");
      packUnions(layout, children, packed);
    } else {
      checkOffsets(layout, childRows);
      if (type.kind() == TypeKind.MAP) {
        checkKeys(children[0], layout, memory);
      }
      packLists(layout, type.isList() ? children[0] : pairs(children), packed);
    }
    return new TextEntries(type, packed.bytes(), packed.offsets());
  }

  private static void packStructs(ItemBuffer[] fields, ItemBuffer packed) {
    for (int row = 0; row < fields[0].count(); row++) {
      addFields(fields, row, packed);
      packed.endEntry();
    }
  }

  private static void packUnions(int[] tags, ItemBuffer[] members, ItemBuffer packed) {
    for (int row = 0; row < tags.length; row++) {
      check(tags[row] >= 0 && tags[row] < members.length, "a union has an unknown member");
      ItemBuffer member = members[tags[row]];
      packed.addWhole(tags[row]);
      packed.add(member.bytes(), member.start(row), member.start(row + 1));
      packed.endEntry();
    }
  }

  private static void packLists(int[] offsets, ItemBuffer items, ItemBuffer packed) {
    for (int row = 1; row < offsets.length; row++) {
      packed.add(items.bytes(), items.start(offsets[row - 1]), items.start(offsets[row]));
      packed.endEntry();
    }
  }

  private static ItemBuffer pairs(ItemBuffer[] keysAndValues) {
    ItemBuffer pairs = new ItemBuffer();
    for (int row = 0; row < keysAndValues[0].count(); row++) {
      pairs.add(Packing.NESTED);
      addFields(keysAndValues, row, pairs);
      pairs.add(Packing.END);
      pairs.endEntry();
    }
    return pairs;
  }

  private static void addFields(ItemBuffer[] fields, int row, ItemBuffer target) {
    for (ItemBuffer field : fields) {
      target.add(field.bytes(), field.start(row), field.start(row + 1));
    }
  }

  private static void checkOffsets(int[] offsets, int itemCount) {
    int previous = 0;
    for (int offset : offsets) {
      check(previous <= offset && offset <= itemCount, "a list lies outside its elements");
      previous = offset;
    }
  }

  private static void checkKeys(ItemBuffer keys, int[] offsets, MemoryScope parent) {
    try (MemoryScope memory = parent.child()) {
      DictionaryBuilder codes = new DictionaryBuilder(memory);
      int[] lastMapOfCode = new int[keys.count() + 1];
      for (int map = 1; map < offsets.length; map++) {
        for (int key = offsets[map - 1]; key < offsets[map]; key++) {
          check(!keys.isNull(key), "a map has a NULL key");
          int code = codes.intern(keys.bytes(), keys.start(key), keys.start(key + 1));
          check(lastMapOfCode[code] != map, "a map has the same key twice");
          lastMapOfCode[code] = map;
        }
      }
    }
  }

  private static void check(boolean condition, String fault) {
    if (!condition) {
      throw new WarpException(ErrorCode.BAD_INPUT, fault);
    }
  }
}
