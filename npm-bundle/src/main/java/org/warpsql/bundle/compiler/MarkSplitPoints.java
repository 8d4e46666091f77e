package org.warpsql.bundle.compiler;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.teavm.model.ClassHolder;
import org.teavm.model.ElementModifier;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.Program;
import org.teavm.model.ValueType;
import org.teavm.model.instructions.InvocationType;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.model.instructions.StringConstantInstruction;
import org.teavm.vm.spi.TeaVMHost;
import org.teavm.vm.spi.TeaVMPlugin;
import org.warpsql.bundle.compiler.SplitPoints.Group;

/**
 * A plugin of the compiler. It starts each of the {@link SplitPoints} with a call of {@link
 * SplitMark#mark}, which scripts/engine/split-points.ts reads and removes.
 */
public final class MarkSplitPoints implements TeaVMPlugin {
  static final String ROOT_PACKAGE = "org.warpsql.";
  static final MethodReference MARK =
      new MethodReference(SplitMark.class, "mark", String.class, void.class);

  private final Map<String, Group> groupsByPlace = new HashMap<>();

  @Override
  public void install(TeaVMHost host) {
    for (Group group : SplitPoints.ALL) {
      group.places().forEach(place -> groupsByPlace.put(ROOT_PACKAGE + place, group));
    }
    host.add((type, context) -> markMethods(type));
  }

  /** Makes a method a split point. */
  static void mark(MethodHolder method, String chunk, boolean optional) {
    String fallback = method.getResultType() instanceof ValueType.Primitive ? " 0" : " null";
    Program program = method.getProgram();
    StringConstantInstruction text = new StringConstantInstruction();
    text.setConstant(method.getName() + " " + chunk + (optional ? fallback : ""));
    text.setReceiver(program.createVariable());
    InvokeInstruction call = new InvokeInstruction();
    call.setType(InvocationType.SPECIAL);
    call.setMethod(MARK);
    call.setArguments(text.getReceiver());
    program.basicBlockAt(0).addFirst(call);
    program.basicBlockAt(0).addFirst(text);
  }

  private void markMethods(ClassHolder type) {
    if (!type.getName().startsWith(ROOT_PACKAGE)) {
      return;
    }
    for (MethodHolder method : type.getMethods()) {
      Group group = groupOf(type.getName() + "#" + method.getName());
      if (group != null && canMove(method)) {
        mark(method, group.chunk(), group.optional());
      }
    }
  }

  /** Tries the method, and then each class and package around it. */
  private @Nullable Group groupOf(String method) {
    for (int end = method.length(); end > ROOT_PACKAGE.length(); end--) {
      if (end == method.length() || ".$#".indexOf(method.charAt(end)) >= 0) {
        Group group = groupsByPlace.get(method.substring(0, end));
        if (group != null) {
          return group;
        }
      }
    }
    return null;
  }

  /** The body of a lambda moves with the method that makes it. */
  private static boolean canMove(MethodHolder method) {
    return method.hasProgram()
        && !method.getName().startsWith("<")
        && !method.hasModifier(ElementModifier.SYNTHETIC);
  }
}
