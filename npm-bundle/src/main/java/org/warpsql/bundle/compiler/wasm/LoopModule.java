package org.warpsql.bundle.compiler.wasm;

import static org.warpsql.bundle.compiler.wasm.Binary.CALL;
import static org.warpsql.bundle.compiler.wasm.Binary.END;
import static org.warpsql.bundle.compiler.wasm.Binary.GET;
import static org.warpsql.bundle.compiler.wasm.Binary.I32;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.warpsql.cpu.Arguments;
import org.warpsql.cpu.generate.KernelGenerator;
import org.warpsql.primitive.Tiles;

/**
 * The module of one loop: a function for each method that it reaches, and one export, {@code
 * scan(arguments, task, thread)}, which threads call as they do a kernel's.
 */
public final class LoopModule {
  private static final String NAMES_PROPERTY = "warpsql.loopNames";
  private static final int CUSTOM_SECTION = 0;
  private static final int FUNCTION_NAMES = 1;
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

  private final List<String> methods = new ArrayList<>();
  private final List<Binary> types = new ArrayList<>();
  private final List<Binary> bodies = new ArrayList<>();

  private LoopModule() {}

  public static byte[] translate(Class<?> loop) {
    LoopModule module = new LoopModule();
    int run = module.function(Type.getInternalName(loop), "run", "(II[I)V");
    return module.encode(run);
  }

  /** Loads a class of the engine, and runs none of its code. */
  public static Class<?> load(String name) {
    try {
      return Class.forName(name.replace('/', '.'), false, LoopModule.class.getClassLoader());
    } catch (ClassNotFoundException missing) {
      throw new IllegalArgumentException(missing);
    }
  }

  /** Returns the index of a method's function, which is translated when it is first asked for. */
  int function(String owner, String name, String descriptor) {
    String key = owner + "." + name + descriptor;
    if (!methods.contains(key)) {
      int place = methods.size();
      MethodNode method = find(owner, name, descriptor);
      List<Integer> parameters = parametersOf(method);
      methods.add(key);
      types.add(signature(parameters, Type.getReturnType(descriptor)));
      bodies.add(new Binary());
      try {
        bodies
            .get(place)
            .sized(new MethodTranslator(this, owner, method, new Locals(parameters)).asFunction());
      } catch (IllegalArgumentException refusal) {
        throw new IllegalArgumentException(key + ": " + refusal.getMessage(), refusal);
      }
    }
    return Intrinsics.IMPORTED.size() + methods.indexOf(key);
  }

  /** Returns the value types of a method's arguments, with the receiver first. */
  static List<Integer> parametersOf(MethodNode method) {
    List<Integer> parameters = new ArrayList<>();
    if ((method.access & Opcodes.ACC_STATIC) == 0) {
      parameters.add(I32);
    }
    for (Type parameter : Type.getArgumentTypes(method.desc)) {
      parameters.add(Binary.typeOf(parameter));
    }
    return parameters;
  }

  /** Returns a method as its class file has it. */
  static MethodNode find(String owner, String name, String descriptor) {
    if (owner.startsWith("org/warpsql/")) {
      ClassNode type = new ClassNode();
      try (InputStream file = LoopModule.class.getResourceAsStream("/" + owner + ".class")) {
        new ClassReader(Objects.requireNonNull(file))
            .accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
      for (MethodNode method : type.methods) {
        if (method.name.equals(name)
            && method.desc.equals(descriptor)
            && method.instructions.size() > 0) {
          return method;
        }
      }
    }
    throw new IllegalArgumentException("A loop cannot call " + owner + "." + name);
  }

  private byte[] encode(int run) {
    List<Binary> imports = new ArrayList<>();
    List<Binary> allTypes = new ArrayList<>();
    for (String name : Intrinsics.IMPORTED) {
      imports.add(new Binary().name("Math").name(name).op(FUNCTION_KIND, allTypes.size()));
      allTypes.add(
          signature(Collections.nCopies(name.equals("pow") ? 2 : 1, Binary.F64), Type.DOUBLE_TYPE));
    }
    imports.add(
        new Binary()
            .name("env")
            .name("memory")
            .put(MEMORY_KIND, SHARED_WITH_MAXIMUM, 1)
            .unsigned(MAX_PAGES));
    types.add(signature(List.of(I32, I32, I32), Type.VOID_TYPE));
    bodies.add(new Binary().sized(entry(run)));
    List<Binary> functions = new ArrayList<>();
    for (Binary type : types) {
      functions.add(new Binary().unsigned(allTypes.size()));
      allTypes.add(type);
    }
    Binary export = new Binary().name(KernelGenerator.SCAN).op(FUNCTION_KIND, allTypes.size() - 1);
    return new Binary()
        .put(0, 'a', 's', 'm', 1, 0, 0, 0)
        .section(TYPE_SECTION, allTypes)
        .section(IMPORT_SECTION, imports)
        .section(FUNCTION_SECTION, functions)
        .section(EXPORT_SECTION, List.of(export))
        .section(CODE_SECTION, bodies)
        .append(Boolean.getBoolean(NAMES_PROPERTY) ? names() : new Binary())
        .toByteArray();
  }

  /** Names the functions after their methods, for a profiler. */
  private Binary names() {
    List<Binary> entries = new ArrayList<>();
    for (String method : methods) {
      String name = method.replaceAll(".*/(?=.*\\()|\\(.*", "");
      entries.add(new Binary().unsigned(Intrinsics.IMPORTED.size() + entries.size()).name(name));
    }
    Binary content = new Binary().name("name").section(FUNCTION_NAMES, entries);
    return new Binary().put(CUSTOM_SECTION).sized(content);
  }

  /** Calls {@code run} on the loop in the block, with the thread's own scratch space. */
  private static Binary entry(int run) {
    Binary code = new Binary().unsigned(0);
    code.op(GET, 0).i32(Arguments.LOOP_OFFSET).put(Binary.I32_ADD).op(GET, 1).op(GET, 2);
    code.op(GET, 0).access(Binary.I32_LOAD, 0);
    code.op(GET, 2).i32(Integer.BYTES * Tiles.WORDS).put(Binary.I32_MUL, Binary.I32_ADD);
    return code.op(CALL, run).put(END);
  }

  private static Binary signature(List<Integer> parameters, Type result) {
    Binary type = new Binary().op(FUNCTION_TYPE, parameters.size());
    parameters.forEach(type::put);
    return result.getSort() == Type.VOID ? type.put(0) : type.put(1, Binary.typeOf(result));
  }
}
