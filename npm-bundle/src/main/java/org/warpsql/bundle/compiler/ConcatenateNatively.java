package org.warpsql.bundle.compiler;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.StringConcatFactory;
import java.util.Iterator;
import org.teavm.classlib.impl.JCLPlugin;
import org.teavm.dependency.DynamicCallSite;
import org.teavm.model.MethodReference;
import org.teavm.model.RuntimeConstant;
import org.teavm.model.ValueType;
import org.teavm.model.emit.ProgramEmitter;
import org.teavm.model.emit.ValueEmitter;
import org.teavm.vm.spi.After;
import org.teavm.vm.spi.TeaVMHost;
import org.teavm.vm.spi.TeaVMPlugin;

/**
 * A plugin of the compiler. It makes {@code +} on strings a chain of {@link String#concat}, which
 * {@link UseNativeLoops} leaves to the host. TeaVM would copy each part into a typed array and
 * back.
 */
@After(JCLPlugin.class)
public final class ConcatenateNatively implements TeaVMPlugin {
  /** What stands for the next argument, and for the next constant, in javac's recipe. */
  private static final char ARGUMENT = 1;

  private static final char CONSTANT = 2;

  @Override
  public void install(TeaVMHost host) {
    host.add(
        new MethodReference(
            StringConcatFactory.class,
            "makeConcatWithConstants",
            MethodHandles.Lookup.class,
            String.class,
            MethodType.class,
            String.class,
            Object[].class,
            CallSite.class),
        ConcatenateNatively::substitute);
  }

  private static ValueEmitter substitute(DynamicCallSite site, ProgramEmitter emitter) {
    Iterator<RuntimeConstant> constants = site.getBootstrapArguments().iterator();
    String recipe = constants.next().getString();
    ValueEmitter joined = null;
    int argument = 0;
    for (String token : recipe.split("(?<=[\1\2])|(?=[\1\2])")) {
      ValueEmitter part =
          switch (token.isEmpty() ? ' ' : token.charAt(0)) {
            case ARGUMENT ->
                text(
                    emitter,
                    site.getArguments().get(argument),
                    site.getCalledMethod().parameterType(argument++));
            case CONSTANT -> emitter.constant(constants.next().getString());
            default -> emitter.constant(token);
          };
      joined = joined == null ? part : joined.invokeVirtual("concat", String.class, part);
    }
    return joined == null ? emitter.constant("") : joined;
  }

  private static ValueEmitter text(ProgramEmitter emitter, ValueEmitter value, ValueType type) {
    ValueType parameter =
        type instanceof ValueType.Primitive ? type : ValueType.parse(Object.class);
    boolean isNarrow = type == ValueType.BYTE || type == ValueType.SHORT;
    MethodReference valueOf =
        new MethodReference(
            "java.lang.String",
            "valueOf",
            isNarrow ? ValueType.INTEGER : parameter,
            ValueType.parse(String.class));
    return emitter.invoke(valueOf, emitter.var(value.getVariable(), valueOf.parameterType(0)));
  }
}
