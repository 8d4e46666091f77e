// Finds the table in a JSON document, by the shapes in which APIs send one.

import type { JsonValue } from './document.js';

const MAX_DEPTH = 6;
const SAMPLED = 16;

/** An object with more members is data itself, and no wrapper. */
const MAX_WRAPPER_MEMBERS = 100;

/** What APIs call their rows. Such an array wins over a larger one of links or included records. */
const ROW_KEYS = /^(data|results?|items|records|rows|value|values|features|hits|observations)$/i;

/** What they call the list of names that goes with arrays of arrays. */
const NAME_KEYS = /^(columns|column_?names|cols|fields|headers?|meta|schema)$/i;

const PAGING_KEYS = /count|total|page|pagin|next|prev|limit|offset|status|success|more|meta|^ok$/i;

export interface Table {
  /**
   * - objects: an array with a value for each row, as the engine reads it
   * - features: GeoJSON's, whose properties become columns
   * - arrays: an array with an array for each row
   * - lines: such arrays one after another, with none around them
   * - columns: an object with an array for each column
   * - indexed: an object with an object for each column, by row number, as pandas writes
   * - keyed: an object with an object for each row
   */
  shape: 'objects' | 'features' | 'arrays' | 'lines' | 'columns' | 'indexed' | 'keyed';
  value: JsonValue;
  path: string[];
  parent: JsonValue | undefined;
}

/** Returns the tables in a document, the likeliest first, or none if the document is one row. */
export function findTables(root: JsonValue): Table[] {
  const weight = ({ value, path }: Table) => {
    const named = path.length === 0 || ROW_KEYS.test(value.name);
    return (named ? 2 ** 40 : 0) + value.end - value.start;
  };
  return [...tablesIn(root, [], undefined)].sort((a, b) => weight(b) - weight(a));
}

function* tablesIn(value: JsonValue, path: string[], parent?: JsonValue): Generator<Table> {
  const shape = shapeOf(value, parent);
  if (shape) {
    yield { shape, value, path, parent };
    return;
  }
  const children = value.first(MAX_WRAPPER_MEMBERS);
  for (const [index, child] of path.length < MAX_DEPTH ? children.entries() : []) {
    if (child.isNested && !NAME_KEYS.test(child.name)) {
      yield* tablesIn(child, [...path, value.isObject ? child.name : String(index)], value);
    }
  }
}

/** Returns nothing for a value that is no table itself, though it may hold one. */
export function shapeOf(value: JsonValue, parent?: JsonValue): Table['shape'] | undefined {
  const children = value.first(SAMPLED);
  return value.isArray ? arrayShape(value, children, parent) : objectShape(children, parent);
}

function arrayShape(value: JsonValue, elements: JsonValue[], parent?: JsonValue) {
  const present = elements.filter((element) => element.isNested || `${element}` !== 'null');
  if (present.length === 0) {
    return ROW_KEYS.test(value.name) || isEnvelope(parent, value) ? 'objects' : undefined;
  }
  if (present.every((element) => element.isObject)) {
    const [first] = present;
    const isFeature = first.child('properties') ?? first.child('attributes');
    const isGeo = value.name === 'features' || `${first.child('type')}` === 'Feature';
    return isFeature && isGeo ? 'features' : 'objects';
  }
  // Lists of nothing but lists are coordinates, or the like.
  const hasCells = present[0].first(SAMPLED).some((cell) => !cell.isArray) || parent === undefined;
  return hasCells && present.every((element) => element.isArray) ? 'arrays' : undefined;
}

/** Returns whether a list has nothing beside it but what describes a page of results. */
function isEnvelope(parent: JsonValue | undefined, list: JsonValue): boolean {
  const others = parent?.first(SAMPLED).filter((member) => member.start !== list.start) ?? [];
  return others.every((member) => PAGING_KEYS.test(member.name));
}

function objectShape(members: JsonValue[], parent?: JsonValue) {
  const arrays = members.filter((member) => member.isArray);
  if (arrays.length > 0) {
    return areColumns(arrays, members.length, parent) ? 'columns' : undefined;
  }
  if (members.length === 0 || !members.every((member) => member.isObject)) {
    return undefined;
  }
  const keys = members.map((member) => member.first(SAMPLED).map(({ name }) => name));
  const [firstKeys] = keys;
  if (firstKeys.length > 0 && firstKeys.every((key) => /^\d+$/.test(key))) {
    return 'indexed';
  }
  const shared = (own: string[]) => own.filter((key) => firstKeys.includes(key)).length;
  const alike = keys.every((own) => 2 * shared(own) > Math.min(own.length, firstKeys.length));
  return members.length > 1 && alike ? 'keyed' : undefined;
}

/** One list among other members is a row's own, such as its tags. */
function areColumns(arrays: JsonValue[], memberCount: number, parent?: JsonValue): boolean {
  const isWholeFile = parent === undefined && memberCount === 1 && arrays[0].first(1).length > 0;
  const isPlain = (array: JsonValue) => array.first(SAMPLED).every((cell) => !cell.isNested);
  const isKnown = ({ name }: JsonValue) => ROW_KEYS.test(name) || NAME_KEYS.test(name);
  // Among other columns, one may have nested values.
  const fits =
    arrays.every(isPlain) ||
    (arrays.length === memberCount && arrays.some(isPlain) && !arrays.some(isKnown));
  if (!(arrays.length > 1 || isWholeFile) || !fits) {
    return false;
  }
  const [length, ...others] = new Set(arrays.map(lengthOf));
  return others.length === 0 && length > (arrays.length === memberCount ? 0 : 1);
}

export function lengthOf(array: JsonValue): number {
  let length = 0;
  for (const _ of array.children()) {
    length++;
  }
  return length;
}

/** Returns the names that a member beside an array of arrays gives, as strings or in objects. */
export function namesBeside(parent: JsonValue | undefined, width: number): JsonValue[] | undefined {
  for (const member of parent?.isObject ? parent.first(MAX_WRAPPER_MEMBERS) : []) {
    if (NAME_KEYS.test(member.name) || member.name === 'view') {
      const names = member.isArray
        ? member.first(width + 1).map(nameIn)
        : namesBeside(member, width);
      if (names?.length === width && names.every((name) => name?.isString)) {
        return names as JsonValue[];
      }
    }
  }
  return undefined;
}

function nameIn(column: JsonValue): JsonValue | undefined {
  return column.isObject
    ? (column.child('name') ?? column.child('id') ?? column.child('label'))
    : column;
}
