package org.warpsql.bundle;

import org.teavm.jso.JSBody;

/**
 * What the bundle runs for the methods of {@code String} and {@code Integer} that have these names,
 * with a string's own text first. TeaVM's own go through arrays of characters. See {@code
 * compiler.UseNativeLoops}.
 */
public final class NativeTexts {
  private NativeTexts() {}

  public static String concat(String text, String other) {
    return joined(text, other);
  }

  public static String repeat(String text, int count) {
    if (count < 0) {
      throw new IllegalArgumentException("A text cannot be repeated " + count + " times");
    }
    return repeated(text, count);
  }

  public static int indexOf(String text, String sought, int from) {
    return found(text, sought, from);
  }

  public static String join(CharSequence separator, Iterable<? extends CharSequence> parts) {
    String text = null;
    for (CharSequence part : parts) {
      text =
          text == null
              ? part.toString()
              : joined(joined(text, separator.toString()), part.toString());
    }
    return text == null ? "" : text;
  }

  public static String valueOf(char unit) {
    return character(unit);
  }

  public static String valueOf(int number) {
    return digits(number);
  }

  public static String toString(int number) {
    return digits(number);
  }

  @JSBody(
      params = {"text", "other"},
      script = "return text + other;")
  private static native String joined(String text, String other);

  @JSBody(
      params = {"text", "count"},
      script = "return text.repeat(count);")
  private static native String repeated(String text, int count);

  @JSBody(
      params = {"text", "sought", "from"},
      script = "return text.indexOf(sought, from);")
  private static native int found(String text, String sought, int from);

  @JSBody(params = "unit", script = "return String.fromCharCode(unit);")
  private static native String character(int unit);

  @JSBody(params = "number", script = "return '' + number;")
  private static native String digits(int number);
}
