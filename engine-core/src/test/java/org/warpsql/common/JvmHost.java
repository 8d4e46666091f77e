package org.warpsql.common;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The host primitives on the JVM. */
public final class JvmHost implements Host {
  @Override
  public double parseDouble(String text) {
    return Double.parseDouble(text);
  }

  @Override
  public String toExponential(double value) {
    BigDecimal shortest = shortest(Math.abs(value)).stripTrailingZeros();
    String digits = shortest.unscaledValue().toString();
    int exponent = digits.length() - 1 - shortest.scale();
    String fraction = digits.length() > 1 ? "." + digits.substring(1) : "";
    String sign = value < 0 ? "-" : "";
    return sign + digits.charAt(0) + fraction + (exponent < 0 ? "e" : "e+") + exponent;
  }

  /** Searches for the digits, since those of Java 17's Double.toString are not always fewest. */
  private static BigDecimal shortest(double magnitude) {
    BigDecimal exact = new BigDecimal(magnitude);
    for (int digits = 1; ; digits++) {
      for (RoundingMode mode : new RoundingMode[] {RoundingMode.HALF_EVEN, RoundingMode.UP}) {
        BigDecimal rounded = exact.round(new MathContext(digits, mode));
        if (Double.parseDouble(rounded.toString()) == magnitude) {
          return rounded;
        }
      }
    }
  }

  @Override
  public int highWord(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 32);
  }

  @Override
  public int lowWord(double value) {
    return (int) Double.doubleToRawLongBits(value);
  }

  @Override
  public double doubleFromWords(int high, int low) {
    return Double.longBitsToDouble((long) high << 32 | Integer.toUnsignedLong(low));
  }

  @Override
  public String decodeUtf8(byte[] bytes, int offset, int length) {
    return new String(bytes, offset, length, StandardCharsets.UTF_8);
  }

  @Override
  public String toLowerCase(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  @Override
  public String toUpperCase(String text) {
    return text.toUpperCase(Locale.ROOT);
  }

  @Override
  public @Nullable IntPredicate unicodeClass(String name, boolean isScript) {
    try {
      Matcher matcher =
          Pattern.compile((isScript ? "\\p{sc=" : "\\p{gc=") + name + "}").matcher("");
      return codePoint -> matcher.reset(Character.toString(codePoint)).matches();
    } catch (PatternSyntaxException unknown) {
      return null;
    }
  }

  @Override
  public double log10(double value) {
    return Math.log10(value);
  }

  /** The whole part is taken out first, so that the rounding of the quotient hardly shows. */
  @Override
  public double log2(double value) {
    int whole = Math.getExponent(value * Math.sqrt(2));
    return whole + Math.log(Math.scalb(value, -whole)) / Math.log(2);
  }

  @Override
  public String timeZoneName(String spelling) {
    return Stream.concat(ZoneId.getAvailableZoneIds().stream(), ZoneId.SHORT_IDS.keySet().stream())
        .filter(spelling::equalsIgnoreCase)
        .findFirst()
        .orElse(null);
  }

  @Override
  public int timeZoneOffset(String name, double seconds) {
    Instant instant = Instant.ofEpochSecond((long) seconds);
    return ZoneId.of(name, ZoneId.SHORT_IDS).getRules().getOffset(instant).getTotalSeconds();
  }

  @Override
  public String normalize(String text, String form) {
    return Normalizer.normalize(text, Normalizer.Form.valueOf(form));
  }

  @Override
  public List<String> graphemes(String text) {
    return Pattern.compile("\\X").matcher(text).results().map(MatchResult::group).toList();
  }

  @Override
  public double now() {
    return System.nanoTime() / 1e6;
  }
}
