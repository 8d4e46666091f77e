package org.warpsql.bundle.compiler;

import org.teavm.model.ClassHierarchy;
import org.teavm.model.ElementModifier;
import org.teavm.model.MethodDescriptor;
import org.teavm.model.MethodHolder;
import org.teavm.model.emit.ProgramEmitter;
import org.teavm.vm.spi.TeaVMHost;
import org.teavm.vm.spi.TeaVMPlugin;

/**
 * A plugin of the compiler. The {@code toString} that Java gives a record serves only a debugger,
 * but TeaVM keeps it for every record. This leaves one that fails, so that no use goes unnoticed.
 */
public final class DropRecordText implements TeaVMPlugin {
  private static final MethodDescriptor TO_STRING = new MethodDescriptor("toString", String.class);

  @Override
  public void install(TeaVMHost host) {
    host.add(
        (type, context) -> {
          MethodHolder method = type.getMethod(TO_STRING);
          if (method == null) {
            return;
          }
          if (type.getName().equals(Record.class.getName())) {
            makeFail(method, context.getHierarchy());
          } else if (Record.class.getName().equals(type.getParent()) && isImplicit(method)) {
            type.removeMethod(method);
          }
        });
  }

  /** The compiler makes its own final. */
  private static boolean isImplicit(MethodHolder method) {
    return method.hasModifier(ElementModifier.FINAL);
  }

  private static void makeFail(MethodHolder method, ClassHierarchy classes) {
    method.getModifiers().remove(ElementModifier.ABSTRACT);
    ProgramEmitter.create(method, classes).construct(UnsupportedOperationException.class).raise();
  }
}
