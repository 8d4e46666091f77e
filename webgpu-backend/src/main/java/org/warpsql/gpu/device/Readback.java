package org.warpsql.gpu.device;

import org.teavm.jso.typedarrays.Int32Array;
import org.teavm.jso.webgpu.GPUBuffer;
import org.teavm.jso.webgpu.GPUCommandEncoder;

/** Words on their way back from the device. It frees its buffer even if nobody waits for it. */
public final class Readback {
  /** {@code count} and {@code trouble}. */
  static final int CONTROL_WORDS = 2;

  private static final int TABLE_FULL = 1;
  private static final int LOOPS_CUT_SHORT = 2;
  private static final int STAGING = GPUBuffer.Usage.MAP_READ | GPUBuffer.Usage.COPY_DST;

  private final Device device;
  private final int mark;
  private int[] control = {};
  private int[] words = {};

  Readback(Device device, GPUBuffer controlBuffer, GPUBuffer answer, int length) {
    this.device = device;
    device.guard(
        () -> {
          GPUBuffer staging = device.pool().take(CONTROL_WORDS + length, STAGING);
          int fault = device.session().strike("readback").equals("error") ? 1 : 0;
          GPUCommandEncoder encoder = device.raw().createCommandEncoder();
          encoder.copyBufferToBuffer(controlBuffer, fault, staging, 0, 4 * CONTROL_WORDS);
          encoder.copyBufferToBuffer(answer, 0, staging, 4 * CONTROL_WORDS, 4.0 * length);
          device.submit(encoder);
          double bytes = 4.0 * (CONTROL_WORDS + length);
          device
              .session()
              .when(
                  staging.mapAsync(GPUBuffer.MapMode.READ, 0, bytes),
                  nothing -> receive(staging, length));
        });
    mark = device.session().mark();
  }

  /** Returns whether the words have come, and no call before them can still turn out to fail. */
  public boolean isDone() {
    return control.length > 0 && device.session().isReported(mark);
  }

  /** Returns {@code control.count}. */
  public int count() {
    return control[0];
  }

  /** Returns whether a hash table was too small, which voids the answer. */
  public boolean overflowed() {
    return (control[1] & TABLE_FULL) != 0;
  }

  /** Returns whether the driver ended a scan's loops early, which voids the answer too. */
  public boolean wasCutShort() {
    return (control[1] & LOOPS_CUT_SHORT) != 0;
  }

  public int[] words() {
    return words;
  }

  private void receive(GPUBuffer staging, int length) {
    Int32Array mapped = new Int32Array(staging.getMappedRange(0, 4.0 * (CONTROL_WORDS + length)));
    words = new int[length];
    Int32Array.fromJavaArray(words)
        .set(new Int32Array(mapped.getBuffer(), 4 * CONTROL_WORDS, length));
    control = new int[] {mapped.get(0), mapped.get(1)};
    staging.unmap();
    device.pool().give(staging);
  }
}
