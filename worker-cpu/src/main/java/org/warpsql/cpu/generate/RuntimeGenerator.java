package org.warpsql.cpu.generate;

import org.warpsql.cpu.wasm.Access;
import org.warpsql.cpu.wasm.Code;
import org.warpsql.cpu.wasm.Function;
import org.warpsql.cpu.wasm.Local;
import org.warpsql.cpu.wasm.ModuleBuilder;
import org.warpsql.cpu.wasm.Op;
import org.warpsql.cpu.wasm.ValueType;

/** Generates the one module that no query shapes: clearing memory, and searching text. */
public final class RuntimeGenerator {
  /** (address, byte, length). */
  public static final String FILL = "fill";

  /**
   * (bytes, offsets, first code, end code, needle, bits): sets the bit of each dictionary code
   * whose text contains the needle. The needle's address holds its length as a word, then its
   * bytes.
   */
  public static final String SEARCH = "search";

  private static final int NEEDLE_BYTES = 4;

  private final Function function;
  private final Code code;
  private final Local bytes;
  private final Local entry;
  private final Local needle;
  private final Local length;

  private RuntimeGenerator(Function function) {
    this.function = function;
    code = function.code();
    bytes = function.parameter(0);
    entry = function.parameter(2);
    needle = function.parameter(4);
    length = word();
  }

  /** Returns the module that has {@link #FILL}. It compiles only where the host has SIMD. */
  public static byte[] generateFill() {
    ModuleBuilder module = new ModuleBuilder();
    Function fill = module.function(FILL, 3);
    fill.local(ValueType.V128);
    fill.code().get(fill.parameter(0)).get(fill.parameter(1)).get(fill.parameter(2)).fill();
    return module.encode();
  }

  /** Returns the module that has {@link #SEARCH}. */
  public static byte[] generateSearch() {
    ModuleBuilder module = new ModuleBuilder();
    new RuntimeGenerator(module.function(SEARCH, 6)).search();
    return module.encode();
  }

  /** Tests the needle's first, middle and last byte at 16 places at once, across all the texts. */
  private void search() {
    Local place = word();
    Local end = word();
    Local candidates = word();
    Local[] distances = {word(), word(), word()};
    Local[] wanted = new Local[distances.length];
    code.loadWord(needle, 0).tee(length).op(Op.I32_SHR_U, 1).set(distances[1]);
    code.get(length).op(Op.I32_SUB, 1).set(distances[2]);
    for (int probe = 0; probe < wanted.length; probe++) {
      wanted[probe] = function.local(ValueType.V128);
      code.get(needle).op(Op.I32_ADD, distances[probe]);
      code.access(Access.V128_LOAD8_SPLAT, NEEDLE_BYTES).set(wanted[probe]);
    }
    pushStartOf(function.parameter(3), 0).op(Op.I32_SUB, distances[2]).set(end);
    pushStartOf(entry, 0).tee(place).op(Op.I32_ADD, length);
    pushStartOf(function.parameter(3), 0).op(Op.I32_GT_U).when(() -> code.op(Op.RETURN));
    code.forEach(
        place,
        end,
        16,
        () -> {
          for (int probe = 0; probe < wanted.length; probe++) {
            code.get(place).op(Op.I32_ADD, distances[probe]).access(Access.V128_LOAD, 0);
            code.op(Op.I8X16_EQ, wanted[probe]);
          }
          code.op(Op.V128_AND).op(Op.V128_AND).op(Op.I8X16_BITMASK).set(candidates);
          code.whileTrue(() -> code.get(candidates), () -> takeCandidate(candidates, place, end));
        });
  }

  private void takeCandidate(Local candidates, Local place, Local end) {
    Local start = word();
    Local index = word();
    code.get(candidates).op(Op.I32_CTZ).op(Op.I32_ADD, place).tee(start);
    code.op(Op.I32_GE_U, end).when(() -> code.op(Op.RETURN));
    code.get(candidates).op(Op.I32_SUB, 1).op(Op.I32_AND, candidates).set(candidates);
    code.block(
        mismatch -> {
          code.i32(0).set(index);
          code.forEach(
              index,
              length,
              1,
              () -> {
                code.get(start).op(Op.I32_ADD, index).access(Access.I32_LOAD8_U, 0);
                code.get(needle).op(Op.I32_ADD, index).access(Access.I32_LOAD8_U, NEEDLE_BYTES);
                code.op(Op.I32_NE).branchIf(mismatch);
              });
          code.whileTrue(
              () -> pushStartOf(entry, 1).op(Op.I32_LE_U, start), () -> code.advance(entry, 1));
          // A match that runs on into the next text is none.
          pushStartOf(entry, 1).op(Op.I32_SUB, start).op(Op.I32_LT_U, length).branchIf(mismatch);
          markEntry();
        });
  }

  private void markEntry() {
    Local address = word();
    code.get(entry).op(Op.I32_SHR_U, 5).op(Op.I32_SHL, 2).op(Op.I32_ADD, function.parameter(5));
    code.tee(address).loadWord(address, 0).i32(1).op(Op.I32_SHL, entry).op(Op.I32_OR).storeWord(0);
  }

  /** Pushes the address of the text that is {@code ahead} codes after one in a local. */
  private Code pushStartOf(Local textCode, int ahead) {
    code.get(textCode).op(Op.I32_SHL, 2).op(Op.I32_ADD, function.parameter(1));
    return code.access(Access.I32_LOAD, 4 * ahead).op(Op.I32_ADD, bytes);
  }

  private Local word() {
    return function.local(ValueType.I32);
  }
}
