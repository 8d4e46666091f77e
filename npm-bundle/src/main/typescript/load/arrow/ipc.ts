// Lays out buffers as the body of an Arrow record batch, which Flechette then frames.

import { Version } from '@uwdata/flechette/src/constants.js';
import { encodeIPC } from '@uwdata/flechette/src/encode/encode-ipc.js';

/** A record batch in the form that Flechette's encoder takes. */
export class Body {
  byteLength = 0;
  readonly nodes: { length: number; nullCount: number }[] = [];
  readonly regions: { offset: number; length: number }[] = [];
  readonly variadic: number[] = [];
  readonly buffers: Uint8Array[] = [];

  /** Adds a column, or a child of the last one. */
  add(length: number, nullCount: number, views: ArrayBufferView[]): void {
    this.nodes.push({ length, nullCount });
    for (const { buffer, byteOffset, byteLength } of views) {
      this.buffers.push(new Uint8Array(buffer, byteOffset, byteLength));
      this.regions.push({ offset: this.byteLength, length: byteLength });
      this.byteLength += Math.ceil(byteLength / 8) * 8;
    }
  }
}

export function encodeStream(
  fields: object[],
  dictionaries: { id: number; isDelta: boolean; data: Body }[],
  records: Body[],
): Uint8Array {
  const schema = { version: Version.V5, endianness: 0, fields };
  return encodeIPC({ schema, dictionaries, records }, { format: 'stream' }).finish() as Uint8Array;
}

export function bitmap(count: number, isSet: (row: number) => boolean): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(count / 8));
  for (let row = 0; row < count; row++) {
    bytes[row >> 3] |= Number(isSet(row)) << (row & 7);
  }
  return bytes;
}
