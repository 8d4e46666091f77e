package org.warpsql.gpu.shader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.warpsql.kernel.Condition;
import org.warpsql.kernel.Kernel;
import org.warpsql.kernel.Word;

/**
 * The body of one WGSL function over a quad of rows. Each word and condition becomes one {@code
 * let} of a four-lane vector, the first time that it is asked for.
 */
final class RowCode {
  /** Compilers limit the depth of an expression, and a chain of operators is as deep as long. */
  private static final int TERMS_PER_STATEMENT = 8;

  private final Kernel kernel;
  private final Set<Integer> binWidths;
  private final Map<Object, String> names = new HashMap<>();
  private final StringBuilder text = new StringBuilder();
  private int nameCount;

  /** Adds to {@code binWidths} the words in each value that the code finds a bin for. */
  RowCode(Kernel kernel, Set<Integer> binWidths) {
    this.kernel = kernel;
    this.binWidths = binWidths;
  }

  static String call(String function, String... arguments) {
    return function + "(" + String.join(", ", arguments) + ")";
  }

  static String constant(String name, int value) {
    return "const " + name + " = " + value + "u;\n";
  }

  /** Returns a parameter as a scalar. */
  static String scalar(Word.Parameter parameter) {
    return "job.parameter" + parameter.index();
  }

  void line(String statement) {
    text.append("  ").append(statement).append(";\n");
  }

  /** Names the value of an expression. */
  String let(String prefix, String expression) {
    String name = prefix + nameCount++;
    line("let " + name + " = " + expression);
    return name;
  }

  /** Returns the function with this body. */
  String function(String signature) {
    return "fn " + signature + " {\n" + text + "}\n\n";
  }

  /** Returns a {@code vec4u}. */
  String word(Word word) {
    if (word instanceof Word.Parameter parameter) {
      return call("vec4u", scalar(parameter));
    }
    return once(word, "word", () -> compute(word));
  }

  /** Returns an array of {@code vec4u}. */
  String words(List<Word> words) {
    String[] elements = new String[words.size()];
    for (int index = 0; index < elements.length; index++) {
      elements[index] = word(words.get(index));
    }
    return call("array", elements);
  }

  /** Returns a {@code vec4<bool>}. */
  String test(Condition condition) {
    return once(condition, "test", () -> check(condition));
  }

  /** Returns the rows that pass both the filter and a condition. */
  String passesAnd(Condition condition) {
    return condition.equals(Condition.ALWAYS) ? "passes" : "passes & " + test(condition);
  }

  private String once(Object node, String prefix, Supplier<String> expression) {
    String name = names.get(node);
    if (name == null) {
      name = let(prefix, expression.get());
      names.put(node, name);
    }
    return name;
  }

  private String compute(Word word) {
    if (word instanceof Word.Input input) {
      int width = kernel.inputWidths().get(input.slot());
      return call("load" + width, "segment.input" + input.slot(), "quad");
    }
    if (word instanceof Word.Lookup lookup) {
      int width = kernel.tableWidths().get(lookup.table());
      return call("look_up" + width, table(lookup.table()), word(lookup.index()));
    }
    if (word instanceof Word.Arithmetic arithmetic) {
      return word(arithmetic.left()) + symbol(arithmetic.operation()) + word(arithmetic.right());
    }
    if (word instanceof Word.Select select) {
      return call(
          "select", word(select.whenFalse()), word(select.whenTrue()), test(select.condition()));
    }
    Word.Bin bin = (Word.Bin) word;
    int width = bin.value().size();
    binWidths.add(width);
    return call("bin" + width, table(bin.table()), scalar(bin.edgeCount()), words(bin.value()));
  }

  private String check(Condition condition) {
    if (condition instanceof Condition.Equal equal) {
      return word(equal.left()) + " == " + word(equal.right());
    }
    if (condition instanceof Condition.Less less) {
      return word(less.left()) + " < " + word(less.right());
    }
    if (condition instanceof Condition.Within within) {
      return word(within.value()) + " - " + scalar(within.low()) + " <= " + word(within.span());
    }
    if (condition instanceof Condition.InBitset inBitset) {
      return call("in_bitset", table(inBitset.table()), word(inBitset.value()));
    }
    if (condition instanceof Condition.Not not) {
      return "!" + test(not.input());
    }
    List<String> terms = new ArrayList<>();
    if (condition instanceof Condition.And and) {
      and.terms().forEach(term -> terms.add(test(term)));
      return terms.isEmpty() ? "vec4(true)" : chain(terms, " & ");
    }
    if (condition instanceof Condition.OneOf oneOf) {
      String value = word(oneOf.value());
      oneOf.candidates().forEach(each -> terms.add("(" + value + " == " + word(each) + ")"));
    } else {
      ((Condition.Or) condition).terms().forEach(term -> terms.add(test(term)));
    }
    return terms.isEmpty() ? "vec4(false)" : chain(terms, " | ");
  }

  private String chain(List<String> terms, String operator) {
    String chain = terms.get(0);
    for (int index = 1; index < terms.size(); index++) {
      if (index % TERMS_PER_STATEMENT == 0) {
        chain = let("test", chain);
      }
      chain += operator + terms.get(index);
    }
    return chain;
  }

  private static String table(int index) {
    return "job.table" + index;
  }

  private static String symbol(Word.Operation operation) {
    return switch (operation) {
      case ADD -> " + ";
      case SUBTRACT -> " - ";
      case MULTIPLY -> " * ";
      case DIVIDE -> " / ";
      case REMAINDER -> " % ";
    };
  }
}
