package org.warpsql.bundle.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.teavm.model.ClassHierarchy;
import org.teavm.model.ElementModifier;
import org.teavm.model.MethodDescriptor;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReader;
import org.teavm.model.ValueType;
import org.teavm.model.emit.ProgramEmitter;
import org.teavm.model.emit.ValueEmitter;
import org.teavm.vm.spi.TeaVMHost;
import org.teavm.vm.spi.TeaVMPlugin;

/**
 * A plugin of the compiler. It has methods call their namesakes in {@code NativeLoops} and {@code
 * NativeTexts}.
 */
public final class UseNativeLoops implements TeaVMPlugin {
  private static final String LOOPS = "org.warpsql.bundle.NativeLoops";
  private static final String TEXTS = "org.warpsql.bundle.NativeTexts";
  private static final Map<String, String> REPLACEMENTS =
      Map.of(
          "java.util.Arrays",
          LOOPS,
          "org.warpsql.common.Loops",
          LOOPS,
          "java.lang.String",
          TEXTS,
          "java.lang.Integer",
          TEXTS);

  @Override
  public void install(TeaVMHost host) {
    host.add(
        (type, context) -> {
          String replacements = REPLACEMENTS.get(type.getName());
          if (replacements != null) {
            type.getMethods()
                .forEach(method -> replace(method, replacements, context.getHierarchy()));
          }
        });
  }

  /** The replacement of a method of an instance takes that instance first. */
  private static void replace(MethodHolder method, String replacements, ClassHierarchy classes) {
    int first = method.hasModifier(ElementModifier.STATIC) ? 1 : 0;
    List<ValueType> signature = new ArrayList<>(List.of(method.getSignature()));
    signature.addAll(0, first == 0 ? List.of(ValueType.object(method.getOwnerName())) : List.of());
    MethodReader replacement =
        classes
            .getClassSource()
            .get(replacements)
            .getMethod(new MethodDescriptor(method.getName(), signature.toArray(new ValueType[0])));
    if (replacement == null || method.getName().startsWith("<")) {
      return;
    }
    ProgramEmitter emitter = ProgramEmitter.create(method, classes);
    ValueEmitter[] arguments = new ValueEmitter[replacement.parameterCount()];
    for (int index = 0; index < arguments.length; index++) {
      arguments[index] = emitter.var(first + index, signature.get(index));
    }
    ValueEmitter result = emitter.invoke(replacement.getReference(), arguments);
    if (method.getResultType() == ValueType.VOID) {
      emitter.exit();
    } else {
      result.returnValue();
    }
  }
}
