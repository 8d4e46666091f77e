// Which of a footer's statistics may be believed. A wrong one would lose rows without a sign.

import type { SchemaElement } from 'hyparquet';

/** The Thrift fields of a ColumnMetaData. hyparquet would turn the bounds into rounded values. */
export interface RawChunk {
  /** The encodings. */
  field_2?: number[];
  /** The number of values, NULLs included. */
  field_5?: bigint;
  field_12?: {
    /** The greatest and the least value, compared as signed whatever the type. */
    field_1?: Uint8Array;
    field_2?: Uint8Array;
    /** The number of NULLs. */
    field_3?: bigint;
    /** The greatest and the least value, in the column's order. */
    field_5?: Uint8Array;
    field_6?: Uint8Array;
  };
}

export interface Statistics {
  least: Uint8Array | undefined;
  greatest: Uint8Array | undefined;
  /** -1 if it is not known. */
  nullCount: number;
}

export interface Subject {
  writer: string;
  element: SchemaElement;
  sqlType: string;
  /** Whether the footer says that the newer bounds follow the order of the column's type. */
  hasTypeOrder: boolean;
}

const DICTIONARY_ENCODINGS = [2, 8];

export function trustedStatistics(chunk: RawChunk | undefined, subject: Subject): Statistics {
  const { writer, element, sqlType } = subject;
  const raw = chunk?.field_12 ?? {};
  const isDictionary = chunk?.field_2?.some((code) => DICTIONARY_ENCODINGS.includes(code));
  // For a categorical column, fastparquet writes the first and the last category in their own order.
  if (isDictionary && writer.startsWith('fastparquet')) {
    return { least: undefined, greatest: undefined, nullCount: -1 };
  }
  const sortsAsSigned = !element.type?.endsWith('BYTE_ARRAY') && !sqlType.startsWith('U');
  const [least, greatest] = [
    [raw.field_6, raw.field_2],
    [raw.field_5, raw.field_1],
  ].map(([newer, older]) => {
    const bound = sortsAsSigned ? (newer ?? older) : sortsRightly(subject) ? newer : undefined;
    return bound && isUsable(bound, subject) ? bound : undefined;
  });
  const nullCount = Number(raw.field_3 ?? -1);
  const mostNulls = Number(chunk?.field_5) - (least && greatest ? 1 : 0);
  // Arrow's C++ library left the NULLs of a dictionary array uncounted.
  const miscounts = isDictionary && isBefore(writer, 'parquet-cpp(-arrow)?', 6, 0);
  const isPossible = nullCount >= 0 && nullCount <= mostNulls;
  return { least, greatest, nullCount: isPossible && !miscounts ? nullCount : -1 };
}

/** Text, decimals in bytes and unsigned numbers were long compared as signed bytes or words. */
function sortsRightly({ writer, sqlType, hasTypeOrder }: Subject): boolean {
  return (
    hasTypeOrder &&
    !isBefore(writer, 'parquet-mr', 1, 10) &&
    !isBefore(writer, 'parquet-cpp', 1, 3) &&
    !(sqlType.startsWith('DECIMAL') && isBefore(writer, 'parquet-cpp(-arrow)?', 4, 0))
  );
}

/** A writer that gives no version is taken for an old one. */
function isBefore(writer: string, name: string, major: number, minor: number): boolean {
  const found = new RegExp(`^${name}(?: version (?<major>\\d+)\\.(?<minor>\\d+)| |$)`).exec(writer);
  if (!found) {
    return false;
  }
  const own = found.groups ?? {};
  return (Number(own.major ?? 0) - major || Number(own.minor ?? 0) - minor) < 0;
}

function isUsable(bound: Uint8Array, { element, sqlType }: Subject): boolean {
  switch (element.type) {
    case 'INT32':
    case 'FLOAT':
      return bound.length === 4;
    case 'INT64':
    case 'DOUBLE':
      return bound.length === 8;
    case 'BYTE_ARRAY':
      // A long text's bound may have been cut in the middle of a character.
      return sqlType === 'VARCHAR' && !new TextDecoder().decode(bound).includes('\ufffd');
    case 'FIXED_LEN_BYTE_ARRAY':
      return (
        sqlType.startsWith('DECIMAL') && bound.length === Math.min(16, element.type_length ?? 0)
      );
    default:
      return false;
  }
}
