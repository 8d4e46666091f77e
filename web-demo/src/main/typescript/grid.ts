import type { Field, Value, ValueOptions } from 'warpsql';
import { element } from './dom.js';

/** Values as they are shown: with every digit. */
export const EXACT_VALUES: ValueOptions = {
  bigint: 'bigint',
  decimal: 'string',
  timestamp: 'string',
};

export function isNumeric({ type }: Field): boolean {
  return /INT$|INTEGER|FLOAT|DOUBLE|DECIMAL/.test(type);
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

/** A table that scrolls, by keyboard too. */
export function grid(fields: Field[], rows: Value[][]): HTMLElement {
  const header = element('tr', {}, ...fields.map((field) => headerCell(field, field.name)));
  const body = element('tbody', {}, ...rows.map((row) => bodyRow(fields, row)));
  const table = element('table', {}, element('thead', {}, header), body);
  return element('div', { class: 'scroller', tabindex: '0' }, table);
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

function describe(value: Value): string {
  return value instanceof Uint8Array ? `${value.length} bytes` : String(value);
}
