package org.warpsql.bundle;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Float64Array;
import org.teavm.jso.typedarrays.Int32Array;
import org.teavm.jso.typedarrays.Int8Array;
import org.warpsql.bundle.Messages.Zones;
import org.warpsql.common.Host;
import org.warpsql.common.WarpException;

/** The JavaScript host's primitives, in browsers and in Node. */
public final class BrowserHost implements Host {
  private final Zones zones;
  private @Nullable JSObject segmenter;
  private final JSObject decoder = newDecoder();

  // Two views of the same eight bytes. Every host with WebAssembly is little-endian.
  private final Float64Array asDouble = new Float64Array(1);
  private final Int32Array asWords = new Int32Array(asDouble.getBuffer());

  BrowserHost(Zones zones) {
    this.zones = zones;
  }

  @Override
  public double parseDouble(String text) {
    return parse(text);
  }

  @Override
  public String toExponential(double value) {
    return exponential(value);
  }

  @Override
  public int highWord(double value) {
    asDouble.set(0, value);
    return asWords.get(1);
  }

  @Override
  public int lowWord(double value) {
    asDouble.set(0, value);
    return asWords.get(0);
  }

  @Override
  public double doubleFromWords(int high, int low) {
    asWords.set(0, low);
    asWords.set(1, high);
    return asDouble.get(0);
  }

  @Override
  public String decodeUtf8(byte[] bytes, int offset, int length) {
    return decode(decoder, Int8Array.fromJavaArray(bytes), offset, offset + length);
  }

  @Override
  public String toLowerCase(String text) {
    return lower(text);
  }

  @Override
  public String toUpperCase(String text) {
    return upper(text);
  }

  @Override
  public @Nullable IntPredicate unicodeClass(String name, boolean isScript) {
    JSObject pattern = propertyPattern(isScript ? "sc=" + name : name);
    return pattern == null ? null : codePoint -> matches(pattern, codePoint);
  }

  @Override
  public double log10(double value) {
    return nativeLog10(value);
  }

  @Override
  public double log2(double value) {
    return nativeLog2(value);
  }

  @Override
  public @Nullable String timeZoneName(String spelling) {
    return zones.name(spelling);
  }

  @Override
  public int timeZoneOffset(String name, double seconds) {
    return zones.offset(name, seconds);
  }

  @Override
  public String normalize(String text, String form) {
    return normalized(text, form);
  }

  @Override
  public List<String> graphemes(String text) {
    if (segmenter == null) {
      segmenter = newSegmenter();
    }
    if (segmenter == null) {
      throw WarpException.unsupported("Counting graphemes, in a host without Intl.Segmenter,");
    }
    return List.of(segments(segmenter, text));
  }

  @Override
  public double now() {
    return clock();
  }

  @JSBody(script = "return new TextDecoder('utf-8', { ignoreBOM: true });")
  private static native JSObject newDecoder();

  /** Short ASCII is cheaper to build than to decode, which also needs an unshared copy. */
  @JSBody(
      params = {"decoder", "bytes", "start", "end"},
      script =
          """
          var text = '';
          var index = start;
          if (end - start <= 128) {
            for (; index + 4 <= end; index += 4) {
              var a = bytes[index], b = bytes[index + 1], c = bytes[index + 2], d = bytes[index + 3];
              if ((a | b | c | d) < 0) break;
              text += String.fromCharCode(a, b, c, d);
            }
            while (index < end && bytes[index] >= 0) {
              text += String.fromCharCode(bytes[index++]);
            }
          }
          return index === end ? text : decoder.decode(bytes.slice(start, end));
          """)
  private static native String decode(JSObject decoder, Int8Array bytes, int start, int end);

  @JSBody(params = "text", script = "return Number(text);")
  private static native double parse(String text);

  @JSBody(params = "value", script = "return value.toExponential();")
  private static native String exponential(double value);

  @JSBody(params = "text", script = "return text.toLowerCase();")
  private static native String lower(String text);

  @JSBody(params = "text", script = "return text.toUpperCase();")
  private static native String upper(String text);

  @JSBody(
      params = "property",
      script =
          "try { return new RegExp('\\\\p{' + property + '}', 'u'); } catch (e) { return null; }")
  private static native @Nullable JSObject propertyPattern(String property);

  @JSBody(
      params = {"pattern", "codePoint"},
      script = "return pattern.test(String.fromCodePoint(codePoint));")
  private static native boolean matches(JSObject pattern, int codePoint);

  @JSBody(params = "value", script = "return Math.log10(value);")
  private static native double nativeLog10(double value);

  @JSBody(params = "value", script = "return Math.log2(value);")
  private static native double nativeLog2(double value);

  @JSBody(
      params = {"text", "form"},
      script = "return text.normalize(form);")
  private static native String normalized(String text, String form);

  @JSBody(script = "return Intl.Segmenter ? new Intl.Segmenter('en') : null;")
  private static native @Nullable JSObject newSegmenter();

  @JSBody(
      params = {"segmenter", "text"},
      script =
          "return Array.from(segmenter.segment(text), function (part) { return part.segment; });")
  private static native String[] segments(JSObject segmenter, String text);

  @JSBody(script = "return performance.now();")
  private static native double clock();
}
