// Chooses the chunk of each function, class and variable of the engine.

import type { Piece } from './piece.js';
import type { Program } from './program.js';

export const CORE = 'core';
export const EXTRAS = 'extras';

/**
 * Returns the chunk of each name that is used at all. A chunk has what can be reached from its
 * split points without passing one of another chunk, unless the core or the extras have it already.
 * What two later chunks share goes to the extras.
 */
export function place(program: Program, roots: string[]): Map<string, string> {
  const needs = findNeeds(program.pieces);
  const { splitPoints } = program;
  const reach = (starts: Iterable<string>, passes: (name: string) => boolean) => {
    const found = new Set(starts);
    for (const name of found) {
      for (const next of needs.get(name) ?? []) {
        if (needs.has(next) && passes(next)) {
          found.add(next);
        }
      }
    }
    return found;
  };
  const used = reach(['', ...roots], () => true);
  const pointsOf = (chunk: string) =>
    [...used].filter((name) => splitPoints.get(name)?.chunk === chunk);

  const homes = new Map<string, string>();
  const isFree = (name: string) => !homes.has(name) && !splitPoints.has(name);
  const claim = (chunk: string, starts: string[]) => {
    for (const name of reach(starts, isFree)) {
      homes.set(name, chunk);
    }
  };
  const later = new Set([...splitPoints.values()].map(({ chunk }) => chunk));
  later.delete(EXTRAS);

  claim(CORE, ['', ...roots]);
  claim(EXTRAS, pointsOf(EXTRAS));
  const reached = [...later].flatMap((chunk) => [...reach(pointsOf(chunk), isFree)]);
  claim(EXTRAS, repeated(reached));
  for (const chunk of later) {
    claim(chunk, pointsOf(chunk));
  }
  return homes;
}

/** Returns the names that each name needs. The empty name stands for the pieces without an owner. */
function findNeeds(pieces: Piece[]): Map<string, string[]> {
  const needs = new Map<string, string[]>(pieces.map(({ owner = '' }) => [owner, []]));
  for (const { owner = '', names, assigned } of pieces) {
    needs.get(owner)?.push(...names);
    // One module cannot assign to the variables of another, so a variable needs all who set it.
    for (const name of assigned) {
      needs.get(name)?.push(owner);
    }
  }
  return needs;
}

function repeated(names: string[]): string[] {
  const seen = new Set<string>();
  return names.filter((name) => seen.has(name) || !seen.add(name));
}
