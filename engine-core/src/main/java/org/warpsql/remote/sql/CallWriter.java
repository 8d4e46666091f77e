package org.warpsql.remote.sql;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.RemoteForm;
import org.warpsql.function.time.DatePart;
import org.warpsql.remote.sql.Term.Form;
import org.warpsql.type.Interval;
import org.warpsql.type.SqlType;

/** Writes a call of a scalar function as its declaration's {@link RemoteForm} says. */
record CallWriter(ServerDialect dialect, Expr.Call call, List<Term> arguments) {
  @Nullable Term write() {
    RemoteForm form = call.function().remoteForm();
    if (form instanceof RemoteForm.Template template) {
      return fill(template.text());
    }
    return form instanceof RemoteForm.Operation operation ? write(operation) : null;
  }

  private @Nullable Term write(RemoteForm.Operation operation) {
    NumberWriter numbers = new NumberWriter(dialect);
    TextWriter texts = new TextWriter(dialect);
    SqlType type = call.type();
    Term first = arguments.get(0);
    Term last = arguments.get(arguments.size() - 1);
    boolean isText = first.type().equals(SqlType.VARCHAR);
    String pattern = isText && arguments.size() == 2 ? constantText(1) : null;
    return switch (operation) {
      case ADD -> type.isTimestamp() ? shift(1) : numbers.arithmetic("+", arguments, type);
      case SUBTRACT -> type.isTimestamp() ? shift(-1) : numbers.arithmetic("-", arguments, type);
      case MULTIPLY -> numbers.arithmetic("*", arguments, type);
      case DIVIDE -> numbers.divide(first, last, type);
      case QUOTIENT -> numbers.divideWholes("intDiv", first, last, type);
      case REMAINDER -> numbers.divideWholes("modulo", first, last, type);
      case FLOOR -> NumberWriter.floor(first);
      case ABSOLUTE -> numbers.absolute(first);
      case GREATEST -> extreme(CompareOp.GREATER);
      case LEAST -> extreme(CompareOp.LESS);
      case LIKE -> pattern == null ? null : TextWriter.like(first, pattern);
      case ILIKE -> pattern == null ? null : TextWriter.likeInAnyCase(first, pattern);
      case SUBSTRING ->
          isText
              ? texts.substring(first, arguments.get(1), arguments.size() > 2 ? last : null)
              : null;
      case LEFT ->
          texts.substring(first, Term.whole(SqlType.BIGINT, "1", List.of(), Range.at(1)), last);
      case CONCAT -> TextWriter.concat(arguments);
      case TRUNCATE_TIME -> truncate(last);
      case BUCKET_TIME ->
          arguments.size() == 2 ? TimeWriter.bucket(fixedMicros(0), last, type) : null;
    };
  }

  private @Nullable Term truncate(Term moment) {
    String name = constantText(0);
    DatePart part = name == null ? null : DatePart.find(name);
    return part == null ? null : new TimeWriter(dialect).truncate(part, moment, call.type());
  }

  private @Nullable Term shift(int sign) {
    return new TimeWriter(dialect).shift(arguments.get(0), sign * fixedMicros(1), call.type());
  }

  /** Returns the length of an argument that is a constant interval without months, or else NaN. */
  private double fixedMicros(int index) {
    return call.arguments().get(index) instanceof Expr.Constant constant
            && constant.value() instanceof Interval span
            && span.months() == 0
        ? span.days() * Interval.MICROS_PER_DAY + span.micros()
        : Double.NaN;
  }

  /** Chooses between two values, and passes over one that is NULL. */
  private @Nullable Term extreme(CompareOp beats) {
    Term first = arguments.get(0);
    Term second = arguments.get(arguments.size() - 1);
    Term wins = new ComparisonWriter(dialect).compare(beats, second, first);
    if (wins == null || arguments.size() > 2) {
      return null;
    }
    String takesSecond = Sql.or(first.isNull(), wins.isTrue());
    return new ChoiceWriter(dialect).choose(List.of(takesSecond), List.of(second, first));
  }

  private @Nullable Term fill(String template) {
    StringBuilder sql = new StringBuilder();
    Set<Integer> used = new HashSet<>();
    int done = 0;
    for (int open = template.indexOf('{'); open >= 0; open = template.indexOf('{', done)) {
      int close = template.indexOf('}', open);
      int index = template.charAt(open + 1) - '0';
      String kind = template.substring(template.indexOf(':', open) + 1, close);
      String argument = index < arguments.size() ? argumentAs(kind, index) : null;
      if (argument == null) {
        return null;
      }
      used.add(index);
      sql.append(template, done, open).append(argument);
      done = close + 1;
    }
    return used.size() < arguments.size() ? null : result(sql + template.substring(done));
  }

  private @Nullable String argumentAs(String kind, int index) {
    Term term = arguments.get(index);
    boolean isText = term.type().equals(SqlType.VARCHAR);
    return switch (kind) {
      case "text" -> isText ? term.value() : null;
      case "ascii" -> valueOf(isText ? dialect.ascii(term) : null);
      case "needle" -> Objects.toString(constantText(index), "").isEmpty() ? null : term.value();
      case "real" -> term.form() == Form.REAL ? term.value() : null;
      case "date" -> new TimeWriter(dialect).date(term);
      case "clock" -> TimeWriter.clock(term);
      default -> throw WarpException.internal("A template has a hole of the kind " + kind);
    };
  }

  private Term result(String value) {
    SqlType type = call.type();
    List<String> nulls = Term.nullsOf(arguments);
    if (type.isFloatingPoint()) {
      Range rounded = arguments.get(0).range().plus(Range.within(1));
      return Term.real(type, value, nulls, call.function().rounds() ? rounded : Range.ANY);
    }
    if (type.equals(SqlType.VARCHAR)) {
      return Term.text(type, value, nulls);
    }
    return type.equals(SqlType.BOOLEAN)
        ? Term.truth(value, nulls)
        : Term.whole(type, value, nulls, Range.INT32);
  }

  private @Nullable String constantText(int index) {
    return call.arguments().get(index) instanceof Expr.Constant constant
            && constant.type().equals(SqlType.VARCHAR)
        ? (String) constant.value()
        : null;
  }

  private static @Nullable String valueOf(@Nullable Term term) {
    return term == null ? null : term.value();
  }
}
