// Reads a nested column as JSON text. Its lists, maps and structs are put together from the levels
// of its leaves, whose values are decoded as those of flat columns are.

import type { SchemaTree } from 'hyparquet';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decodeVariantColumn } from 'hyparquet/src/variant.js';
import { formatDate, formatTimestamp } from '../../result/format.js';
import type { Job } from '../job.js';
import { jsonRuns } from '../json-runs.js';
import type { Rows } from '../parts.js';
import { Leaf, type StoredChunk } from './leaf.js';

const VARIANT_PARSERS = {
  ...DEFAULT_PARSERS,
  timestampFromMilliseconds: (millis: bigint) => formatTimestamp(millis, 3, ''),
  timestampFromMicroseconds: (micros: bigint) => formatTimestamp(micros, 6, ''),
  timestampFromNanoseconds: (nanos: bigint) => formatTimestamp(nanos, 9, ''),
  dateFromDays: formatDate,
};

/** A field of the schema, with the levels at which it is present and at which it repeats. */
interface Field {
  tree: SchemaTree;
  definition: number;
  repetition: number;
  /** The parts of a VARIANT are given to hyparquet as plain objects and bytes. */
  inVariant: boolean;
  children: Field[];
  leaves: Leaf[];
}

/** Takes the chunks of the column's leaves, in the order of the schema. */
export function* readNested(
  column: number,
  tree: SchemaTree,
  chunks: StoredChunk[],
  rowCount: number,
  job: Job,
): Generator<Rows> {
  const unused = [...chunks];
  const describe = (
    own: SchemaTree,
    parent: Omit<Field, 'tree' | 'children' | 'leaves'>,
  ): Field => {
    const { repetition_type: repeats, logical_type: logical } = own.element;
    const levels = {
      definition: parent.definition + Number(repeats !== 'REQUIRED'),
      repetition: parent.repetition + Number(repeats === 'REPEATED'),
      inVariant: parent.inVariant || logical?.type === 'VARIANT',
    };
    const children = own.children.map((child) => describe(child, levels));
    const leaves =
      children.length > 0
        ? children.flatMap((child) => child.leaves)
        : [new Leaf(own, unused.shift() as StoredChunk, levels, job)];
    return { tree: own, ...levels, children, leaves };
  };
  const field = describe(tree, { definition: 0, repetition: 0, inVariant: false });
  yield* jsonRuns(column, rowCount, () => readField(field, readContent));
  if (field.leaves.some((leaf) => leaf.hasSlot())) {
    throw new Error(`column "${tree.element.name}" has another length than its row group`);
  }
}

/** Reads a field's next occurrence: its content, null, or an array if it repeats. */
function readField(field: Field, read: (field: Field) => unknown): unknown {
  const [leader] = field.leaves;
  const repeats = field.tree.element.repetition_type === 'REPEATED';
  if (leader.definition() < field.definition) {
    for (const leaf of field.leaves) {
      leaf.take();
    }
    return repeats ? [] : null;
  }
  if (!repeats) {
    return read(field);
  }
  const items = [read(field)];
  while (leader.hasSlot() && leader.repetition() === field.repetition) {
    items.push(read(field));
  }
  return items;
}

function readContent(field: Field): unknown {
  const { element } = field.tree;
  const [only] = field.children;
  if (!only) {
    return field.leaves[0].take(field.inVariant);
  }
  const annotation = element.logical_type?.type ?? element.converted_type ?? '';
  if (field.children.length === 1 && only.tree.element.repetition_type === 'REPEATED') {
    if (annotation.startsWith('MAP') && only.children.length === 2) {
      return new Map(readField(only, readChildren) as [unknown, unknown][]);
    }
    if (annotation === 'LIST' || annotation.startsWith('MAP')) {
      return readField(only, wrapsElement(only, element.name) ? readOnlyChild : readContent);
    }
  }
  const members = readChildren(field).map(
    (value, index) => [field.children[index].tree.element.name, value] as const,
  );
  if (!field.inVariant) {
    return new Map(members);
  }
  const parts = Object.fromEntries(members);
  return annotation === 'VARIANT' ? decodeVariantColumn(parts, VARIANT_PARSERS) : parts;
}

/** In the lists of older writers, which these signs tell, the repeated field is itself the element. */
function wrapsElement({ tree, children }: Field, listName: string): boolean {
  return (
    children.length === 1 &&
    children[0].tree.element.repetition_type !== 'REPEATED' &&
    !['array', `${listName}_tuple`].includes(tree.element.name)
  );
}

function readChildren({ children }: Field): unknown[] {
  return children.map((child) => readField(child, readContent));
}

function readOnlyChild({ children }: Field): unknown {
  return readField(children[0], readContent);
}
