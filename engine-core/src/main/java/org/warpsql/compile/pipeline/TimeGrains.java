package org.warpsql.compile.pipeline;

import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.time.DatePart;
import org.warpsql.type.Interval;
import org.warpsql.type.TypeKind;

/**
 * Finds how finely an expression looks at a timestamp: {@code monthname(t)} is the same all day.
 */
final class TimeGrains {
  /** The grain of a column of which every bit may matter. */
  static final long EXACT = 1;

  private static final long SECOND = 1_000_000;
  private static final long MINUTE = 60 * SECOND;
  private static final long HOUR = 60 * MINUTE;
  private static final long DAY = 24 * HOUR;

  private TimeGrains() {}

  /** Returns whether the expression ignores the seconds of some timestamp. */
  static boolean matter(Expr expr) {
    for (Expr.Column column : Exprs.columns(expr)) {
      if (of(expr, column) != EXACT) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns microseconds such that the expression depends only on the whole number of them in a
   * column.
   */
  static long of(Expr expr, Expr.Column column) {
    if (column.type().kind() != TypeKind.TIMESTAMP || expr.equals(column)) {
      return EXACT;
    }
    long finest = DAY;
    for (Expr child : Exprs.children(expr)) {
      finest = commonGrain(finest, child.equals(column) ? ofArgument(expr) : of(child, column));
    }
    return finest;
  }

  private static long commonGrain(long first, long second) {
    return second == 0 ? first : commonGrain(second, first % second);
  }

  private static long ofArgument(Expr expr) {
    if (!(expr instanceof Expr.Call call)) {
      return expr instanceof Expr.Cast && expr.type().kind() == TypeKind.DATE ? DAY : EXACT;
    }
    String name = call.function().name();
    int seconds = call.function().calendarUnit(call.arguments());
    if (seconds > 0) {
      return seconds * SECOND;
    }
    if (name.equals("time_bucket")
        && call.arguments().size() == 2
        && call.arguments().get(0) instanceof Expr.Constant constant
        && constant.value() instanceof Interval width) {
      // Buckets are counted from a midnight.
      return commonGrain(DAY, (long) Math.abs(width.micros()));
    }
    for (Expr argument : call.arguments()) {
      if (argument instanceof Expr.Constant constant && constant.value() instanceof String text) {
        if (name.equals("strftime")) {
          return ofFormat(text);
        }
        return name.equals("date_diff") ? ofPart(DatePart.find(text)) : EXACT;
      }
    }
    return EXACT;
  }

  private static long ofPart(@Nullable DatePart part) {
    if (part == null) {
      return EXACT;
    }
    if (part.months() > 0 || part == DatePart.WEEK || part == DatePart.DAY) {
      return DAY;
    }
    return part.micros() >= MINUTE ? (long) part.micros() : EXACT;
  }

  private static long ofFormat(String format) {
    String padded = format.replace("%-", "%");
    long finest = DAY;
    for (int at = padded.indexOf('%');
        at >= 0 && at + 1 < padded.length();
        at = padded.indexOf('%', at + 1)) {
      char letter = padded.charAt(at + 1);
      if ("HIpM".indexOf(letter) >= 0) {
        finest = Math.min(finest, letter == 'M' ? MINUTE : HOUR);
      } else if ("aAwudbhBmyYGjUWVx".indexOf(letter) < 0) {
        return EXACT;
      }
    }
    return finest;
  }
}
