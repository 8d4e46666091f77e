import type { FileMetaData, SchemaElement } from 'hyparquet';
import { parquetMetadata } from 'hyparquet/src/metadata.js';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import { WarpError } from '../../error.js';
import { type RandomAccess, readChecked, startsWith, viewOf } from '../bytes.js';
import { joinedRuns, wordsOf } from '../entries.js';
import type { Physical } from './physical.js';

/** The first read from the end, which holds most footers whole. */
const TAIL_BYTES = 1 << 15;
const TRAILER_BYTES = 8;

/** The Thrift fields of a column chunk's Statistics, which hyparquet would turn into rounded values. */
interface RawStatistics {
  field_1?: Uint8Array;
  field_2?: Uint8Array;
  field_5?: Uint8Array;
  field_6?: Uint8Array;
}

export class Footer {
  readonly metadata: FileMetaData;
  readonly #bytes: Uint8Array;
  #statistics: (RawStatistics | undefined)[][] | undefined;

  private constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.metadata = parquetMetadata(bytes, { geoparquet: false });
  }

  static async read(file: RandomAccess): Promise<Footer> {
    const tail = await file.read(Math.max(0, file.size - TAIL_BYTES), file.size);
    if (startsWith(tail.subarray(-4), 'PARE')) {
      throw new WarpError('UNSUPPORTED', 'An encrypted Parquet file is not supported');
    }
    if (tail.length < TRAILER_BYTES || !startsWith(tail.subarray(-4), 'PAR1')) {
      throw new Error('it does not end with PAR1');
    }
    const length = viewOf(tail).getUint32(tail.length - TRAILER_BYTES, true) + TRAILER_BYTES;
    return new Footer(
      length <= tail.length
        ? tail.subarray(-length)
        : await readChecked(file, file.size - length, file.size),
    );
  }

  /** Returns a least and a greatest value for each row group, with indexes of -1 where unknown. */
  bounds(leaf: number, element: SchemaElement, sqlType: string): [Physical, Int32Array] {
    this.#statistics ??= deserializeTCompactProtocol({
      view: viewOf(this.#bytes),
      offset: 0,
    }).field_4.map((group: { field_1: { field_3?: { field_12?: RawStatistics } }[] }) =>
      group.field_1.map((chunk) => chunk.field_3?.field_12),
    ) as (RawStatistics | undefined)[][];
    const isBytes = element.type?.endsWith('BYTE_ARRAY');
    // The older fields were compared as signed values, whatever the type.
    const olderAreRight = !isBytes && !sqlType.startsWith('U');
    const known: Uint8Array[] = [];
    const indexes = this.#statistics.flatMap((group) => {
      const { field_1: oldMax, field_2: oldMin, field_5: max, field_6: min } = group[leaf] ?? {};
      return [min ?? (olderAreRight && oldMin), max ?? (olderAreRight && oldMax)].map((bound) =>
        bound && isUsable(bound, element, sqlType) ? known.push(bound) - 1 : -1,
      );
    });
    const runs = joinedRuns(known);
    return [isBytes ? runs : wordsOf(runs.values), new Int32Array(indexes)];
  }
}

function isUsable(bound: Uint8Array, element: SchemaElement, sqlType: string): boolean {
  switch (element.type) {
    case 'INT32':
    case 'FLOAT':
      return bound.length === 4;
    case 'INT64':
    case 'DOUBLE':
      return bound.length === 8;
    case 'BYTE_ARRAY':
      // A long text's bound may have been cut in the middle of a character.
      return sqlType === 'VARCHAR' && isUtf8(bound);
    case 'FIXED_LEN_BYTE_ARRAY':
      return (
        sqlType.startsWith('DECIMAL') && bound.length === Math.min(16, element.type_length ?? 0)
      );
    default:
      return false;
  }
}

function isUtf8(bytes: Uint8Array): boolean {
  return !new TextDecoder().decode(bytes).includes('\ufffd');
}
