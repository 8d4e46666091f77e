import type { Field, Value, ValueOptions } from 'warpsql';
import { element } from './dom.js';

/** Values as they are shown: with every digit. */
export const EXACT_VALUES: ValueOptions = {
  bigint: 'bigint',
  decimal: 'string',
  timestamp: 'string',
};

export function isNumeric({ type }: { type: string }): boolean {
  return /^(\w+INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL\([\d,]+\))$/.test(type);
}

export function headerCell(field: Field, content: Node | string): HTMLElement {
  return element('th', { scope: 'col', title: field.type, class: alignment(field) }, content);
}

export function bodyRow(fields: Field[], values: Value[]): HTMLElement {
  const cells = values.map((value, index) => {
    const shown = value === null ? element('span', { class: 'muted' }, 'NULL') : describe(value);
    return element('td', { class: alignment(fields[index]) }, shown);
  });
  return element('tr', {}, ...cells);
}

/** A box that scrolls, by keyboard too. */
export function scroller(label: string, ...content: Node[]): HTMLElement {
  const attributes = { class: 'scroller', tabindex: '0', role: 'group', 'aria-label': label };
  return element('div', attributes, ...content);
}

export function grid(label: string, fields: Field[], rows: Value[][]): HTMLElement {
  const header = element('tr', {}, ...fields.map((field) => headerCell(field, field.name)));
  const body = element('tbody', {}, ...rows.map((row) => bodyRow(fields, row)));
  const table = element('table', {}, element('thead', {}, header), body);
  return scroller(label, table);
}

export function textColumn(name: string): Field {
  return { name, type: 'VARCHAR' };
}

export function numberColumn(name: string): Field {
  return { name, type: 'DOUBLE' };
}

function alignment(field: Field): string {
  return isNumeric(field) ? 'number' : '';
}

/** Writes a nested value much as SQL does. */
function describe(value: Value): string {
  if (value instanceof Uint8Array) {
    return `${value.length} bytes`;
  }
  if (Array.isArray(value)) {
    return `[${value.map(describe).join(', ')}]`;
  }
  if (value === null || typeof value !== 'object' || value instanceof Date) {
    return String(value ?? 'NULL');
  }
  const entries: [Value, Value][] = value instanceof Map ? [...value] : Object.entries(value);
  return `{${entries.map(([key, inner]) => `${describe(key)}: ${describe(inner)}`).join(', ')}}`;
}
