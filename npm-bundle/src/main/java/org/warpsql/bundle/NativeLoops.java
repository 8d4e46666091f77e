package org.warpsql.bundle;

import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Int16Array;
import org.teavm.jso.typedarrays.Int32Array;
import org.teavm.jso.typedarrays.Int8Array;

/**
 * What the bundle runs for the methods of {@code Arrays} and {@code Loops} that have these
 * signatures. TeaVM's own go element by element. See {@code compiler.UseNativeLoops}.
 */
public final class NativeLoops {
  private NativeLoops() {}

  public static byte[] copyOf(byte[] source, int length) {
    byte[] copy = new byte[length];
    System.arraycopy(source, 0, copy, 0, Math.min(length, source.length));
    return copy;
  }

  public static int[] copyOf(int[] source, int length) {
    int[] copy = new int[length];
    System.arraycopy(source, 0, copy, 0, Math.min(length, source.length));
    return copy;
  }

  public static double[] copyOf(double[] source, int length) {
    double[] copy = new double[length];
    System.arraycopy(source, 0, copy, 0, Math.min(length, source.length));
    return copy;
  }

  public static void fill(int[] target, int start, int end, int value) {
    fill(Int32Array.fromJavaArray(target), start, end, value);
  }

  public static boolean contains(byte[] bytes, int start, int end, int value) {
    return includes(Int8Array.fromJavaArray(bytes), start, end, value);
  }

  public static void narrow(int[] source, int start, byte[] target, int targetStart, int count) {
    set(
        Int32Array.fromJavaArray(source),
        start,
        Int8Array.fromJavaArray(target),
        targetStart,
        count);
  }

  public static void narrow(int[] source, int start, short[] target, int targetStart, int count) {
    set(
        Int32Array.fromJavaArray(source),
        start,
        Int16Array.fromJavaArray(target),
        targetStart,
        count);
  }

  @JSBody(
      params = {"target", "start", "end", "value"},
      script = "target.fill(value, start, end);")
  private static native void fill(JSObject target, int start, int end, int value);

  @JSBody(
      params = {"array", "start", "end", "value"},
      script = "return array.subarray(start, end).includes(value);")
  private static native boolean includes(JSObject array, int start, int end, int value);

  @JSBody(
      params = {"source", "start", "target", "targetStart", "count"},
      script = "target.set(source.subarray(start, start + count), targetStart);")
  private static native void set(
      JSObject source, int start, JSObject target, int targetStart, int count);
}
