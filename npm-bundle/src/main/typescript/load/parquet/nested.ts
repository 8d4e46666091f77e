// Reads a nested column as JSON text, through hyparquet's assembly of lists, maps and structs.

import type { ColumnMetaData, Compressors, DecodedArray, SchemaTree } from 'hyparquet';
import { assembleNested } from 'hyparquet/src/assemble.js';
import { readColumn } from 'hyparquet/src/column.js';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { getTreePath } from 'hyparquet/src/schema.js';
import { formatDate, formatTimestamp } from '../../result/format.js';
import { viewOf } from '../bytes.js';
import { jsonRuns } from '../json-runs.js';
import type { Rows } from '../parts.js';

export interface Leaf {
  metadata: ColumnMetaData;
  compressors: Compressors;
  bytes: Uint8Array;
}

const parsers = {
  ...DEFAULT_PARSERS,
  timestampFromMilliseconds: (millis: bigint) => formatTimestamp(millis, 3, ''),
  timestampFromMicroseconds: (micros: bigint) => formatTimestamp(micros, 6, ''),
  timestampFromNanoseconds: (nanos: bigint) => formatTimestamp(nanos, 9, ''),
  dateFromDays: formatDate,
};

export function readNested(
  root: SchemaTree,
  column: number,
  leaves: Leaf[],
  rowCount: number,
): Generator<Rows> {
  const values = new Map<string, DecodedArray>();
  for (const { metadata, compressors, bytes } of leaves) {
    const pathInSchema = metadata.path_in_schema;
    const schemaPath = getTreePath(root, pathInSchema);
    const { element } = schemaPath[schemaPath.length - 1];
    const { data } = readColumn(
      { view: viewOf(bytes), offset: 0 },
      { groupStart: 0, groupRows: rowCount, selectStart: 0, selectEnd: rowCount },
      { ...metadata, pathInSchema, schemaPath, element, compressors, parsers, utf8: true },
    );
    values.set(
      pathInSchema.join('.'),
      data.flatMap((page) => Array.from(page as ArrayLike<unknown>)),
    );
  }
  const tree = root.children[column];
  assembleNested(values, tree, parsers);
  const rows = values.get(tree.path.join('.'));
  if (rows?.length !== rowCount) {
    throw new Error(`column "${tree.element.name}" has another length than its row group`);
  }
  return jsonRuns(column, rowCount, (row) => rows[row]);
}
