// The plain values that a table's columns hold, with those inside nested columns among them.

import type { Field } from 'warpsql';
import { quoteName, quoteText } from './queries.js';

export interface Column {
  label: string;
  /** SQL for the value. */
  sql: string;
  type: string;
}

export function plainColumn(name: string, type: string): Column {
  return { label: name, sql: quoteName(name), type };
}

/** A struct gives its fields, and a list or a map its length. */
export function columnsOf(fields: Field[]): Column[] {
  return fields.flatMap(({ name, type }) => flatten(plainColumn(name, type)));
}

function flatten(column: Column): Column[] {
  const { label, sql, type } = column;
  if (type.endsWith(']') || type.startsWith('MAP(')) {
    const length = type.endsWith(']') ? 'len' : 'cardinality';
    return [{ label: `length of ${label}`, sql: `${length}(${sql})`, type: 'BIGINT' }];
  }
  if (!type.startsWith('STRUCT(')) {
    return [column];
  }
  return fieldsOf(type.slice('STRUCT('.length, -1)).flatMap((field) =>
    flatten({
      label: `${label}.${field.name}`,
      sql: `struct_extract(${sql}, ${quoteText(field.name)})`,
      type: field.type,
    }),
  );
}

/** Reads a list such as `a INTEGER, "b c" DECIMAL(4,2)`. Fields without names are left out. */
function fieldsOf(list: string): Field[] {
  const declarations = [''];
  let depth = 0;
  for (const [token] of list.matchAll(/"[^"]*"|'[^']*'|./gs)) {
    depth += Number(token === '(') - Number(token === ')');
    if (token === ',' && depth === 0) {
      declarations.push('');
    } else {
      declarations[declarations.length - 1] += token;
    }
  }
  return declarations.flatMap((declaration) => {
    const [, quoted, plain, type] = declaration.match(/^ ?(?:"((?:[^"]|"")*)"|(\w+)) (.+)$/s) ?? [];
    return type ? [{ name: plain ?? quoted.replaceAll('""', '"'), type }] : [];
  });
}
