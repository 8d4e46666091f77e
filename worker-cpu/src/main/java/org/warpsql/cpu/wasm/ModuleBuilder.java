package org.warpsql.cpu.wasm;

import java.util.ArrayList;
import java.util.List;

/** Encodes a module that imports one shared memory as {@code env.memory} and exports everything. */
public final class ModuleBuilder {
  private static final int[] HEADER = {0, 'a', 's', 'm', 1, 0, 0, 0};
  private static final int TYPE_SECTION = 1;
  private static final int IMPORT_SECTION = 2;
  private static final int FUNCTION_SECTION = 3;
  private static final int EXPORT_SECTION = 7;
  private static final int CODE_SECTION = 10;
  private static final int FUNCTION_TYPE = 0x60;
  private static final int FUNCTION_KIND = 0;
  private static final int MEMORY_KIND = 2;
  private static final int SHARED_WITH_MAXIMUM = 3;
  private static final int MAX_PAGES = 65_536;

  private final List<Function> functions = new ArrayList<>();

  public Function function(String name, int parameterCount) {
    Function function = new Function(functions.size(), name, parameterCount);
    functions.add(function);
    return function;
  }

  public byte[] encode() {
    Bytes types = new Bytes().unsigned(functions.size());
    Bytes signatures = new Bytes().unsigned(functions.size());
    Bytes exports = new Bytes().unsigned(functions.size());
    Bytes bodies = new Bytes().unsigned(functions.size());
    for (Function function : functions) {
      types.put(FUNCTION_TYPE).unsigned(function.parameterCount());
      for (int parameter = 0; parameter < function.parameterCount(); parameter++) {
        types.put(ValueType.I32.code());
      }
      types.put(0);
      signatures.unsigned(function.index());
      exports.name(function.name()).put(FUNCTION_KIND).unsigned(function.index());
      bodies.sized(function.encode());
    }
    Bytes imports = new Bytes().unsigned(1).name("env").name("memory").put(MEMORY_KIND);
    imports.put(SHARED_WITH_MAXIMUM).unsigned(1).unsigned(MAX_PAGES);

    Bytes module = new Bytes().raw(HEADER);
    module.put(TYPE_SECTION).sized(types);
    module.put(IMPORT_SECTION).sized(imports);
    module.put(FUNCTION_SECTION).sized(signatures);
    module.put(EXPORT_SECTION).sized(exports);
    module.put(CODE_SECTION).sized(bodies);
    return module.toArray();
  }
}
