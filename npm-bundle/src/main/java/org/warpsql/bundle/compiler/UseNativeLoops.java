package org.warpsql.bundle.compiler;

import java.util.Set;
import org.teavm.model.ClassHierarchy;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReader;
import org.teavm.model.ValueType;
import org.teavm.model.emit.ProgramEmitter;
import org.teavm.model.emit.ValueEmitter;
import org.teavm.vm.spi.TeaVMHost;
import org.teavm.vm.spi.TeaVMPlugin;

/** A plugin of the compiler. It has methods call their namesakes in {@code NativeLoops}. */
public final class UseNativeLoops implements TeaVMPlugin {
  private static final String REPLACEMENTS = "org.warpsql.bundle.NativeLoops";
  private static final Set<String> REPLACED =
      Set.of("java.util.Arrays", "org.warpsql.common.Loops");

  @Override
  public void install(TeaVMHost host) {
    host.add(
        (type, context) -> {
          if (REPLACED.contains(type.getName())) {
            type.getMethods().forEach(method -> replace(method, context.getHierarchy()));
          }
        });
  }

  private static void replace(MethodHolder method, ClassHierarchy classes) {
    MethodReader replacement =
        classes.getClassSource().get(REPLACEMENTS).getMethod(method.getDescriptor());
    if (replacement == null || method.getName().startsWith("<")) {
      return;
    }
    ProgramEmitter emitter = ProgramEmitter.create(method, classes);
    ValueEmitter[] arguments = new ValueEmitter[method.parameterCount()];
    for (int index = 0; index < arguments.length; index++) {
      arguments[index] = emitter.var(index + 1, method.parameterType(index));
    }
    ValueEmitter result = emitter.invoke(replacement.getReference(), arguments);
    if (method.getResultType() == ValueType.VOID) {
      emitter.exit();
    } else {
      result.returnValue();
    }
  }
}
