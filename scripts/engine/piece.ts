// A stretch of the engine's module that can be moved, with what it needs.

import { type AnyNode, parse } from 'acorn';
import { calleeOf, descendants, firstArgumentOf, nameOf } from './syntax.js';

export interface Piece extends Uses {
  /** A module has its declarations first, and then its statements. */
  kind: 'declaration' | 'statement';
  /** The variable or class that it belongs to. Without one, it is always needed. */
  owner: string | undefined;
  code: string;
  /** Present if it declares a function with a block for its body. */
  routine?: Routine | undefined;
}

/** A local name counts too, which only adds to the needs. */
interface Uses {
  names: Set<string>;
  assigned: Set<string>;
  /** Indexes into the pool of string literals. */
  strings: Set<number>;
}

export interface Routine {
  parameters: string[];
  /** The statements, without the braces. */
  body: string;
}

export function declareFunction(name: string, { parameters, body }: Routine): Piece {
  const code = `function ${name}(${parameters.join(', ')}) {${body}}`;
  const [declaration] = parseCode(code);
  const block = (declaration as { body: AnyNode }).body;
  return {
    kind: 'declaration',
    owner: name,
    code,
    routine: { parameters, body },
    ...usesOf([block]),
  };
}

/** Declares a variable, or a function if that is its value. The nodes are from `source`. */
export function declare(name: string, value: AnyNode | null | undefined, source: string): Piece {
  const routine = value && routineOf(value, source);
  if (routine) {
    return declareFunction(name, routine);
  }
  const code = value ? `var ${name} = ${source.slice(value.start, value.end)};` : `var ${name};`;
  return {
    kind: 'declaration',
    owner: name,
    code,
    ...usesOf(value ? [value] : []),
  };
}

export function statement(code: string, owner?: string, nodes = parseCode(code)): Piece {
  return { kind: 'statement', owner, code, ...usesOf(nodes) };
}

/** Counts, for each name, the pieces that use it. */
export function countUses(pieces: Piece[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of pieces.flatMap((piece) => [...piece.names])) {
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return counts;
}

function parseCode(code: string): AnyNode[] {
  return parse(code, { ecmaVersion: 2022 }).body;
}

function routineOf(value: AnyNode, source: string): Routine | undefined {
  const isFunction =
    value.type === 'ArrowFunctionExpression' || value.type === 'FunctionDeclaration';
  if (!isFunction || value.body.type !== 'BlockStatement') {
    return undefined;
  }
  return {
    parameters: value.params.map(nameOf),
    body: source.slice(value.body.start + 1, value.body.end - 1),
  };
}

function usesOf(nodes: AnyNode[]): Uses {
  const uses: Uses = { names: new Set(), assigned: new Set(), strings: new Set() };
  for (const node of descendants(nodes)) {
    if (node.type === 'Identifier') {
      uses.names.add(node.name);
    } else if (node.type === 'AssignmentExpression' && node.left.type === 'Identifier') {
      uses.assigned.add(node.left.name);
    } else if (calleeOf(node) === '$rt_s') {
      uses.strings.add((firstArgumentOf(node) as { value: number }).value);
    }
  }
  return uses;
}
