import type { TextData } from '../protocol.js';

/** Up to this size, one call of the decoder for all texts costs less than a few calls for some. */
const DECODE_AT_ONCE_BYTES = 1 << 16;

/** The texts of a result column, each decoded when it is first read. */
export class Texts {
  readonly #data: TextData;
  readonly #decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  readonly #decoded: (string | undefined)[];
  /** All texts end to end, if they are few and ASCII, so that byte offsets index it. */
  readonly #ascii: string | undefined;

  constructor(data: TextData) {
    this.#data = data;
    this.#decoded = new Array(data.offsets.length - 1);
    if (data.bytes.length <= DECODE_AT_ONCE_BYTES) {
      const all = this.#decoder.decode(data.bytes);
      this.#ascii = all.length === data.bytes.length ? all : undefined;
    }
  }

  get(index: number): string {
    this.#decoded[index] ??= this.#decode(index);
    return this.#decoded[index];
  }

  #decode(index: number): string {
    const start = this.#data.offsets[index];
    const end = this.#data.offsets[index + 1];
    return (
      this.#ascii?.slice(start, end) ?? this.#decoder.decode(this.#data.bytes.subarray(start, end))
    );
  }
}
