// Turns columns into a Parquet schema, and their rows into the levels and values of its leaves.

import type { SchemaElement } from 'hyparquet';
import type { NestedData } from '../../protocol.js';
import { ResultColumn } from '../../result/column.js';
import { type Annotation, leafType } from './leaves.js';

/** One slot for each value, NULL and empty list of a leaf. */
export interface Slots {
  values: unknown[];
  definitionLevels: number[];
  repetitionLevels: number[];
}

/** Adds the slots that one row of a field has in one leaf. */
type Shredder = (slots: Slots, row: number, repetition: number) => void;

export interface Leaf {
  /** From the outermost field down to the leaf. */
  path: SchemaElement[];
  shred: Shredder;
}

export interface Field {
  /** The field and all those within it, depth first. */
  elements: SchemaElement[];
  leaves: Leaf[];
}

/** The levels of the field around one. */
interface Levels {
  definition: number;
  repetition: number;
}

export function describeColumn(column: ResultColumn, name: string): Field {
  return describe(column, name, { definition: 0, repetition: 0 }, 'OPTIONAL');
}

function describe(
  column: ResultColumn,
  name: string,
  outer: Levels,
  repetition_type: 'OPTIONAL' | 'REQUIRED',
): Field {
  const own = { ...outer, definition: outer.definition + Number(repetition_type === 'OPTIONAL') };
  const { nested } = column.data;
  const [annotation, content] = nested
    ? describeNested(column, nested, own)
    : describeFlat(column, own);
  return enclose(
    { name, repetition_type, ...annotation },
    content,
    (shred) => (slots, row, repetition) =>
      column.isNull(row)
        ? addSlot(slots, null, outer.definition, repetition)
        : shred(slots, row, repetition),
  );
}

function describeFlat(column: ResultColumn, own: Levels): [Annotation, Field[]] {
  const { annotation, value } = leafType(column);
  const shred: Shredder = (slots, row, repetition) =>
    addSlot(slots, value(row), own.definition, repetition);
  return [annotation, [{ elements: [], leaves: [{ path: [], shred }] }]];
}

function describeNested(
  column: ResultColumn,
  { kind, offsets }: NestedData,
  own: Levels,
): [Annotation, Field[]] {
  if (!offsets) {
    const members = column.children.map((child, index) =>
      describe(child, child.name || `element${index + 1}`, own, 'OPTIONAL'),
    );
    // DuckDB writes a union as a struct whose first field, which has no name, is the tag.
    const tags = kind === 'union' ? [describe(tagsOf(column), '', own, 'OPTIONAL')] : [];
    return [{ num_children: tags.length + members.length }, [...tags, ...members]];
  }
  const inner = { definition: own.definition + 1, repetition: own.repetition + 1 };
  const [first, second] = column.children;
  const isMap = kind === 'map';
  const items = isMap
    ? [describe(first, 'key', inner, 'REQUIRED'), describe(second, 'value', inner, 'OPTIONAL')]
    : [describe(first, 'element', inner, 'OPTIONAL')];
  const repeated = enclose(
    { name: isMap ? 'key_value' : 'list', repetition_type: 'REPEATED', num_children: items.length },
    items,
    (shred) => (slots, row, repetition) => {
      if (offsets[row] === offsets[row + 1]) {
        addSlot(slots, null, own.definition, repetition);
      }
      for (let item = offsets[row]; item < offsets[row + 1]; item++) {
        shred(slots, item, item === offsets[row] ? repetition : inner.repetition);
      }
    },
  );
  const type = isMap ? 'MAP' : 'LIST';
  return [{ num_children: 1, converted_type: type, logical_type: { type } }, [repeated]];
}

function tagsOf({ data: { values }, timeZone }: ResultColumn): ResultColumn {
  return new ResultColumn({ name: '', type: 'UTINYINT', values }, timeZone);
}

function enclose(
  element: SchemaElement,
  fields: Field[],
  wrap: (shred: Shredder) => Shredder,
): Field {
  return {
    elements: [element, ...fields.flatMap((field) => field.elements)],
    leaves: fields
      .flatMap((field) => field.leaves)
      .map(({ path, shred }) => ({ path: [element, ...path], shred: wrap(shred) })),
  };
}

function addSlot(slots: Slots, value: unknown, definition: number, repetition: number): void {
  slots.values.push(value);
  slots.definitionLevels.push(definition);
  slots.repetitionLevels.push(repetition);
}
