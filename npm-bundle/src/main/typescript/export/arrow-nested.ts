// Lays out lists, arrays, maps, structs and unions as Arrow has them.

import { Type, UnionMode } from '@uwdata/flechette/src/constants.js';
import { WarpError } from '../error.js';
import { type Body, bitmap } from '../load/arrow/ipc.js';
import type { NestedData } from '../protocol.js';
import type { ResultColumn } from '../result/column.js';
import { gather } from './gather.js';

/** Arrow's tags are signed bytes. */
const MAX_UNION_MEMBERS = 128;

export interface ArrowField {
  name: string;
  type: object;
  nullable: boolean;
}

type AddColumn = (column: ResultColumn, numRows: number) => ArrowField;

/** Adds a column's validity bitmap, and then its other buffers. */
export function addNode(
  body: Body,
  column: ResultColumn,
  numRows: number,
  buffers: ArrayBufferView[],
): void {
  const nullCount = column.data.nulls?.reduce((sum, flag) => sum + flag, 0) ?? 0;
  const validity = bitmap(nullCount > 0 ? numRows : 0, (row) => !column.isNull(row));
  body.add(numRows, nullCount, [validity, ...buffers]);
}

/** Adds a nested column with its children, and returns its type. */
export function addNested(
  body: Body,
  column: ResultColumn,
  numRows: number,
  addColumn: AddColumn,
): object {
  const { kind, childRows, offsets = new Int32Array(1) } = column.data.nested as NestedData;
  const addChildren = () => column.children.map((child) => addColumn(child, childRows));
  switch (kind) {
    case 'list':
      addNode(body, column, numRows, [offsets]);
      return { typeId: Type.List, children: [{ ...addChildren()[0], name: 'item' }] };
    case 'array': {
      // A NULL takes as much room in the child as a value does.
      const stride = Number(column.type.slice(column.type.lastIndexOf('[') + 1, -1));
      const items = new Int32Array(numRows * stride).map((_, item) => {
        const row = Math.floor(item / stride);
        return column.isNull(row) ? -1 : offsets[row] + (item % stride);
      });
      addNode(body, column, numRows, []);
      const child = addColumn(gather(column.children[0], items), items.length);
      return { typeId: Type.FixedSizeList, stride, children: [{ ...child, name: 'item' }] };
    }
    case 'map': {
      addNode(body, column, numRows, [offsets]);
      body.add(childRows, 0, [new Uint8Array()]);
      const [key, value] = addChildren();
      const children = [
        { ...key, name: 'key', nullable: false },
        { ...value, name: 'value' },
      ];
      const entries = { name: 'entries', type: { typeId: Type.Struct, children }, nullable: false };
      return { typeId: Type.Map, keysSorted: false, children: [entries] };
    }
    case 'struct':
      addNode(body, column, numRows, []);
      return { typeId: Type.Struct, children: addChildren() };
    case 'union': {
      if (column.children.length > MAX_UNION_MEMBERS) {
        throw new WarpError('OVERFLOW', `"${column.name}" has more members than Arrow's unions`);
      }
      // A union has no validity of its own, so a NULL is a NULL of its first member.
      body.add(numRows, 0, [new Int8Array(column.data.values.subarray(0, numRows))]);
      const typeIds = column.children.map((_, member) => member);
      return { typeId: Type.Union, mode: UnionMode.Sparse, typeIds, children: addChildren() };
    }
  }
}
