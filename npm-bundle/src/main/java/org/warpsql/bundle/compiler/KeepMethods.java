package org.warpsql.bundle.compiler;

import org.teavm.common.Graph;
import org.teavm.common.GraphUtils;
import org.teavm.dependency.AbstractDependencyListener;
import org.teavm.dependency.DependencyAgent;
import org.teavm.dependency.MethodDependency;
import org.teavm.model.BasicBlock;
import org.teavm.model.Instruction;
import org.teavm.model.Program;
import org.teavm.model.ProgramReader;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.model.util.ProgramUtils;
import org.teavm.vm.spi.TeaVMHost;
import org.teavm.vm.spi.TeaVMPlugin;

/**
 * A plugin of the compiler. TeaVM inlines a method that has one caller, and this marks two kinds as
 * also called from outside, so that they stay functions. A split point must be there for the
 * bundler to move. One with a loop is optimized by the host sooner, and more cheaply, on its own.
 */
public final class KeepMethods implements TeaVMPlugin {
  @Override
  public void install(TeaVMHost host) {
    host.add(
        new AbstractDependencyListener() {
          @Override
          public void methodReached(DependencyAgent agent, MethodDependency reached) {
            ProgramReader program = reached.getMethod().getProgram();
            if (program != null && isKept(ProgramUtils.copy(program))) {
              reached.use();
            }
          }
        });
  }

  private static boolean isKept(Program program) {
    Graph flow = ProgramUtils.buildControlFlowGraph(program);
    return isSplitPoint(program) || GraphUtils.findStronglyConnectedComponents(flow).length > 0;
  }

  private static boolean isSplitPoint(Program program) {
    for (BasicBlock block : program.getBasicBlocks()) {
      for (Instruction instruction : block) {
        if (instruction instanceof InvokeInstruction call
            && call.getMethod().equals(MarkSplitPoints.MARK)) {
          return true;
        }
      }
    }
    return false;
  }
}
