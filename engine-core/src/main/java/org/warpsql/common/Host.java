package org.warpsql.common;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Primitives that the host does better than TeaVM's class library, whose versions are slow, large
 * or inexact. The bundle installs the browser's; the JVM's are found as a service in tests.
 */
public interface Host {
  /** Returns the installed host. */
  static Host get() {
    return HostHolder.get();
  }

  /** Installs the host, once, before any other use of the engine. */
  static void install(Host host) {
    HostHolder.set(host);
  }

  /** Returns the double nearest to plain decimal text whose syntax the caller has checked. */
  double parseDouble(String text);

  /**
   * Returns the fewest digits that read back as this finite value, in the form of JavaScript's
   * {@code toExponential()}: {@code -1.25e+3}, {@code 5e-7}, {@code 0e+0}.
   */
  String toExponential(double value);

  /** Returns the upper 32 of the value's IEEE 754 bits. */
  int highWord(double value);

  /** Returns the lower 32 of the value's IEEE 754 bits. */
  int lowWord(double value);

  /** Returns the double with these IEEE 754 bits. */
  double doubleFromWords(int high, int low);

  /** Decodes valid UTF-8, keeping a leading byte-order mark. The array may be a shared view. */
  String decodeUtf8(byte[] bytes, int offset, int length);

  /** Applies Unicode's full lower-case mapping, in no locale. */
  String toLowerCase(String text);

  /** Applies Unicode's full upper-case mapping, in no locale. */
  String toUpperCase(String text);

  /** Returns whether code points are in a Unicode category or script, or null for a bad name. */
  @Nullable IntPredicate unicodeClass(String name, boolean isScript);

  /** Applies a Unicode normalization form, such as NFC. */
  String normalize(String text, String form);

  /** Splits text into the characters that a reader sees: extended grapheme clusters. */
  List<String> graphemes(String text);

  /** Returns the logarithm to base 10, which is exact at its powers. */
  double log10(double value);

  /** Returns the logarithm to base 2, which is exact at its powers. */
  double log2(double value);

  /** Returns the usual spelling of a time zone's name, or null if the host has no such zone. */
  @Nullable String timeZoneName(String spelling);

  /** Returns a zone's offset from UTC in seconds, at this many seconds after 1970. */
  int timeZoneOffset(String name, double seconds);

  /** Reads a monotonic clock, in milliseconds. */
  double now();
}
