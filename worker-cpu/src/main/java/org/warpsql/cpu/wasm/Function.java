package org.warpsql.cpu.wasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A function under construction. Its parameters are all i32, and it returns nothing. */
public final class Function {
  private final int index;
  private final String name;
  private final int parameterCount;
  private final List<ValueType> locals = new ArrayList<>();
  private final Map<Object, Local> invariants = new HashMap<>();
  private final Code prologue = new Code();
  private final Code code = new Code();

  Function(int index, String name, int parameterCount) {
    this.index = index;
    this.name = name;
    this.parameterCount = parameterCount;
  }

  public Code code() {
    return code;
  }

  public Local parameter(int position) {
    return new Local(position);
  }

  /** Adds a local variable, which starts as zero. */
  public Local local(ValueType type) {
    locals.add(type);
    return new Local(parameterCount + locals.size() - 1);
  }

  /** Returns a local that is computed once, on entry, however often its key is asked for. */
  public Local invariant(Object key, ValueType type, Consumer<Code> compute) {
    Local local = invariants.get(key);
    if (local == null) {
      compute.accept(prologue);
      local = local(type);
      prologue.set(local);
      invariants.put(key, local);
    }
    return local;
  }

  int index() {
    return index;
  }

  String name() {
    return name;
  }

  int parameterCount() {
    return parameterCount;
  }

  Bytes encode() {
    Bytes body = new Bytes().unsigned(locals.size());
    for (ValueType type : locals) {
      body.put(1).put(type.code());
    }
    Code.end(body.append(prologue.bytes()).append(code.bytes()));
    return body;
  }
}
