// Drops the call of a class's initializer from the static methods that cannot tell if it has run.
//
// TeaVM starts every static method with that call. It is costly in a small method on cold code,
// and it builds tables that a query may never read.

import { declareFunction, isInitializer, type Piece } from './piece.js';
import type { Program } from './program.js';

const INITIALIZER_CALL = /[\w$]+_\$callClinit\(\);/g;

export function withoutIdleInitializers(program: Program): Program {
  const assigned = new Set(program.pieces.flatMap((piece) => [...piece.assigned]));
  const owners = program.pieces.map(({ owner = '' }) => owner);
  const staticFields = new Set(owners.filter((name) => assigned.has(name) && !isInitializer(name)));
  const pieces = program.pieces.map((piece) => {
    const { owner = '', routine } = piece;
    if (!routine?.body.match(INITIALIZER_CALL) || needsInitializer(piece, staticFields)) {
      return piece;
    }
    return declareFunction(owner, {
      ...routine,
      body: routine.body.replace(INITIALIZER_CALL, ';'),
    });
  });
  return { ...program, pieces };
}

/** Instance methods read static fields unchecked, so whatever makes an object must initialize. */
function needsInitializer({ owner = '', code, names }: Piece, staticFields: Set<string>): boolean {
  return (
    isInitializer(owner) ||
    owner.includes('__init_') ||
    /\bnew\b/.test(code) ||
    [...names].some((name) => staticFields.has(name))
  );
}
