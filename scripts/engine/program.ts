// Reads the module that TeaVM writes, with its names kept, as pieces that can be moved apart.

import {
  type AnyNode,
  type ArrayExpression,
  type Expression,
  type ModuleDeclaration,
  parse,
  type Statement,
} from 'acorn';

/** What a stretch of code needs. A local name counts too, which only adds to the needs. */
export interface Uses {
  names: Set<string>;
  assigned: Set<string>;
  /** Indexes into the pool of string literals. */
  strings: Set<number>;
}

export interface Piece extends Uses {
  /** Declarations come first in a module, then the rows of the two tables, then statements. */
  kind: 'declaration' | 'class' | 'enum' | 'statement';
  /** The variable or class that it belongs to. Without one, it is always needed. */
  owner: string | undefined;
  code: string;
  /** True for a Java method that starts with `Extras.require()`. */
  isGated: boolean;
}

export interface Program {
  pieces: Piece[];
  strings: string[];
}

export const REQUIRE_EXTRAS = 'owc_Extras_require';

/** The fields of a class's row, which has one more, the package, if the class has a name. */
const CLASS_FIELDS = 8;

export function readProgram(source: string): Program {
  const reader = new Reader(source);
  for (const node of parse(source, { ecmaVersion: 2022, sourceType: 'module' }).body) {
    reader.read(node);
  }
  return reader;
}

class Reader implements Program {
  readonly pieces: Piece[] = [];
  strings: string[] = [];
  readonly #source: string;

  constructor(source: string) {
    this.#source = source;
  }

  read(node: Statement | ModuleDeclaration): void {
    const call = node.type === 'ExpressionStatement' ? node.expression : undefined;
    if (node.type === 'VariableDeclaration') {
      for (const variable of node.declarations) {
        const piece = this.#add('declaration', nameOf(variable.id), [variable]);
        piece.code = `var ${piece.code};`;
        piece.isGated = isGated(variable.init);
      }
    } else if (node.type === 'FunctionDeclaration') {
      this.#add('declaration', node.id.name, [node]);
    } else if (calleeOf(call) === '$rt_metadata') {
      this.#readClasses(argumentOf(call));
    } else if (calleeOf(call) === '$rt_enumConstantsMetadata') {
      for (const fields = argumentOf(call); fields.length > 0; ) {
        this.#add('enum', nameOf(fields[0]), fields.splice(0, 2));
      }
    } else if (calleeOf(call) === '$rt_stringPool') {
      this.strings = argumentOf(call).map((text) => this.#codeOf([text]));
    } else if (call?.type === 'CallExpression' && call.callee.type === 'ArrowFunctionExpression') {
      this.#readExportedMethods(this.#codeOf([call.callee.body]));
    } else {
      this.#add(isRuntime(node) ? 'declaration' : 'statement', undefined, [node]);
    }
  }

  #readClasses(fields: Expression[]): void {
    while (fields.length > 0) {
      const isNamed = fields[1].type === 'Literal' && fields[1].value !== 0;
      const row = fields.splice(0, CLASS_FIELDS + (isNamed ? 1 : 0));
      const piece = this.#add('class', nameOf(row[0]), row);
      // Methods are named in strings here, which the minifier must rename with the properties.
      piece.code = piece.code.replace(/"\$[\w$]+"/g, '/* @__KEY__ */ $&');
    }
  }

  /** One function gives every class the methods that JavaScript may call. Each gets its own. */
  #readExportedMethods(block: string): void {
    for (const part of block
      .slice(1, -1)
      .split(/^\s*c = /m)
      .slice(1)) {
      const code = `{ let c = ${part} }`;
      const uses = usesOf(parse(code, { ecmaVersion: 2022 }).body);
      const owner = part.slice(0, part.indexOf('.prototype'));
      this.pieces.push({ kind: 'statement', owner, code, isGated: false, ...uses });
    }
  }

  #add(kind: Piece['kind'], owner: string | undefined, nodes: AnyNode[]): Piece {
    const piece = { kind, owner, code: this.#codeOf(nodes), isGated: false, ...usesOf(nodes) };
    this.pieces.push(piece);
    return piece;
  }

  #codeOf(nodes: AnyNode[]): string {
    return this.#source.slice(nodes[0].start, nodes[nodes.length - 1].end);
  }
}

/** These set up TeaVM's runtime, which the tables need. */
function isRuntime(node: Statement | ModuleDeclaration): boolean {
  return node.type !== 'ExpressionStatement' || calleeOf(node.expression) === '$rt_packages';
}

function isGated(value: Expression | null | undefined): boolean {
  return value?.type === 'ArrowFunctionExpression' && firstCall(value.body) === REQUIRE_EXTRAS;
}

/** Returns what a block calls before all else but the initializer of its class. */
function firstCall(node: AnyNode | undefined): string | undefined {
  switch (node?.type) {
    case 'ExpressionStatement':
      return calleeOf(node.expression);
    case 'LabeledStatement':
      return firstCall(node.body);
    case 'BlockStatement':
      return node.body
        .filter(({ type }) => type !== 'VariableDeclaration')
        .map(firstCall)
        .find((callee) => !callee?.endsWith('$callClinit'));
    default:
      return undefined;
  }
}

function nameOf(node: AnyNode): string {
  if (node.type !== 'Identifier') {
    throw new Error(`TeaVM's output has a ${node.type} where a name was expected`);
  }
  return node.name;
}

function calleeOf(node: AnyNode | undefined): string | undefined {
  return node?.type === 'CallExpression' && node.callee.type === 'Identifier'
    ? node.callee.name
    : undefined;
}

function argumentOf(call: AnyNode | undefined): Expression[] {
  const { elements } = (call as { arguments: ArrayExpression[] }).arguments[0];
  return [...elements] as Expression[];
}

function usesOf(nodes: AnyNode[]): Uses {
  const uses: Uses = { names: new Set(), assigned: new Set(), strings: new Set() };
  const pending = [...nodes];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'Identifier') {
      uses.names.add(node.name);
    } else if (node.type === 'AssignmentExpression' && node.left.type === 'Identifier') {
      uses.assigned.add(node.left.name);
    } else if (node.type === 'CallExpression' && calleeOf(node) === '$rt_s') {
      uses.strings.add((node.arguments[0] as { value: number }).value);
    }
    for (const child of Object.values(node).flat()) {
      if (typeof child?.type === 'string') {
        pending.push(child);
      }
    }
  }
  return uses;
}
