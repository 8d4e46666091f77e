// Makes entries from the forms that files and JavaScript hold values in.

import { WarpError } from '../error.js';
import { type Entries, signedBytes } from './parts.js';

const WORD = 2 ** 32;
const INFINITE_TICKS = 2n ** 63n - 1n;
const MICROS_PER_DAY = 86_400_000_000n;

/** How to turn a file's unit into ours. `onLoss` hears of digits that a division drops. */
export interface Scaling {
  times?: number;
  over?: number;
  onLoss?: () => void;
}

export function ints(values: ArrayLike<number>): Entries {
  return { form: 'ints', values: values instanceof Int32Array ? values : new Int32Array(values) };
}

export function doubles(values: ArrayLike<number>, times = 1): Entries {
  const own = values instanceof Float64Array ? values : new Float64Array(values);
  return { form: 'doubles', values: times === 1 ? own : own.map((value) => value * times) };
}

/** Views bytes as words, through a copy if they are not aligned for 64-bit values. */
export function wordsOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Int32Array {
  return byteOffset % 8 === 0
    ? new Int32Array(buffer, byteOffset, byteLength >>> 2)
    : new Int32Array(buffer.slice(byteOffset, byteOffset + byteLength), 0, byteLength >>> 2);
}

/** Takes integers of `width` words each, as doubles if all of them fit. */
export function wideIntegers(words: Int32Array, width: number, signed: boolean): Entries {
  const values = new Float64Array(words.length / width);
  for (let index = 0, word = 0; index < values.length; index++, word += width) {
    const high = words[word + 1];
    let small = high < 0x200000 && (signed ? high > -0x200000 : high >= 0);
    for (let upper = 2; upper < width; upper++) {
      small &&= words[word + upper] === high >> 31;
    }
    if (!small) {
      return { form: 'words', values: words, width, signed };
    }
    values[index] = high * WORD + (words[word] >>> 0);
  }
  return doubles(values);
}

/** Takes signed 64-bit counts of some unit of time. */
export function scaledIntegers(words: Int32Array, scaling: Scaling): Entries {
  const { times = 1, over = 1 } = scaling;
  const plain = wideIntegers(words, 2, true);
  if (times === 1 && over === 1) {
    return plain;
  }
  if (over === 1 && plain.form === 'doubles') {
    const scaled = plain.values.map((value) => value * times);
    if (scaled.every(Number.isSafeInteger)) {
      return doubles(scaled);
    }
  }
  const values = new BigInt64Array(words.buffer, words.byteOffset, words.length / 2);
  const scale = scaler(scaling);
  // An infinite timestamp is the same number in every unit.
  const isInfinite = (value: bigint) => value === INFINITE_TICKS || value === -INFINITE_TICKS;
  return bigIntegers(Array.from(values, (value) => (isInfinite(value) ? value : scale(value))));
}

/** Returns a function that scales one value, rounding down. */
export function scaler({ times = 1, over = 1, onLoss }: Scaling): (value: bigint) => bigint {
  const factor = BigInt(times);
  const divisor = BigInt(over);
  return (value) => {
    const rest = value % divisor;
    if (rest !== 0n) {
      onLoss?.();
    }
    return (value / divisor - (rest < 0n ? 1n : 0n)) * factor;
  };
}

/** Takes integers that fit 128 bits. */
export function bigIntegers(values: ArrayLike<bigint>): Entries {
  const halves = new BigInt64Array(2 * values.length);
  for (let index = 0; index < values.length; index++) {
    const high = values[index] >> 64n;
    if (BigInt.asIntN(64, high) !== high) {
      throw new Error('an integer has more than 128 bits');
    }
    halves[2 * index] = values[index];
    halves[2 * index + 1] = high;
  }
  return wideIntegers(wordsOf(halves), 4, true);
}

/** Returns one entry of a column of whole numbers, with every digit. */
export function integerAt(entries: Entries, index: number): bigint {
  if (entries.form !== 'words') {
    return BigInt(entries.values[index]);
  }
  const { values, width, signed } = entries;
  let unsigned = 0n;
  for (let word = width - 1; word >= 0; word--) {
    unsigned = (unsigned << 32n) | BigInt.asUintN(32, BigInt(values[index * width + word]));
  }
  return signed ? BigInt.asIntN(32 * width, unsigned) : unsigned;
}

/** Takes months, days and microseconds, moving whole days out of more than a double can hold. */
export function intervals(count: number, at: (index: number) => [number, number, bigint]): Entries {
  const values = new Float64Array(3 * count);
  for (let index = 0; index < count; index++) {
    const [months, days, micros] = at(index);
    const extraDays = Number.isSafeInteger(Number(micros)) ? 0n : micros / MICROS_PER_DAY;
    if (Math.abs(days + Number(extraDays)) > 2 ** 31) {
      throw new WarpError('OVERFLOW', 'A duration is too long for an INTERVAL');
    }
    values[3 * index] = months;
    values[3 * index + 1] = days + Number(extraDays);
    values[3 * index + 2] = Number(micros - extraDays * MICROS_PER_DAY);
  }
  return { form: 'intervals', values };
}

export function halfFloat(bits: number): number {
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  const finite = exponent === 0 ? fraction * 2 ** -24 : (fraction + 0x400) * 2 ** (exponent - 25);
  const magnitude = exponent < 0x1f ? finite : fraction === 0 ? Infinity : Number.NaN;
  return bits & 0x8000 ? -magnitude : magnitude;
}

/** Runs of bytes, end to end. */
export type ByteRuns = Entries & { form: 'bytes' };

export function fixedRuns(bytes: ArrayBufferView, count: number, width: number): ByteRuns {
  const offsets = new Int32Array(count + 1).map((_, index) => index * width);
  return { form: 'bytes', values: signedBytes(bytes), offsets };
}

export function joinedRuns(items: ArrayLike<Uint8Array>): ByteRuns {
  const offsets = new Int32Array(items.length + 1);
  for (let index = 0; index < items.length; index++) {
    offsets[index + 1] = offsets[index] + items[index].length;
  }
  const values = new Int8Array(offsets[items.length]);
  for (let index = 0; index < items.length; index++) {
    values.set(items[index], offsets[index]);
  }
  return { form: 'bytes', values, offsets };
}

export function mapRuns<T>({ values, offsets }: ByteRuns, read: (bytes: Uint8Array) => T): T[] {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.length);
  return Array.from({ length: offsets.length - 1 }, (_, index) =>
    read(bytes.subarray(offsets[index], offsets[index + 1])),
  );
}

export function texts(items: string[]): ByteRuns {
  const encoder = new TextEncoder();
  const joined = items.join('');
  const bytes = encoder.encode(joined);
  if (bytes.length !== joined.length) {
    return joinedRuns(items.map((item) => encoder.encode(item)));
  }
  const offsets = new Int32Array(items.length + 1);
  for (let index = 0; index < items.length; index++) {
    offsets[index + 1] = offsets[index] + items[index].length;
  }
  return { form: 'bytes', values: signedBytes(bytes), offsets };
}
