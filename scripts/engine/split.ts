// Writes the engine as a core and chunks. See "The bundle" in docs/architecture.md.
//
// A chunk is a function that takes what the core and the extras share, each as an array. A split
// point that is called from outside its chunk is reached through a table, `$gates`, in the core.

import { countUses, type Piece } from './piece.js';
import { CORE, EXTRAS, place } from './placement.js';
import type { Program } from './program.js';

/** What the code written here calls, beside what the pieces do. */
const RUNTIME = ['$rt_addStrings'];

/** A name, unless it is that of a property. */
const NAME = /(?<![.\w$"])[\w$]+/g;

/** Returns the code of each module. The core exports `sharedWithChunks`, beside what TeaVM does. */
export function split(program: Program): Map<string, string> {
  const writer = new Writer(program);
  return new Map(writer.chunks.map((chunk) => [chunk, writer.write(chunk)]));
}

class Writer {
  readonly chunks: string[];
  readonly #program: Program;
  readonly #homes: Map<string, string>;
  readonly #uses: Map<string, number>;
  /** The names that are used outside their chunks. */
  readonly #crossing = new Set(RUNTIME);
  /** The variables that are set after their declarations. Each is shared as a function. */
  readonly #changing = new Set<string>();
  /** The split points that have places in `$gates`. */
  readonly #gates: string[];

  constructor(program: Program) {
    this.#program = program;
    this.#homes = place(program, RUNTIME);
    this.#uses = countUses(program.pieces);
    this.chunks = [...new Set([CORE, EXTRAS, ...this.#homes.values()])];
    for (const chunk of this.chunks) {
      for (const piece of this.#piecesOf(chunk)) {
        this.#noteUses(piece, chunk);
      }
    }
    this.#gates = [...this.#crossing].filter((name) => program.splitPoints.has(name));
  }

  write(chunk: string): string {
    const pieces = this.#piecesOf(chunk);
    const body = [
      ...this.#writeStubs(chunk, pieces),
      this.#writePieces(chunk, pieces),
      this.#writeStrings(chunk, pieces),
      ...this.#gates.flatMap((name, index) =>
        this.#homes.get(name) === chunk ? [`$gates[${index}] = ${name};`] : [],
      ),
    ].join('\n');
    const values = this.#sharedBy(chunk).map((name) =>
      this.#changing.has(name) ? `() => ${name}` : name,
    );
    const shared = [...values, ...this.#functionsUsedOnce(pieces)].join();
    if (chunk === CORE) {
      return `var $gates = [];
        function $missing() { throw new Error('A chunk of the engine has not been fetched'); }
        ${body}
        export function sharedWithChunks() { return [$gates, $missing, ${shared}]; }`;
    }
    const fromExtras = chunk === EXTRAS ? '' : `, [${this.#sharedBy(EXTRAS).join()}]`;
    return `export default function ([$gates, $missing, ${this.#sharedBy(CORE).join()}]${fromExtras}) {
      ${body}
      return [${shared}]; }`;
  }

  #piecesOf(chunk: string): Piece[] {
    return this.#program.pieces.filter(({ owner = '' }) => this.#homes.get(owner) === chunk);
  }

  #noteUses({ owner, names, assigned }: Piece, chunk: string): void {
    const isForeign = (name: string) => (this.#homes.get(name) ?? chunk) !== chunk;
    for (const name of [...names].filter(isForeign)) {
      this.#crossing.add(name);
    }
    for (const name of assigned) {
      if (isForeign(name)) {
        throw new Error(`${owner} is a split point, so it cannot set ${name}, which stays behind`);
      }
      this.#changing.add(name);
    }
  }

  #sharedBy(chunk: string): string[] {
    return [...this.#crossing].filter(
      (name) => this.#homes.get(name) === chunk && !this.#program.splitPoints.has(name),
    );
  }

  #writeStubs(chunk: string, pieces: Piece[]): string[] {
    const called = new Set(pieces.flatMap(({ names }) => [...names]));
    return this.#gates.flatMap((name, index) => {
      const fallback = this.#program.splitPoints.get(name)?.fallback;
      const call = `($gates[${index}] ?? ${fallback ? `(() => ${fallback})` : '$missing'})(...values)`;
      return called.has(name) && this.#homes.get(name) !== chunk
        ? [`function ${name}(...values) { return ${call}; }`]
        : [];
    });
  }

  #writePieces(chunk: string, pieces: Piece[]): string {
    const codeOf = (kind: Piece['kind']) =>
      pieces.filter((piece) => piece.kind === kind).map(({ code }) => code);
    const code = [...codeOf('declaration'), ...codeOf('statement')].join('\n');
    const isReadThrough = (name: string) =>
      this.#changing.has(name) && this.#crossing.has(name) && this.#homes.get(name) !== chunk;
    return chunk === CORE
      ? code
      : code.replace(NAME, (name) => (isReadThrough(name) ? `${name}()` : name));
  }

  /** Gives the pool a list with holes, in which each string has its index. */
  #writeStrings(chunk: string, pieces: Piece[]): string {
    const stringsOf = (some: Piece[]) => new Set(some.flatMap(({ strings }) => [...strings]));
    const wanted = stringsOf(pieces);
    const present = stringsOf(chunk === CORE ? [] : this.#piecesOf(CORE));
    const places = this.#program.strings.map((literal, index) =>
      wanted.has(index) && !present.has(index) ? literal : '',
    );
    return `$rt_addStrings([${places.join()}]);`;
  }

  /**
   * Each module names these once more, so that a user's minifier does not inline them. That of
   * webpack 5.114 turns `first(second(x))` into wrong code when it inlines both.
   */
  #functionsUsedOnce(pieces: Piece[]): string[] {
    return pieces.flatMap(({ owner = '', routine }) =>
      routine && this.#uses.get(owner) === 1 ? [owner] : [],
    );
  }
}
