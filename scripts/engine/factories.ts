// Joins each Java constructor with the function that allocates for it, where that is its only
// caller. The host then has one function to load and to compile, not two.

import { countUses, declareFunction, type Piece } from './piece.js';
import type { Program } from './program.js';

/** TeaVM writes this form only for factories, which pass their parameters on in order. */
const FACTORY = /^\s*let (var_\d+) = (new \S+\(\));\s*([\w$]+)\(\1[\w, ]*\);\s*return \1;\s*$/;

export function withJoinedFactories(program: Program): Program {
  const uses = countUses(program.pieces);
  const byOwner = new Map(program.pieces.map((piece) => [piece.owner, piece]));
  const joined = new Set<string | undefined>();
  const pieces = program.pieces.map((factory) => {
    const [, , allocation, name] = factory.routine?.body.match(FACTORY) ?? [];
    const initializer = uses.get(name) === 1 ? byOwner.get(name) : undefined;
    if (!initializer?.routine || !runsToItsEnd(initializer)) {
      return factory;
    }
    joined.add(name);
    const [receiver, ...parameters] = initializer.routine.parameters;
    const body = `let ${receiver} = ${allocation}; ${initializer.routine.body} return ${receiver};`;
    return declareFunction(factory.owner as string, { parameters, body });
  });
  return { ...program, pieces: pieces.filter(({ owner }) => !joined.has(owner)) };
}

/** Also checks that the receiver is still in its variable then. */
function runsToItsEnd({ code, routine, assigned }: Piece): boolean {
  return !/\breturn\b/.test(code) && !assigned.has(routine?.parameters[0] ?? '');
}
