package org.warpsql.compile.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Writes a kernel as text, for tests and debugging. The engine does not call it, so no bundle has
 * it. Inputs are {@code in0}, tables {@code table0}, parameters {@code $0} and measures {@code m0}.
 */
public final class KernelPrinter {
  private final StringBuilder text = new StringBuilder();

  private KernelPrinter() {}

  /** Returns the job's kernel, with the names of its columns and the values of its parameters. */
  public static String print(KernelJob job) {
    KernelPrinter printer = new KernelPrinter();
    printer.writeData(job);
    if (!job.kernel().filter().equals(Condition.ALWAYS)) {
      printer.line("filter " + condition(job.kernel().filter()));
    }
    printer.writeSink(job.kernel().sink());
    if (job.limit() != KernelJob.NO_LIMIT) {
      printer.line("limit " + job.limit());
    }
    return printer.text.toString();
  }

  private void writeData(KernelJob job) {
    Kernel kernel = job.kernel();
    for (int slot = 0; slot < job.inputs().size(); slot++) {
      KernelJob.Plane plane = job.inputs().get(slot);
      String name = plane.column().field().name();
      String part = plane.column().planeCount() > 1 ? " word " + plane.index() : "";
      line("in" + slot + ": u" + 8 * kernel.inputWidths().get(slot) + " = " + name + part);
    }
    for (int slot = 0; slot < job.tables().size(); slot++) {
      line("table" + slot + ": u" + 8 * kernel.tableWidths().get(slot));
    }
    List<String> parameters = new ArrayList<>();
    for (int value : job.parameters()) {
      parameters.add("$" + parameters.size() + "=" + value);
    }
    line(String.join(" ", parameters));
  }

  private void writeSink(Sink sink) {
    if (sink instanceof Sink.Project project) {
      line("project " + word(project.word()));
    } else if (sink instanceof Sink.Sort sort) {
      sort.keys().forEach(key -> line("sort by " + key(key)));
    } else if (sink instanceof Sink.Aggregate aggregate) {
      writeAggregate(aggregate);
    } else {
      line("bitmap");
    }
  }

  private void writeAggregate(Sink.Aggregate sink) {
    List<String> fields = new ArrayList<>();
    writeFields("key", sink.keys(), KernelPrinter::key, fields);
    writeFields("m", sink.measures(), KernelPrinter::measure, fields);
    writeFields("derived", sink.derived(), KernelPrinter::word, fields);
    for (Sink.GroupOrder order : sink.order()) {
      String direction = order.descending() ? " descending" : "";
      String zero = order.zeroLast() ? ", 0 last" : ", 0 first";
      line("order by " + fields.get(order.field()) + direction + zero);
    }
  }

  private <T> void writeFields(
      String prefix, List<T> fields, Function<T, String> printer, List<String> names) {
    for (int index = 0; index < fields.size(); index++) {
      names.add(prefix + index);
      line(prefix + index + " = " + printer.apply(fields.get(index)));
    }
  }

  private void line(String line) {
    text.append(line).append('\n');
  }

  private static String key(Key key) {
    return word(key.word()) + " up to " + word(key.maximum());
  }

  private static String measure(Measure measure) {
    boolean always = measure.when().equals(Condition.ALWAYS);
    return accumulator(measure) + (always ? "" : " when " + condition(measure.when()));
  }

  private static String accumulator(Measure measure) {
    String operands = words(measure.operands());
    if (measure instanceof Measure.Sum sum) {
      return "sum" + sum.bits() + "(" + joined(sum.factors(), " * ", KernelPrinter::word) + ")";
    }
    if (measure instanceof Measure.CountDistinct distinct) {
      return "distinct(" + operands + " below " + distinct.domain() + ")";
    }
    if (measure instanceof Measure.DoubleSum sum) {
      return "doubleSum" + sum.bits() + "(" + operands + ", unit " + word(sum.minExponent()) + ")";
    }
    return measure instanceof Measure.Maximum ? "max(" + operands + ")" : "count";
  }

  private static String condition(Condition condition) {
    if (condition instanceof Condition.Equal equal) {
      return word(equal.left()) + " == " + word(equal.right());
    }
    if (condition instanceof Condition.Less less) {
      return word(less.left()) + " < " + word(less.right());
    }
    if (condition instanceof Condition.Within within) {
      return word(within.value()) + " - " + word(within.low()) + " <= " + word(within.span());
    }
    if (condition instanceof Condition.OneOf oneOf) {
      return word(oneOf.value()) + " in (" + words(oneOf.candidates()) + ")";
    }
    if (condition instanceof Condition.InBitset bitset) {
      return "bit(table" + bitset.table() + ", " + word(bitset.value()) + ")";
    }
    if (condition instanceof Condition.Not not) {
      return "not(" + condition(not.input()) + ")";
    }
    return condition instanceof Condition.And and
        ? junction(and.terms(), " and ", "true")
        : junction(((Condition.Or) condition).terms(), " or ", "false");
  }

  private static String junction(List<Condition> terms, String operator, String ifEmpty) {
    return terms.isEmpty()
        ? ifEmpty
        : "(" + joined(terms, operator, KernelPrinter::condition) + ")";
  }

  private static String word(Word word) {
    if (word instanceof Word.Input input) {
      return "in" + input.slot();
    }
    if (word instanceof Word.Parameter parameter) {
      return "$" + parameter.index();
    }
    if (word instanceof Word.Lookup lookup) {
      return "table" + lookup.table() + "[" + word(lookup.index()) + "]";
    }
    if (word instanceof Word.Arithmetic arithmetic) {
      return infix(word(arithmetic.left()), arithmetic.operation(), word(arithmetic.right()));
    }
    if (word instanceof Word.Select select) {
      String choices = word(select.whenTrue()) + " : " + word(select.whenFalse());
      return "(" + condition(select.condition()) + " ? " + choices + ")";
    }
    if (word instanceof Word.Bin bin) {
      String edges = word(bin.edgeCount()) + " edges of table" + bin.table();
      return "bin(" + words(bin.value()) + " among " + edges + ")";
    }
    if (word instanceof Word.CodeOf code) {
      return (code.high() ? "high(" : "low(") + real(code.value()) + ")";
    }
    Word.Accumulated accumulated = (Word.Accumulated) word;
    return "m" + accumulated.measure() + "[" + accumulated.word() + "]";
  }

  private static String real(Real real) {
    if (real instanceof Real.FromCode code) {
      return "decode(" + word(code.high()) + ", " + word(code.low()) + ")";
    }
    if (real instanceof Real.FromWord whole) {
      return "double(" + word(whole.word()) + ")";
    }
    if (real instanceof Real.Arithmetic arithmetic) {
      return infix(real(arithmetic.left()), arithmetic.operation(), real(arithmetic.right()));
    }
    return "double(m" + ((Real.Total) real).measure() + ")";
  }

  private static String infix(String left, Word.Operation operation, String right) {
    String symbol =
        switch (operation) {
          case ADD -> " + ";
          case SUBTRACT -> " - ";
          case MULTIPLY -> " * ";
          case DIVIDE -> " / ";
          case REMAINDER -> " % ";
        };
    return "(" + left + symbol + right + ")";
  }

  private static String words(List<? extends Word> words) {
    return joined(words, ", ", KernelPrinter::word);
  }

  private static <T> String joined(
      List<? extends T> items, String separator, Function<T, String> printer) {
    List<String> printed = new ArrayList<>();
    items.forEach(item -> printed.add(printer.apply(item)));
    return String.join(separator, printed);
  }
}
