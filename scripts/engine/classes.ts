// Makes each class define itself when its constructor first runs.
//
// TeaVM defines them all at start-up, from one table. Most are not needed for a first answer, and
// a method that lies inside a function costs the host far less to load than one at the top level.

import { countUses, declareFunction, type Piece, type Routine } from './piece.js';
import type { JavaClass, Program, VirtualMethod } from './program.js';

/** Their constructors have nothing to do. */
const WITHOUT_FIELDS = ['jl_Object', 'jl_Record'];

export function withLazyClasses(program: Program): Program {
  const { pieces, classes } = program;
  const movable = findMovableMethods(program);
  const defining = (piece: Piece): Piece => {
    const owner = piece.owner ?? '';
    const javaClass = piece.kind === 'declaration' && classes.get(owner);
    if (!javaClass) {
      return piece;
    }
    const definition = writeDefinition(owner, javaClass, isThrowable(owner, classes), movable);
    const defaults = setsAllFields(owner, javaClass) ? '' : piece.routine?.body;
    const body = definition + (defaults ?? callParent(javaClass));
    return declareFunction(owner, { parameters: [], body });
  };
  return {
    ...program,
    pieces: pieces.filter(({ owner = '' }) => !movable.has(owner)).map(defining),
  };
}

/** Returns the functions that nothing uses but one class, as a virtual method. */
function findMovableMethods({ pieces, classes, splitPoints }: Program): Map<string, Routine> {
  const uses = countUses(pieces);
  const targets = new Set<string>();
  for (const { target } of [...classes.values()].flatMap(({ methods }) => methods)) {
    if (target) {
      targets.add(target);
      uses.set(target, (uses.get(target) ?? 0) + 1);
    }
  }
  const movable = new Map<string, Routine>();
  for (const { owner = '', routine } of pieces) {
    if (routine && !splitPoints.has(owner) && targets.has(owner) && uses.get(owner) === 1) {
      movable.set(owner, routine);
    }
  }
  return movable;
}

function writeDefinition(
  owner: string,
  { name, parent, interfaces, modifiers, initializer, methods, enumConstants }: JavaClass,
  isThrowable: boolean,
  movable: Map<string, Routine>,
): string {
  const values = [
    owner,
    parent ?? 'null',
    `[${interfaces.join()}]`,
    `{${methods.map((method) => writeMethod(method, movable)).join(',\n')}}`,
  ];
  if (enumConstants) {
    values.push(
      `{ modifiers: ${modifiers}, clinit: ${initializer}, enumConstants: ${enumConstants} }`,
    );
  } else if (isThrowable && name) {
    // No other class is named in a message.
    values.push(`{ name: ${name} }`);
  }
  return `if (!${owner}[$rt_meta]) $rt_defineClass(${values.join(', ')});`;
}

function writeMethod(
  { property, code, target = '' }: VirtualMethod,
  movable: Map<string, Routine>,
): string {
  const routine = movable.get(target);
  if (!routine) {
    return `${property}: ${code}`;
  }
  const [receiver, ...parameters] = routine.parameters;
  return `${property}(${parameters.join()}) { let ${receiver} = this; ${routine.body} }`;
}

/** Each field of a record or a lambda is set as it is made, so none needs a default value. */
function setsAllFields(owner: string, { parent }: JavaClass): boolean {
  return parent === 'jl_Record' || owner.includes('$lambda$');
}

function callParent({ parent }: JavaClass): string {
  return parent && !WITHOUT_FIELDS.includes(parent) ? `${parent}.call(this);` : '';
}

function isThrowable(owner: string | undefined, classes: Map<string, JavaClass>): boolean {
  return (
    owner !== undefined &&
    (owner === 'jl_Throwable' || isThrowable(classes.get(owner)?.parent, classes))
  );
}
