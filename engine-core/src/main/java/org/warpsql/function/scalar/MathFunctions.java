package org.warpsql.function.scalar;

import java.util.function.DoubleUnaryOperator;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Host;
import org.warpsql.common.WarpException;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.Scalar;
import org.warpsql.type.NumberText;
import org.warpsql.type.SqlType;

/** Powers, logarithms and trigonometry, in DOUBLE. */
public final class MathFunctions {
  private static final String UNARY = "DOUBLE -> DOUBLE";
  private static final String BINARY = "DOUBLE, DOUBLE -> DOUBLE";

  private MathFunctions() {}

  public static void declare(Registry registry) {
    registry.section("Mathematics");
    registry.scalar("pi", "The number π.").add("-> DOUBLE", row -> row.set(Math.PI));
    registry
        .scalar("pow power ** ^", "The first argument to the power of the second.")
        .add(BINARY, row -> row.set(power(row.number(0), row.number(1))));
    unary(registry, "sqrt", "The square root.", MathFunctions::squareRoot).mayFail();
    unary(registry, "cbrt", "The cube root.", Elementary::cubeRoot);
    unary(registry, "exp", "e to this power.", Math::exp);
    unary(registry, "ln", "The natural logarithm.", value -> Math.log(positive(value))).mayFail();
    unary(registry, "log2", "The logarithm to base 2.", value -> Host.get().log2(positive(value)))
        .mayFail();
    unary(registry, "log10", "The logarithm to base 10.", MathFunctions::log10).mayFail();
    unary(
            registry,
            "log",
            "The logarithm to base 10, or to the base given first.",
            MathFunctions::log10)
        .mayFail()
        .add(BINARY, MathFunctions::logToBase);
    unary(registry, "degrees", "Converts radians to degrees.", value -> value * (180 / Math.PI));
    unary(registry, "radians", "Converts degrees to radians.", value -> value * (Math.PI / 180));
    unary(registry, "sin", "The sine.", value -> Math.sin(finite(value))).mayFail();
    unary(registry, "cos", "The cosine.", value -> Math.cos(finite(value))).mayFail();
    unary(registry, "tan", "The tangent.", value -> Math.tan(finite(value))).mayFail();
    unary(registry, "cot", "The cotangent.", MathFunctions::cotangent).mayFail();
    unary(registry, "asin", "The inverse sine.", value -> Math.asin(withinOne(finite(value))))
        .mayFail();
    unary(registry, "acos", "The inverse cosine.", value -> Math.acos(withinOne(finite(value))))
        .mayFail();
    unary(registry, "atan", "The inverse tangent.", Math::atan);
    registry
        .scalar("atan2", "The angle of a point, from its y and x.")
        .add(BINARY, row -> row.set(Math.atan2(row.number(0), row.number(1))));
    unary(
            registry,
            "gamma",
            "The factorial of one less, for any real number.",
            value -> Gamma.of(notZero(value)))
        .mayFail();
    unary(
            registry,
            "lgamma",
            "The logarithm of the magnitude of gamma.",
            value -> Gamma.logOf(notZero(value)))
        .mayFail();
    registry
        .scalar("signbit", "Whether the sign is minus, as it is in -0.0.")
        .add("real -> BOOLEAN", row -> row.set(Host.get().highWord(row.number(0)) < 0));
    registry
        .scalar("nextafter", "The neighbour of the first number on the side of the second.")
        .add("real, real -> real", MathFunctions::nextAfter);
    unary(registry, "sinh", "The hyperbolic sine.", Elementary::sinh);
    unary(
        registry,
        "cosh",
        "The hyperbolic cosine.",
        value -> (Math.exp(value) + Math.exp(-value)) / 2);
    unary(registry, "tanh", "The hyperbolic tangent.", Elementary::tanh);
    unary(registry, "asinh", "The inverse hyperbolic sine.", Elementary::asinh);
    unary(registry, "acosh", "The inverse hyperbolic cosine.", Elementary::acosh);
    unary(
            registry,
            "atanh",
            "The inverse hyperbolic tangent.",
            value -> Elementary.atanh(withinOne(value)))
        .mayFail();
  }

  private static Scalar unary(
      Registry registry, String name, String description, DoubleUnaryOperator logic) {
    return registry
        .scalar(name, description)
        .add(UNARY, row -> row.set(logic.applyAsDouble(row.number(0))));
  }

  /** Follows C where Java and JavaScript give NaN, and keeps the powers of ten exact. */
  private static double power(double base, double exponent) {
    if (base == 1 || (base == -1 && Double.isInfinite(exponent))) {
      return 1;
    }
    if (base == 10 && exponent % 1 == 0 && Math.abs(exponent) < 300) {
      return Host.get().parseDouble("1e" + (int) exponent);
    }
    return Math.pow(base, exponent);
  }

  private static double squareRoot(double value) {
    if (value < 0) {
      throw outOfRange("take the square root of", value);
    }
    return Math.sqrt(value);
  }

  private static double log10(double value) {
    return Host.get().log10(positive(value));
  }

  private static void logToBase(Row row) {
    double divisor = log10(row.number(0));
    if (divisor == 0) {
      throw outOfRange("take a logarithm to base", row.number(0));
    }
    row.set(log10(row.number(1)) / divisor);
  }

  private static double cotangent(double value) {
    if (value == 0) {
      throw outOfRange("take the cotangent of", value);
    }
    return 1 / Math.tan(finite(value));
  }

  private static void nextAfter(Row row) {
    double from = row.number(0);
    double toward = row.number(1);
    if (from == toward || Double.isNaN(from) || Double.isNaN(toward)) {
      row.set(Double.isNaN(from) ? from : toward);
      return;
    }
    boolean single = row.resultType().equals(SqlType.FLOAT);
    if (from == 0) {
      row.set(Math.signum(toward) * (single ? 0x1p-149 : Double.MIN_VALUE));
      return;
    }
    // The bits of magnitudes are in their order.
    int step = (from < toward) == (from > 0) ? 1 : -1;
    if (single) {
      row.set(Float.intBitsToFloat(Float.floatToIntBits((float) from) + step));
      return;
    }
    int low = Host.get().lowWord(from);
    boolean carries = low == (step > 0 ? -1 : 0);
    row.set(
        Host.get().doubleFromWords(Host.get().highWord(from) + (carries ? step : 0), low + step));
  }

  private static double notZero(double value) {
    if (value == 0) {
      throw outOfRange("take the gamma function of", value);
    }
    return value;
  }

  private static double positive(double value) {
    if (value <= 0) {
      throw outOfRange("take the logarithm of", value);
    }
    return value;
  }

  private static double finite(double value) {
    if (Double.isInfinite(value)) {
      throw outOfRange("apply a trigonometric function to", value);
    }
    return value;
  }

  private static double withinOne(double value) {
    if (Math.abs(value) > 1) {
      throw new WarpException(
          ErrorCode.BAD_INPUT, "The function takes -1 to 1, and not " + NumberText.ofDouble(value));
    }
    return value;
  }

  private static WarpException outOfRange(String action, double value) {
    return new WarpException(
        ErrorCode.OVERFLOW, "Cannot " + action + " " + NumberText.ofDouble(value));
  }
}
