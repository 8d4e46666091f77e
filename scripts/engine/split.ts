// Splits the engine into its core and its extras. See org.warpsql.common.Extras.

import { countUses, type Piece, REQUIRE_EXTRAS } from './piece.js';
import type { Program } from './program.js';

export interface Modules {
  /** Exports `sharedWithExtras`, beside what TeaVM's module does. */
  core: string;
  /** Its default export takes what the core shares, and adds the extras to it. */
  extras: string;
}

/** What the code written here calls, beside what the pieces do. */
const RUNTIME = [REQUIRE_EXTRAS, '$rt_addStrings'];

/** A name, unless it is that of a property. */
const NAME = /(?<![.\w$"])[\w$]+/g;

export function split(program: Program): Modules {
  const needed = findCore(program.pieces);
  const isCore = ({ owner }: Piece) => owner === undefined || needed.has(owner);
  const gated = program.pieces.filter((piece) => isCore(piece) && piece.isGated);
  const core = program.pieces.filter((piece) => isCore(piece) && !piece.isGated);
  const extras = program.pieces.filter((piece) => !isCore(piece));
  const later = [...extras, ...gated];
  checkGates(core, gated, needed);

  const coreStrings = new Set(core.flatMap((piece) => [...piece.strings]));
  const used = new Set([...RUNTIME, ...later.flatMap((piece) => [...piece.names])]);
  const shared = [...used].filter((name) => needed.has(name));
  // A variable that changes is shared as a function that reads it.
  const changing = new Set(core.flatMap((piece) => [...piece.assigned]));
  const given = shared.map((name) => (changing.has(name) ? `() => ${name}` : name));
  const readsThrough = (name: string) =>
    needed.has(name) && changing.has(name) ? `${name}()` : name;
  const uses = countUses(program.pieces);
  const pin = (pieces: Piece[]) => functionsUsedOnce(pieces, uses).join();
  return {
    core: [
      'var $gated = [];',
      ...gated.map(writeGate),
      write(core),
      writeStrings(program, (index) => coreStrings.has(index)),
      `export function sharedWithExtras() { return [$gated, ${given.join()}, ${pin(core)}]; }`,
    ].join('\n'),
    extras: [
      `export default function ([$gated, ${shared.join()}]) {`,
      write(extras).replace(NAME, readsThrough),
      ...gated.map(({ code }, index) =>
        `$gated[${index}] = ${code.replace(/^function [\w$]+/, 'function')};`.replace(
          NAME,
          readsThrough,
        ),
      ),
      writeStrings(program, (index) => !coreStrings.has(index)),
      `return [${pin(extras)}]; }`,
    ].join('\n'),
  };
}

/** Returns the variables and classes that can be reached without going into a gated method. */
function findCore(pieces: Piece[]): Set<string> {
  const byOwner = new Map<string | undefined, Piece[]>();
  const assigners = new Map<string, string[]>();
  for (const piece of pieces) {
    byOwner.set(piece.owner, [...(byOwner.get(piece.owner) ?? []), piece]);
    for (const name of piece.assigned) {
      assigners.set(name, assigners.get(name) ?? []);
      assigners.get(name)?.push(piece.owner ?? name);
    }
  }
  const needed = new Set<string | undefined>([undefined, ...RUNTIME]);
  for (const owner of needed) {
    const names = (byOwner.get(owner) ?? []).flatMap((piece) =>
      piece.isGated ? [] : [...piece.names],
    );
    // One module cannot assign to the variables of another.
    for (const name of [...names, ...(assigners.get(owner ?? '') ?? [])]) {
      if (byOwner.has(name)) {
        needed.add(name);
      }
    }
  }
  needed.delete(undefined);
  return needed as Set<string>;
}

function checkGates(core: Piece[], gated: Piece[], needed: Set<string>): void {
  for (const { owner, names } of core) {
    if (owner !== REQUIRE_EXTRAS && names.has(REQUIRE_EXTRAS)) {
      throw new Error(`${owner} calls Extras.require, but not as its first statement`);
    }
  }
  for (const { owner, assigned } of gated) {
    const field = [...assigned].find((name) => needed.has(name));
    if (field) {
      throw new Error(`${owner} calls Extras.require, so it cannot set the core's ${field}`);
    }
  }
}

/**
 * Each module names these once more, so that a user's minifier does not inline them. That of
 * webpack 5.114 turns `first(second(x))` into wrong code when it inlines both.
 */
function functionsUsedOnce(pieces: Piece[], uses: Map<string, number>): string[] {
  return pieces.flatMap(({ owner = '', routine }) =>
    routine && uses.get(owner) === 1 ? [owner] : [],
  );
}

function writeGate({ owner }: Piece, index: number): string {
  return `var ${owner} = (...values) => (${REQUIRE_EXTRAS}(), $gated[${index}](...values));`;
}

function write(pieces: Piece[]): string {
  const codeOf = (kind: Piece['kind']) =>
    pieces.filter((piece) => piece.kind === kind).map(({ code }) => code);
  return [...codeOf('declaration'), ...codeOf('statement')].join('\n');
}

/** Gives the pool a list with holes, in which each string has its index. */
function writeStrings({ strings }: Program, isWanted: (index: number) => boolean): string {
  const places = strings.map((literal, index) => (isWanted(index) ? literal : ''));
  return `$rt_addStrings([${places.join()}]);`;
}
