package org.warpsql.gpu.device;

import java.util.ArrayList;
import java.util.List;
import org.teavm.jso.core.JSObjects;
import org.teavm.jso.webgpu.GPUBuffer;
import org.teavm.jso.webgpu.GPUDescriptor;
import org.teavm.jso.webgpu.GPUDevice;

/** Keeps working buffers for the next query, and destroys them when none comes. */
final class BufferPool {
  private static final int LEAST_BYTES = 2048;
  private static final int MAX_IDLE_BUFFERS = 48;
  private static final double IDLE_MILLISECONDS = 10_000;

  private final GPUDevice device;
  private final double maxBufferBytes;
  private final double maxIdleBytes;

  /** The one given back longest ago is first. */
  private final List<Idle> idle = new ArrayList<>();

  private double idleBytes;
  private int timer;

  private record Idle(GPUBuffer buffer, double bytes, int usage) {}

  BufferPool(GPUDevice device, double maxBufferBytes, double maxIdleBytes) {
    this.device = device;
    this.maxBufferBytes = maxBufferBytes;
    this.maxIdleBytes = maxIdleBytes;
  }

  /** Makes a zeroed buffer that does not belong to the pool. */
  GPUBuffer create(double bytes, int usage) {
    GPUDescriptor.Buffer descriptor = JSObjects.create();
    descriptor.setSize(bytes);
    descriptor.setUsage(usage);
    return device.createBuffer(descriptor);
  }

  /** Returns a buffer of at least some words, with any contents. */
  GPUBuffer take(int words, int usage) {
    double bytes = sizeClass(4.0 * words);
    for (int index = idle.size() - 1; index >= 0; index--) {
      if (idle.get(index).bytes() == bytes && idle.get(index).usage() == usage) {
        return remove(index);
      }
    }
    return create(bytes, usage);
  }

  /** Takes back a buffer, which submitted work may still be using, but which is not mapped. */
  void give(GPUBuffer buffer) {
    idle.add(new Idle(buffer, buffer.getSize(), buffer.getUsage()));
    idleBytes += buffer.getSize();
    while (idleBytes > maxIdleBytes || idle.size() > MAX_IDLE_BUFFERS) {
      remove(0).destroy();
    }
    Browser.cancel(timer);
    timer = Browser.after(IDLE_MILLISECONDS, this::drain);
  }

  void drain() {
    Browser.cancel(timer);
    while (!idle.isEmpty()) {
      remove(0).destroy();
    }
  }

  private GPUBuffer remove(int index) {
    Idle removed = idle.remove(index);
    idleBytes -= removed.bytes();
    return removed.buffer();
  }

  /** Rounds up by at most a quarter, so that jobs of similar size share buffers. */
  private double sizeClass(double bytes) {
    double step = LEAST_BYTES;
    while (8 * step < bytes) {
      step *= 2;
    }
    return Math.min(maxBufferBytes, Math.max(1, Math.ceil(bytes / step)) * step);
  }
}
