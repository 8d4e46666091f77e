package org.warpsql.cpu.generate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Key;
import org.warpsql.compile.ir.Word;
import org.warpsql.cpu.wasm.Access;
import org.warpsql.cpu.wasm.Code;
import org.warpsql.cpu.wasm.Local;
import org.warpsql.cpu.wasm.Op;

/**
 * Emits words and conditions for one row, without branches that depend on the data.
 *
 * <p>A value is computed where it is first asked for and reused after, so the first request must
 * not be inside code that a later one could skip.
 */
final class RowEmitter {
  private final Pass pass;
  private final Code code;
  private final Local row;
  private final @Nullable GroupFields group;
  private final RealEmitter reals;
  private final Map<Object, Local> computed = new HashMap<>();

  RowEmitter(Pass pass, Local row) {
    this(pass, row, null);
  }

  /** With a group, it emits derived words, which read that group's record and no row. */
  RowEmitter(Pass pass, Local row, @Nullable GroupFields group) {
    this.pass = pass;
    this.code = pass.code();
    this.row = row;
    this.group = group;
    this.reals = new RealEmitter(pass.function(), this);
  }

  RealEmitter reals() {
    return reals;
  }

  GroupFields group() {
    if (group == null) {
      throw WarpException.internal("Only a derived word can read a group");
    }
    return group;
  }

  /** Returns the row's number within its segment. */
  Local row() {
    return row;
  }

  /** Returns a local that holds the word. */
  Local local(Word word) {
    if (word instanceof Word.Parameter parameter) {
      return pass.parameter(parameter);
    }
    return once(word, () -> compute(word));
  }

  /** Returns a local that holds 1 if the condition is true, and otherwise 0. */
  Local local(Condition condition) {
    return once(condition, () -> compute(condition));
  }

  /** Returns a local for each packed word of some keys. */
  List<Local> packedKeys(List<Key> keys, List<List<Integer>> keysOfWord) {
    List<Local> words = new ArrayList<>();
    for (List<Integer> members : keysOfWord) {
      int last = members.get(members.size() - 1);
      push(keys.get(last).word());
      for (int key : members.subList(0, members.size() - 1)) {
        push(keys.get(key).word()).op(Op.I32_MUL, pass.jobWord(Frame.keyFactor(key)));
        code.op(Op.I32_ADD);
      }
      Local word = pass.word();
      code.set(word);
      words.add(word);
    }
    return words;
  }

  Code push(Word word) {
    return code.get(local(word));
  }

  Code push(Condition condition) {
    return code.get(local(condition));
  }

  /** Pushes whether one number of several words, most significant first, is below another. */
  static void pushLess(Code code, int wordCount, IntConsumer pushLeft, IntConsumer pushRight) {
    for (int index = wordCount - 1; index >= 0; index--) {
      if (index < wordCount - 1) {
        pushLeft.accept(index);
        pushRight.accept(index);
        code.op(Op.I32_EQ).op(Op.I32_AND);
      }
      pushLeft.accept(index);
      pushRight.accept(index);
      code.op(Op.I32_LT_U);
      if (index < wordCount - 1) {
        code.op(Op.I32_OR);
      }
    }
  }

  private Local once(Object value, Runnable compute) {
    Local local = computed.get(value);
    if (local == null) {
      compute.run();
      local = pass.word();
      code.set(local);
      computed.put(value, local);
    }
    return local;
  }

  private void compute(Word word) {
    if (word instanceof Word.Input input) {
      int width = pass.kernel().inputWidths().get(input.slot());
      pass.elementAddress(pass.segmentWord(Frame.input(input.slot())), width, () -> code.get(row));
      code.access(Access.loadOfWidth(width), 0);
    } else if (word instanceof Word.Lookup lookup) {
      int width = pass.kernel().tableWidths().get(lookup.table());
      pass.elementAddress(table(lookup.table()), width, () -> push(lookup.index()));
      code.access(Access.loadOfWidth(width), 0);
    } else if (word instanceof Word.Arithmetic arithmetic) {
      push(arithmetic.left());
      push(arithmetic.right()).op(opOf(arithmetic.operation()));
    } else if (word instanceof Word.Select select) {
      push(select.whenTrue());
      push(select.whenFalse());
      push(select.condition()).op(Op.SELECT);
    } else if (word instanceof Word.CodeOf codeOf) {
      reals
          .pushCode(codeOf.value())
          .i64(codeOf.high() ? 32 : 0)
          .op(Op.I64_SHR_U)
          .op(Op.I32_WRAP_I64);
    } else if (word instanceof Word.Accumulated accumulated) {
      group().pushWord(accumulated);
    } else {
      searchEdges((Word.Bin) word);
    }
  }

  /** Halves a window of edges with a select. The number of turns is the same for every row. */
  private void searchEdges(Word.Bin bin) {
    List<Local> value = new ArrayList<>();
    bin.value().forEach(word -> value.add(local(word)));
    Local below = pass.word();
    Local length = pass.word();
    Local half = pass.word();
    Local edge = pass.word();
    code.i32(0).set(below).get(local(bin.edgeCount())).set(length);
    code.whileTrue(
        () -> code.get(length),
        () -> {
          code.get(length).op(Op.I32_SHR_U, 1).tee(half).op(Op.I32_ADD, below);
          code.op(Op.I32_MUL, 4 * value.size()).op(Op.I32_ADD, table(bin.table())).set(edge);
          code.get(below).get(below).op(Op.I32_ADD, length).op(Op.I32_SUB, half);
          pushLess(
              code,
              value.size(),
              index -> code.get(value.get(index)),
              index -> code.loadWord(edge, index));
          code.op(Op.SELECT).set(below).get(half).set(length);
        });
    code.get(below);
  }

  private void compute(Condition condition) {
    if (condition instanceof Condition.Equal equal) {
      push(equal.left());
      push(equal.right()).op(Op.I32_EQ);
    } else if (condition instanceof Condition.Less less) {
      push(less.left());
      push(less.right()).op(Op.I32_LT_U);
    } else if (condition instanceof Condition.Within within) {
      push(within.value()).op(Op.I32_SUB, local(within.low()));
      code.op(Op.I32_LE_U, local(within.span()));
    } else if (condition instanceof Condition.OneOf oneOf) {
      code.i32(0);
      for (Word.Parameter candidate : oneOf.candidates()) {
        push(oneOf.value()).op(Op.I32_EQ, local(candidate)).op(Op.I32_OR);
      }
    } else if (condition instanceof Condition.InBitset inBitset) {
      Word value = inBitset.value();
      pass.elementAddress(table(inBitset.table()), 4, () -> push(value).op(Op.I32_SHR_U, 5));
      code.access(Access.I32_LOAD, 0).op(Op.I32_SHR_U, local(value)).op(Op.I32_AND, 1);
    } else if (condition instanceof Condition.Not not) {
      push(not.input()).op(Op.I32_EQZ);
    } else if (condition instanceof Condition.And and) {
      code.i32(1);
      and.terms().forEach(term -> push(term).op(Op.I32_AND));
    } else {
      code.i32(0);
      ((Condition.Or) condition).terms().forEach(term -> push(term).op(Op.I32_OR));
    }
  }

  private Local table(int table) {
    return pass.jobWord(Frame.table(table));
  }

  private static Op opOf(Word.Operation operation) {
    return switch (operation) {
      case ADD -> Op.I32_ADD;
      case SUBTRACT -> Op.I32_SUB;
      case MULTIPLY -> Op.I32_MUL;
      case DIVIDE -> Op.I32_DIV_U;
      case REMAINDER -> Op.I32_REM_U;
    };
  }
}
