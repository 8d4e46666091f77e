package org.warpsql.bundle.compiler.wasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A function's locals. Each is made for some purpose and type when it is first asked for. */
final class Locals {
  private final Map<List<Object>, Integer> indexes = new HashMap<>();
  private final List<Integer> types = new ArrayList<>();
  private final int parameterCount;

  Locals(List<Integer> parameters) {
    parameterCount = parameters.size();
    int slot = 0;
    for (int type : parameters) {
      variable(slot, type);
      slot += type == Binary.I32 ? 1 : 2;
    }
  }

  /** Holds one of the JVM's variables, whose slots may each take several types. */
  int variable(int slot, int type) {
    return local("variable", slot, type);
  }

  /** Holds a value of the operand stack while control moves. */
  int spilled(int depth, int type) {
    return local("stack", depth, type);
  }

  /** Holds a value within the translation of one instruction. */
  int temporary(int number, int type) {
    return local("temporary", number, type);
  }

  Binary declarations() {
    Binary bytes = new Binary().unsigned(types.size() - parameterCount);
    types.subList(parameterCount, types.size()).forEach(type -> bytes.put(1, type));
    return bytes;
  }

  private int local(String purpose, int number, int type) {
    return indexes.computeIfAbsent(
        List.of(purpose, number, type),
        key -> {
          types.add(type);
          return types.size() - 1;
        });
  }
}
