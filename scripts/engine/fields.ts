// Names each field by its place in its object.
//
// TeaVM gives every field of the program a name of its own, and thousands of names compress badly.
// Two fields need different names only if one object has both.

import type { Program } from './program.js';

const NAMES = 'abcdefghijklmnopqrstuvwxyz';

/** A statement of the function in which TeaVM gives a class's fields their default values. */
const DEFAULT_VALUE = /\b(?:this|a)\.(\$[\w$]+) = /g;

/** Returns short names by TeaVM's, for a program that no pass has changed. Some fields get none. */
export function shortFieldNames({ pieces, classes }: Program): Record<string, string> {
  const declared = new Map<string, string[]>();
  for (const { owner = '', routine } of pieces) {
    if (routine && classes.has(owner)) {
      const fields = Array.from(routine.body.matchAll(DEFAULT_VALUE), ([, name]) => name);
      declared.set(owner, fields);
    }
  }
  const fieldsOf = (owner: string | undefined): string[] =>
    owner ? [...fieldsOf(classes.get(owner)?.parent), ...(declared.get(owner) ?? [])] : [];

  const names: Record<string, string> = {};
  for (const owner of classes.keys()) {
    for (const [place, field] of fieldsOf(owner).slice(0, NAMES.length).entries()) {
      names[field] ??= NAMES[place];
      if (names[field] !== NAMES[place]) {
        throw new Error(`TeaVM gave the name ${field} to more than one field`);
      }
    }
  }
  return names;
}
