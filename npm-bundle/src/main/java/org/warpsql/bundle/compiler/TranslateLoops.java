package org.warpsql.bundle.compiler;

import java.lang.reflect.RecordComponent;
import org.teavm.model.AccessLevel;
import org.teavm.model.ClassHierarchy;
import org.teavm.model.ClassHolder;
import org.teavm.model.FieldHolder;
import org.teavm.model.MethodDescriptor;
import org.teavm.model.MethodHolder;
import org.teavm.model.ValueType;
import org.teavm.model.emit.ProgramEmitter;
import org.teavm.model.emit.ValueEmitter;
import org.teavm.vm.spi.TeaVMHost;
import org.teavm.vm.spi.TeaVMPlugin;
import org.warpsql.bundle.compiler.wasm.LoopModule;
import org.warpsql.cpu.Arguments;
import org.warpsql.cpu.Marshalled;
import org.warpsql.cpu.Translated;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Struct;

/**
 * A plugin of the compiler. It makes each {@link Struct} {@link Marshalled}, and gives each {@link
 * Loop} the WebAssembly module that {@link LoopModule} translates it to.
 */
public final class TranslateLoops implements TeaVMPlugin {
  private static final MethodDescriptor RUN =
      new MethodDescriptor("run", int.class, int.class, int[].class, void.class);

  @Override
  public void install(TeaVMHost host) {
    host.add(
        (type, context) -> {
          boolean isLoop = type.getInterfaces().contains(Loop.class.getName());
          boolean isStruct = isLoop || type.getInterfaces().contains(Struct.class.getName());
          if (isStruct && !type.getName().equals(Loop.class.getName())) {
            Class<?> record = LoopModule.load(type.getName());
            addDescribe(type, record, context.getHierarchy());
            if (isLoop) {
              addModule(type, record, context.getHierarchy());
              // A loop's Java body runs only where there is no WebAssembly.
              MarkSplitPoints.mark(type.getMethod(RUN), SplitPoints.EXTRAS, false);
            }
          }
        });
  }

  private static void addDescribe(ClassHolder type, Class<?> record, ClassHierarchy classes) {
    type.getInterfaces().add(Marshalled.class.getName());
    ProgramEmitter code =
        addMethod(type, classes, "describe", ValueType.parse(Arguments.class), ValueType.VOID);
    ValueEmitter self = code.var(0, type);
    ValueEmitter arguments = code.var(1, Arguments.class);
    for (RecordComponent component : record.getRecordComponents()) {
      FieldHolder field = type.getField(component.getName());
      ValueEmitter value = self.getField(field.getName(), field.getType());
      arguments.invokeSpecial(
          "add", component.getType().isPrimitive() ? value : value.cast(Object.class));
    }
    code.exit();
  }

  private static void addModule(ClassHolder type, Class<?> record, ClassHierarchy classes) {
    type.getInterfaces().add(Translated.class.getName());
    StringBuilder characters = new StringBuilder();
    for (byte value : LoopModule.translate(record)) {
      characters.append((char) (value & 0xFF));
    }
    addMethod(type, classes, "module", ValueType.parse(String.class))
        .constant(characters.toString())
        .returnValue();
  }

  private static ProgramEmitter addMethod(
      ClassHolder type, ClassHierarchy classes, String name, ValueType... signature) {
    MethodHolder method = new MethodHolder(name, signature);
    method.setLevel(AccessLevel.PUBLIC);
    type.addMethod(method);
    return ProgramEmitter.create(method, classes);
  }
}
