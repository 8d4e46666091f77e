package org.warpsql.gpu.device;

import org.teavm.jso.typedarrays.ArrayBufferView;
import org.teavm.jso.typedarrays.Int16Array;
import org.teavm.jso.typedarrays.Int32Array;
import org.teavm.jso.typedarrays.Int8Array;
import org.teavm.jso.typedarrays.Uint8Array;
import org.teavm.jso.webgpu.GPUBuffer;
import org.teavm.jso.webgpu.GPUCommandEncoder;
import org.teavm.jso.webgpu.GPUQueue;
import org.warpsql.gpu.residency.Residency;
import org.warpsql.memory.Buffer;

/** The buffer that holds resident data, filled straight from column memory. */
final class DeviceArena implements Residency.Arena {
  private final Device device;
  private final int maxWords;

  /** Bound while nothing is resident, since a binding cannot be empty. */
  private final GPUBuffer placeholder;

  private GPUBuffer buffer;
  private int words;
  private double uploadedBytes;

  DeviceArena(Device device, int maxWords) {
    this.device = device;
    this.maxWords = maxWords;
    placeholder = device.pool().create(4, Device.STORAGE);
    buffer = placeholder;
  }

  GPUBuffer buffer() {
    return buffer;
  }

  /** Returns the bytes written so far. */
  double uploadedBytes() {
    return uploadedBytes;
  }

  @Override
  public int maxWords() {
    return maxWords;
  }

  @Override
  public void resize(int newWords) {
    GPUBuffer old = buffer;
    buffer = newWords == 0 ? placeholder : device.pool().create(4.0 * newWords, Device.STORAGE);
    if (words > 0) {
      if (newWords > 0) {
        GPUCommandEncoder encoder = device.raw().createCommandEncoder();
        encoder.copyBufferToBuffer(old, 0, buffer, 0, 4.0 * words);
        device.submit(encoder);
      }
      old.destroy();
    }
    words = newWords;
  }

  /** A write must be whole words, so the last bytes of a lookup table may go separately. */
  @Override
  public void write(int firstWord, Buffer source) {
    GPUQueue queue = device.raw().getQueue();
    double offset = 4.0 * firstWord + (device.session().strike("upload").equals("error") ? 1 : 0);
    Uint8Array bytes = Browser.bytesOf(viewOf(source));
    int length = source.length() * source.width();
    int whole = length & ~3;
    queue.writeBuffer(buffer, offset, bytes, 0, whole);
    if (whole < length) {
      Uint8Array last = new Uint8Array(4);
      for (int index = whole; index < length; index++) {
        last.set(index - whole, bytes.get(index));
      }
      queue.writeBuffer(buffer, offset + whole, last);
    }
    uploadedBytes += length;
  }

  private static ArrayBufferView viewOf(Buffer source) {
    return switch (source.width()) {
      case 1 -> Int8Array.fromJavaArray(source.bytes());
      case 2 -> Int16Array.fromJavaArray(source.shorts());
      default -> Int32Array.fromJavaArray(source.ints());
    };
  }
}
