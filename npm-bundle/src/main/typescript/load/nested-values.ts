// Gives types to arrays, objects and Maps, by taking each place inside them for a column.

import { ARRAY_TYPES, commonType, encodeArray, encodeCells, kindsOf } from './cells.js';
import type { Job } from './job.js';
import { jsonPiece } from './json-runs.js';
import { toJson } from './json-text.js';
import { counting, NESTED_RUN_VALUES, type Piece, type SourceType } from './parts.js';
import type { Cell, NumberArray } from './payload.js';
import { tagOf } from './snapshot.js';
import type { TypedColumn } from './values.js';

/** As in JSON, objects are maps if on average each has less than this share of all their keys. */
const MAP_DENSITY = 0.1;
const MAX_FIELDS = 10_000;

type Form = 'flat' | 'list' | 'map' | 'object';
type List = Cell[] | NumberArray;
type Fields = Record<string, Cell>;

/** The cells at one place. */
interface Place {
  type: SourceType;
  /** The number of its cells, with those at every depth inside them. */
  size: number;
  encode(start: number, end: number): Piece[];
}

/** Returns nothing for a column that mixes nested values with others. */
export function nestedColumn(name: string, cells: Cell[], job: Job): TypedColumn | undefined {
  const warnings = new Set<string>();
  const { type, size, encode } = placeOf(name, cells, (fault) =>
    warnings.add(`Column "${name}" has ${fault}`),
  );
  if (!type.children) {
    return undefined;
  }
  const runRows = Math.ceil(cells.length * Math.min(1, NESTED_RUN_VALUES / size));
  return {
    column: type,
    *read(column) {
      for (const warning of warnings) {
        job.warnings.add(warning);
      }
      for (let start = 0; start < cells.length; start += runRows) {
        yield { kind: 'rows', column, ...encode(start, start + runRows)[0] };
      }
    },
  };
}

export function withJsonText(cells: Cell[]): Cell[] {
  return cells.map((cell) => (cell === null || formOf(cell) === 'flat' ? cell : toJson(cell)));
}

function formOf(cell: Cell): Form {
  if (typeof cell !== 'object' || cell instanceof Date || cell instanceof Uint8Array) {
    return 'flat';
  }
  if (cell instanceof Map) {
    return 'map';
  }
  return Array.isArray(cell) || ArrayBuffer.isView(cell) ? 'list' : 'object';
}

type Warn = (fault: string) => void;

function placeOf(name: string, cells: Cell[], warn: Warn): Place {
  const present = cells.filter((cell) => cell !== null);
  const forms = new Set<Form>();
  for (const cell of present) {
    forms.add(formOf(cell));
  }
  const onlyHas = (...allowed: Form[]) => [...forms].every((form) => allowed.includes(form));
  if (onlyHas('flat')) {
    return flatPlace(name, cells, warn);
  }
  if (onlyHas('list')) {
    const lists = present as List[];
    const lengths = lists.map((list) => list.length);
    return nestedPlace(name, 'LIST', cells, lengths, [elementsOf(lists, warn)]);
  }
  if (!onlyHas('map', 'object')) {
    return jsonPlace(name, cells, warn);
  }
  const keys = forms.has('map') ? undefined : fieldNames(present as Fields[]);
  if (keys) {
    const field = (key: string) =>
      (present as Fields[]).map((object) => (Object.hasOwn(object, key) ? object[key] : null));
    const fields = keys.map((key) => placeOf(key, field(key), warn));
    return nestedPlace(name, 'STRUCT', cells, undefined, fields);
  }
  const parts: [Cell[], Cell[]] = [[], []];
  const lengths = present.map((map) => {
    const entries = map instanceof Map ? [...map] : Object.entries(map);
    for (const [key, value] of entries) {
      parts[0].push(key);
      parts[1].push(value);
    }
    return entries.length;
  });
  const places = parts.map((part) => placeOf('', part, warn));
  return nestedPlace(name, 'MAP', cells, lengths, places);
}

/** Returns nothing if the objects are better taken for maps, or their keys cannot be names. */
function fieldNames(objects: Fields[]): string[] | undefined {
  const keys = new Set<string>();
  let memberCount = 0;
  for (const object of objects) {
    for (const key of Object.keys(object)) {
      keys.add(key);
      memberCount++;
    }
  }
  const names = new Set(Array.from(keys, (key) => key.toLowerCase()));
  const areNames = names.size === keys.size && !names.has('');
  const isDense = memberCount >= MAP_DENSITY * objects.length * keys.size;
  return areNames && isDense && keys.size > 0 && keys.size <= MAX_FIELDS ? [...keys] : undefined;
}

/** Typed arrays of one class keep its type, and their numbers are never boxed. */
function elementsOf(lists: List[], warn: Warn): Place {
  const tag = tagOf(lists[0]);
  if (tag === 'Array' || lists.some((list) => tagOf(list) !== tag)) {
    const elements: Cell[] = [];
    for (const list of lists) {
      for (let index = 0; index < list.length; index++) {
        elements.push(list[index]);
      }
    }
    return placeOf('', elements, warn);
  }
  const type = ARRAY_TYPES[tag];
  const size = lists.reduce((sum, list) => sum + list.length, 0);
  const numbers = new (lists[0].constructor as Float64ArrayConstructor)(size);
  let filled = 0;
  for (const list of lists) {
    numbers.set(list as Float64Array, filled);
    filled += list.length;
  }
  return {
    type: { name: '', type },
    size,
    encode: (start, end) => [
      { entries: encodeArray(numbers.subarray(start, end), type), indexes: counting(end - start) },
    ],
  };
}

function flatPlace(name: string, cells: Cell[], warn: Warn): Place {
  const kinds = kindsOf(cells);
  const type = commonType(kinds);
  if (type === undefined) {
    return jsonPlace(name, cells, warn);
  }
  if (kinds.has('invalid')) {
    warn('invalid dates, which were read as NULL');
  }
  return {
    type: { name, type },
    size: cells.length,
    encode(start, end) {
      const [entries, indexes] = encodeCells(cells.slice(start, end), type);
      return [{ entries: type === '' ? undefined : entries, indexes }];
    },
  };
}

function jsonPlace(name: string, cells: Cell[], warn: Warn): Place {
  warn('values of mixed types inside it, which were read as JSON');
  return {
    type: { name, type: 'JSON' },
    size: cells.length,
    encode: (start, end) => [jsonPiece(cells.slice(start, end))],
  };
}

/** Takes the lengths of the lists or maps that are not NULL. A struct has one row in each child. */
function nestedPlace(
  name: string,
  type: string,
  cells: Cell[],
  lengths: number[] | undefined,
  children: Place[],
): Place {
  const presentBefore = runningSums(cells.map((cell) => Number(cell !== null)));
  const itemsBefore = lengths && runningSums(lengths);
  return {
    type: { name, type, children: children.map((child) => child.type) },
    size: children.reduce((sum, child) => sum + child.size, cells.length),
    encode(start, end) {
      const run = cells.slice(start, end);
      const [first, last] = [presentBefore[start], presentBefore[start + run.length]];
      const [from, to] = itemsBefore ? [itemsBefore[first], itemsBefore[last]] : [first, last];
      const values = itemsBefore?.slice(first, last + 1).map((offset) => offset - from);
      const parts = children.map((child) => child.encode(from, to));
      let count = 0;
      return [
        {
          entries: { form: 'nested', values: values ?? new Int32Array(), children: parts },
          indexes: new Int32Array(run.map((cell) => (cell === null ? -1 : count++))),
        },
      ];
    },
  };
}

function runningSums(counts: number[]): Int32Array {
  const sums = new Int32Array(counts.length + 1);
  counts.forEach((count, index) => {
    sums[index + 1] = sums[index] + count;
  });
  return sums;
}
