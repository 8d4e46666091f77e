// Turns a Table of apache-arrow or Flechette into Arrow streams, so that one reader serves both and
// IPC alike. Neither library is imported: the caller's copy may be of any version.

import { Type } from '@uwdata/flechette/src/constants.js';
import { WarpError } from '../../error.js';
import { Body, encodeStream } from './ipc.js';
import { buffersOf, type Chunk, type ForeignField, type ForeignTable } from './table-chunks.js';

/** Batches go into one stream, and so share its dictionaries, up to about this size. */
const STREAM_BYTES = 1 << 24;

/** A field with its type as Flechette's encoder takes it. */
interface Field {
  name: string;
  nullable: boolean;
  type: { typeId: number; children: Field[]; id?: number; dictionary?: Field['type'] };
}

/** The chunks of each dictionary that some batches use, by its type. */
type Dictionaries = Map<Field['type'], Chunk[]>;

export function* encodeTable(source: object): Generator<Uint8Array> {
  const table = source as ForeignTable;
  const ids = { next: 0 };
  const fields = table.schema.fields.map((field) => describe(field, ids));
  let records: Body[] = [];
  let dictionaries: Dictionaries = new Map();
  let size = 0;
  for (const chunks of batchesOf(table)) {
    const record = new Body();
    const used: Dictionaries = new Map();
    fields.forEach(({ type }, index) => {
      add(record, type, chunks[index], used);
    });
    if (size >= STREAM_BYTES || !extend(used, dictionaries)) {
      yield encodeStream(fields, encodeDictionaries(dictionaries), records);
      records = [];
      size = 0;
    }
    records.push(record);
    dictionaries = used;
    size += record.byteLength;
  }
  yield encodeStream(fields, encodeDictionaries(dictionaries), records);
}

/** The two libraries number types alike, but name some of their properties differently. */
function describe({ name, type }: ForeignField, ids: { next: number }): Field {
  if (type.dictionary && type.indices) {
    const [indices, dictionary] = [type.indices, type.dictionary].map(
      (part) => describe({ name, type: part }, ids).type,
    );
    const own = { typeId: Type.Dictionary, id: ids.next++, indices, dictionary, ordered: false };
    return { name, nullable: true, type: { ...own, children: dictionary.children } };
  }
  const { typeId, bitWidth, precision, scale, unit, timezone, mode } = type;
  const own = {
    ...{ typeId, bitWidth, precision, scale, unit, timezone, mode },
    signed: type.signed ?? type.isSigned,
    stride: type.stride ?? type.byteWidth ?? type.listSize,
    keysSorted: false,
    typeIds: type.typeIds,
    children: (type.children ?? []).map((child) => describe(child, ids)),
  };
  return { name, nullable: true, type: own };
}

/** Returns the chunks of each batch that has rows, one for each column. */
function batchesOf(table: ForeignTable): Chunk[][] {
  const { children } = table;
  if (!children) {
    // One RecordBatch of apache-arrow serves as a table.
    const batches = table.batches ?? [table as unknown as { data: Chunk }];
    return batches.filter(({ data }) => data.length > 0).map(({ data }) => data.children ?? []);
  }
  const columns = children.map(({ data }) => data.filter(({ length }) => length > 0));
  if (new Set(columns.map((chunks) => chunks.map(({ length }) => length).join())).size > 1) {
    throw new WarpError('BAD_INPUT', "The table's columns differ in the lengths of their batches");
  }
  return (columns[0] ?? []).map((_, batch) => columns.map((chunks) => chunks[batch]));
}

function add(body: Body, type: Field['type'], chunk: Chunk, used: Dictionaries): void {
  const { fixed, variadic } = buffersOf(type.typeId, chunk);
  body.add(chunk.length, chunk.nullCount, [...fixed, ...(variadic ?? [])]);
  if (variadic) {
    body.variadic.push(variadic.length);
  }
  if (type.dictionary) {
    used.set(type, chunk.dictionary?.data ?? []);
  } else {
    type.children.forEach((child, index) => {
      add(body, child.type, chunk.children?.[index] as Chunk, used);
    });
  }
}

/** Returns whether each dictionary starts with the earlier one, whose keys then hold for it too. */
function extend(later: Dictionaries, earlier: Dictionaries): boolean {
  return [...earlier].every(([type, chunks]) =>
    chunks.every((chunk, index) => chunk === later.get(type)?.[index]),
  );
}

/** A dictionary within the values of another goes before it. */
function encodeDictionaries(dictionaries: Dictionaries): Parameters<typeof encodeStream>[1] {
  return [...dictionaries].flatMap(([{ id = 0, dictionary }, chunks]) =>
    chunks.flatMap((chunk, index) => {
      const data = new Body();
      const inner: Dictionaries = new Map();
      add(data, dictionary as Field['type'], chunk, inner);
      return [...encodeDictionaries(inner), { id, isDelta: index > 0, data }];
    }),
  );
}
