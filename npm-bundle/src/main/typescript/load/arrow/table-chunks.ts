// What is read of the tables of apache-arrow and Flechette. Where they differ, Flechette's goes first.

import { Type } from '@uwdata/flechette/src/constants.js';
import { bitmap } from './ipc.js';

export interface ForeignTable {
  schema: { fields: ForeignField[] };
  children?: { data: Chunk[] }[];
  batches?: { data: Chunk }[];
}

export interface ForeignField {
  name: string;
  type: ForeignType;
}

interface ForeignType {
  typeId: number;
  children?: ForeignField[] | null;
  dictionary?: ForeignType;
  indices?: ForeignType;
  [property: string]: unknown;
}

/** A part of a column: Flechette's Batch, or apache-arrow's Data. */
export interface Chunk {
  length: number;
  nullCount: number;
  /** In a slice, the first row's place in the bitmaps. The other buffers start at that row. */
  offset?: number;
  validity?: Uint8Array;
  nullBitmap?: Uint8Array;
  values?: ArrayBufferView;
  offsets?: ArrayBufferView;
  valueOffsets?: ArrayBufferView;
  sizes?: ArrayBufferView;
  typeIds?: ArrayBufferView;
  data?: Uint8Array[];
  variadicBuffers?: Uint8Array[];
  children?: Chunk[];
  dictionary?: { data: Chunk[] };
}

const EMPTY = new Uint8Array();

/** Returns a chunk's own buffers in the order of Arrow's format. Only views have variadic ones. */
export function buffersOf(
  typeId: number,
  chunk: Chunk,
): { fixed: ArrayBufferView[]; variadic?: Uint8Array[] } {
  const validity = chunk.nullCount > 0 ? bitsOf(chunk.validity ?? chunk.nullBitmap, chunk) : EMPTY;
  const offsets = chunk.offsets ?? chunk.valueOffsets;
  const values = chunk.values ?? EMPTY;
  switch (typeId) {
    case Type.Null:
    case Type.RunEndEncoded:
      return { fixed: [] };
    case Type.Bool:
      return { fixed: [validity, bitsOf(values as Uint8Array, chunk)] };
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Binary:
    case Type.LargeBinary:
      return { fixed: [validity, ...usedRuns(offsets as Offsets, values as Uint8Array, chunk)] };
    case Type.Utf8View:
    case Type.BinaryView:
      return { fixed: [validity, values], variadic: chunk.data ?? chunk.variadicBuffers ?? [] };
    case Type.List:
    case Type.LargeList:
    case Type.Map:
      return { fixed: [validity, offsets ?? EMPTY] };
    case Type.ListView:
    case Type.LargeListView:
      return { fixed: [validity, offsets ?? EMPTY, chunk.sizes ?? EMPTY] };
    case Type.Struct:
    case Type.FixedSizeList:
      return { fixed: [validity] };
    case Type.Union:
      return { fixed: [chunk.typeIds ?? EMPTY, ...(offsets ? [offsets] : [])] };
    default:
      return { fixed: [validity, values] };
  }
}

function bitsOf(bytes: Uint8Array | undefined, { offset = 0, length }: Chunk): Uint8Array {
  if (!bytes || offset % 8 === 0) {
    return (bytes ?? EMPTY).subarray(offset / 8, Math.ceil((offset + length) / 8));
  }
  return bitmap(length, (row) => ((bytes[(offset + row) >> 3] >> ((offset + row) & 7)) & 1) === 1);
}

type Offsets = Int32Array | BigInt64Array | undefined;

/** A slice has all the bytes of the column that it was cut from. This leaves only its own. */
function usedRuns(offsets: Offsets, bytes: Uint8Array, { length }: Chunk): ArrayBufferView[] {
  if (!offsets || length === 0) {
    return [new BigInt64Array(1), EMPTY];
  }
  const start = Number(offsets[0]);
  const shifted =
    offsets instanceof BigInt64Array
      ? offsets.subarray(0, length + 1).map((offset) => offset - BigInt(start))
      : offsets.subarray(0, length + 1).map((offset) => offset - start);
  return [shifted, bytes.subarray(start, Number(offsets[length]))];
}
