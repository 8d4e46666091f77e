import type { FileMetaData, SchemaElement } from 'hyparquet';
import { parquetMetadata } from 'hyparquet/src/metadata.js';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import { WarpError } from '../../error.js';
import { type RandomAccess, readChecked, startsWith, viewOf } from '../bytes.js';
import { type RawChunk, type Statistics, trustedStatistics } from './statistics.js';

/** The first read from the end, which holds most footers whole. */
const TAIL_BYTES = 1 << 15;
const TRAILER_BYTES = 8;

/** The Thrift fields of the footer that lead to statistics: row groups, and column orders. */
interface RawFooter {
  field_4: { field_1: { field_3?: RawChunk }[] }[];
  field_7?: { field_1?: object }[];
}

export class Footer {
  readonly metadata: FileMetaData;
  readonly #bytes: Uint8Array;
  #raw: RawFooter | undefined;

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

  /** Returns what is known of one leaf in each row group. */
  statistics(leaf: number, element: SchemaElement, sqlType: string): Statistics[] {
    this.#raw ??= deserializeTCompactProtocol({
      view: viewOf(this.#bytes),
      offset: 0,
    }) as unknown as RawFooter;
    const writer = this.metadata.created_by ?? '';
    const subject = {
      writer,
      element,
      sqlType,
      hasTypeOrder: !!this.#raw.field_7?.[leaf]?.field_1,
    };
    return this.#raw.field_4.map((group) =>
      trustedStatistics(group.field_1[leaf].field_3, subject),
    );
  }
}
