package org.warpsql.bundle.compiler;

import org.jspecify.annotations.Nullable;
import org.teavm.model.BasicBlock;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.Program;
import org.teavm.model.Variable;
import org.teavm.model.instructions.AssignInstruction;
import org.teavm.model.instructions.BinaryInstruction;
import org.teavm.model.instructions.BinaryOperation;
import org.teavm.model.instructions.CastNumberInstruction;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.model.instructions.NegateInstruction;
import org.teavm.model.instructions.NumericOperandType;
import org.teavm.model.util.DefinitionExtractor;
import org.teavm.vm.spi.TeaVMHost;
import org.teavm.vm.spi.TeaVMPlugin;

/**
 * A plugin of the compiler, which is not itself in the bundle.
 *
 * <p>TeaVM 0.16 takes floating-point {@code +} and {@code *} for associative, and writes {@code a +
 * (b - c)} as {@code a + b - c} and {@code a * (b / c)} as {@code a * b / c}. This negates such a
 * right operand twice, which changes no value and makes TeaVM keep its parentheses.
 */
public final class KeepParentheses implements TeaVMPlugin {
  @Override
  public void install(TeaVMHost host) {
    host.add(
        (type, context) -> {
          for (MethodHolder method : type.getMethods()) {
            if (method.getProgram() != null) {
              protect(method.getProgram());
            }
          }
        });
  }

  private static void protect(Program program) {
    @Nullable Instruction[] definitions = definitions(program);
    for (Instruction instruction : definitions) {
      if (instruction instanceof BinaryInstruction binary && isAtRisk(binary, definitions)) {
        binary.setSecondOperand(negate(negate(binary.getSecondOperand(), binary), binary));
      }
    }
  }

  /** Returns the instruction that defines each variable, or null for parameters and joins. */
  private static @Nullable Instruction[] definitions(Program program) {
    @Nullable Instruction[] definitions = new Instruction[program.variableCount()];
    DefinitionExtractor extractor = new DefinitionExtractor();
    for (BasicBlock block : program.getBasicBlocks()) {
      for (Instruction instruction : block) {
        instruction.acceptVisitor(extractor);
        for (Variable variable : extractor.getDefinedVariables()) {
          definitions[variable.getIndex()] = instruction;
        }
      }
    }
    return definitions;
  }

  private static boolean isAtRisk(BinaryInstruction outer, @Nullable Instruction[] definitions) {
    BinaryOperation operation = outer.getOperation();
    if (!isFloatingPoint(outer.getOperandType())
        || (operation != BinaryOperation.ADD && operation != BinaryOperation.MULTIPLY)) {
      return false;
    }
    Instruction source = source(outer.getSecondOperand(), definitions);
    if (source instanceof BinaryInstruction inner) {
      return isAdditive(inner.getOperation()) == isAdditive(operation);
    }
    // A call may be inlined later, and turn out to be such an operation.
    return source instanceof InvokeInstruction;
  }

  /** Looks through the instructions that leave no trace in JavaScript. */
  private static @Nullable Instruction source(Variable value, @Nullable Instruction[] definitions) {
    Instruction definition = definitions[value.getIndex()];
    if (definition instanceof AssignInstruction copy) {
      return source(copy.getAssignee(), definitions);
    }
    if (definition instanceof CastNumberInstruction cast && isFloatingPoint(cast.getSourceType())) {
      return source(cast.getValue(), definitions);
    }
    return definition;
  }

  private static Variable negate(Variable value, BinaryInstruction before) {
    NegateInstruction negation = new NegateInstruction(before.getOperandType());
    negation.setOperand(value);
    negation.setReceiver(before.getProgram().createVariable());
    negation.setLocation(before.getLocation());
    before.insertPrevious(negation);
    return negation.getReceiver();
  }

  private static boolean isFloatingPoint(NumericOperandType type) {
    return type == NumericOperandType.DOUBLE || type == NumericOperandType.FLOAT;
  }

  private static boolean isAdditive(BinaryOperation operation) {
    return operation == BinaryOperation.ADD || operation == BinaryOperation.SUBTRACT;
  }
}
