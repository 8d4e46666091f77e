// Reads a nested column. The levels of its leaves become the offsets and indexes of its lists, maps
// and structs, and their values are decoded as those of flat columns are.

import type { Job } from '../job.js';
import { jsonPiece } from '../json-runs.js';
import { NESTED_RUN_VALUES, type Piece, type Rows } from '../parts.js';
import { type Field, type Levels, partsOf } from './fields.js';
import { jsonValues } from './json-values.js';
import { Leaf, type Slots, type StoredChunk } from './leaf.js';

/** Each leaf's slots for one run of rows. */
type Run = Map<Field, Slots[]>;

/** Takes the chunks of the column's leaves, in the order of the schema. */
export function* readNested(
  column: number,
  field: Field,
  chunks: StoredChunk[],
  rowCount: number,
  job: Job,
): Generator<Rows> {
  const asJson = job.options.nestedAsJson;
  const fields = leavesOf(field);
  const leaves = fields.map((leaf, index) => new Leaf(leaf, chunks[index], asJson, job));
  const slotCount = chunks.reduce((sum, { metadata }) => sum + Number(metadata.num_values), 1);
  const runRows = Math.ceil(rowCount * Math.min(1, Math.abs(NESTED_RUN_VALUES / slotCount)));
  for (let start = 0; start < rowCount; start += runRows) {
    const count = Math.min(runRows, rowCount - start);
    const run = new Map(fields.map((leaf, index) => [leaf, leaves[index].take(count)]));
    const pieces = assemble(field, { definition: 0, repetition: 0 }, run, asJson);
    const [piece] = asJson ? [jsonPiece(jsonValues(field, pieces))] : pieces;
    yield { kind: 'rows', column, ...piece };
  }
  if (leaves.some((leaf) => leaf.hasMore())) {
    throw new Error(`column "${field.name}" has another length than its row group`);
  }
}

function leavesOf(field: Field): Field[] {
  const parts = partsOf(field);
  return parts.length > 0 ? parts.flatMap(leavesOf) : [field];
}

/** Returns a field's values: one for each time that what lies around it is present. */
function assemble(field: Field, around: Levels, run: Run, forJson: boolean): Piece[] {
  const children = partsOf(field);
  const pages = run.get(leavesOf(field)[0]) as Slots[];
  if (children.length === 0) {
    return pages.map((slots) => leafPiece(slots, around, field.levels));
  }
  const { indexes, offsets } = structure(pages, around, field);
  const inner = field.items ?? field.levels;
  const parts = children.map((child) => assemble(child, inner, run, forJson));
  if (field.tag && !forJson) {
    const [tags, ...members] = parts;
    return [{ entries: { form: 'nested', values: numbersOf(tags), children: members }, indexes }];
  }
  const pieces: Piece[] = [
    { entries: { form: 'nested', values: offsets, children: parts }, indexes },
  ];
  return field.variant && !forJson ? [jsonPiece(jsonValues(field, pieces))] : pieces;
}

function numbersOf(pieces: Piece[]): Int32Array {
  return Int32Array.from(
    pieces.flatMap(({ entries, indexes }) =>
      Array.from(indexes, (at) => entries?.values[at] ?? -1),
    ),
  );
}

function leafPiece({ entries, indexes, definitions }: Slots, around: Levels, own: Levels): Piece {
  if (indexes.length === definitions.length) {
    return { entries, indexes };
  }
  const rows = new Int32Array(definitions.length);
  let count = 0;
  let value = 0;
  for (const definition of definitions) {
    if (definition >= around.definition) {
      rows[count++] = definition === own.definition ? indexes[value++] : -1;
    }
  }
  return { entries, indexes: rows.subarray(0, count) };
}

/** Finds, in the slots of any one of a field's leaves, its NULLs and where its lists start. */
function structure(pages: Slots[], around: Levels, { levels, items }: Field) {
  const slotCount = pages.reduce((sum, { definitions }) => sum + definitions.length, 0);
  const indexes = new Int32Array(slotCount);
  const offsets = new Int32Array(items ? slotCount + 1 : 0);
  let count = 0;
  let present = 0;
  let itemCount = 0;
  for (const { definitions, repetitions } of pages) {
    for (let slot = 0; slot < definitions.length; slot++) {
      const definition = definitions[slot];
      const repetition = repetitions[slot];
      if (repetition <= around.repetition && definition >= around.definition) {
        indexes[count++] = definition >= levels.definition ? present++ : -1;
      }
      if (items) {
        itemCount += Number(repetition <= items.repetition && definition >= items.definition);
        offsets[present] = itemCount;
      }
    }
  }
  return { indexes: indexes.subarray(0, count), offsets: offsets.subarray(0, present + 1) };
}
