// Reads the module that TeaVM writes, with its names kept, as pieces that can be moved apart.

import {
  type AnyNode,
  type Expression,
  type ModuleDeclaration,
  parse,
  type Statement,
} from 'acorn';
import { declare, type Piece, statement } from './piece.js';
import { type SplitPoint, takeSplitPoints } from './split-points.js';
import { calleeOf, elementsOf, firstArgumentOf, nameOf } from './syntax.js';

export interface Program {
  pieces: Piece[];
  /** By the variable that holds the class's constructor. */
  classes: Map<string, JavaClass>;
  strings: string[];
  /** By the name of the function. */
  splitPoints: Map<string, SplitPoint>;
}

/** A row of TeaVM's table of classes. All that is not said to be a name is code. */
export interface JavaClass {
  /** Its name without the package, as a literal, if TeaVM kept it. */
  name: string | undefined;
  parent: string | undefined;
  interfaces: string[];
  modifiers: string;
  initializer: string;
  methods: VirtualMethod[];
  enumConstants?: string;
}

export interface VirtualMethod {
  property: string;
  code: string;
  /** The name of the function to which `code` forwards, with the receiver as a first argument. */
  target: string | undefined;
}

export function readProgram(source: string): Program {
  const reader = new Reader(source);
  for (const node of parse(source, { ecmaVersion: 2022, sourceType: 'module' }).body) {
    reader.read(node);
  }
  const { pieces, classes, strings } = reader;
  return { classes, strings, ...takeSplitPoints(pieces, strings) };
}

class Reader {
  readonly pieces: Piece[] = [];
  readonly classes = new Map<string, JavaClass>();
  strings: string[] = [];
  readonly #source: string;

  constructor(source: string) {
    this.#source = source;
  }

  read(node: Statement | ModuleDeclaration): void {
    if (node.type === 'VariableDeclaration') {
      for (const { id, init } of node.declarations) {
        this.pieces.push(declare(nameOf(id), init, this.#source));
      }
    } else if (node.type === 'FunctionDeclaration') {
      this.pieces.push(declare(node.id.name, node, this.#source));
    } else if (node.type === 'ExpressionStatement') {
      this.#readStatement(node.expression);
    } else {
      // These blocks set up TeaVM's runtime, which later declarations need.
      const piece = statement(this.#codeOf(node), undefined, [node]);
      this.pieces.push({ ...piece, kind: 'declaration' });
    }
  }

  #readStatement(call: Expression): void {
    const callee = calleeOf(call);
    if (callee === '$rt_metadata') {
      for (const fields = elementsOf(firstArgumentOf(call)); fields.length > 0; ) {
        this.#takeClass(fields);
      }
    } else if (callee === '$rt_enumConstantsMetadata') {
      for (const fields = elementsOf(firstArgumentOf(call)); fields.length > 0; ) {
        const [owner, constants] = fields.splice(0, 2);
        (this.classes.get(nameOf(owner)) as JavaClass).enumConstants = this.#codeOf(constants);
      }
    } else if (callee === '$rt_stringPool') {
      this.strings = elementsOf(firstArgumentOf(call)).map((text) => this.#codeOf(text));
    } else if (call.type === 'CallExpression' && call.callee.type === 'ArrowFunctionExpression') {
      this.#readExportedMethods(this.#codeOf(call.callee.body));
    } else if (callee !== '$rt_packages') {
      this.pieces.push(statement(`${this.#codeOf(call)};`));
    }
  }

  #takeClass(fields: Expression[]): void {
    const [owner, name] = fields.splice(0, 2);
    const isNamed = this.#codeOf(name) !== '0';
    if (isNamed) {
      // This is its package.
      fields.shift();
    }
    const [parent, interfaces, modifiers, _nesting, initializer, methods] = fields.splice(0, 6);
    this.classes.set(nameOf(owner), {
      name: isNamed ? this.#codeOf(name) : undefined,
      parent: parent.type === 'Identifier' ? parent.name : undefined,
      interfaces: elementsOf(interfaces).map(nameOf),
      modifiers: this.#codeOf(modifiers),
      initializer: this.#codeOf(initializer),
      methods: this.#readMethods(elementsOf(methods)),
    });
  }

  #readMethods(fields: Expression[]): VirtualMethod[] {
    const methods: VirtualMethod[] = [];
    while (fields.length > 0) {
      const [property, value] = fields.splice(0, 2);
      const forwards = calleeOf(value)?.startsWith('$rt_wrapFunction');
      methods.push({
        property: JSON.parse(this.#codeOf(property)),
        code: this.#codeOf(value),
        target: forwards ? nameOf(firstArgumentOf(value)) : undefined,
      });
    }
    return methods;
  }

  /** One function gives every class the methods that JavaScript may call. Each gets its own. */
  #readExportedMethods(block: string): void {
    const [_declaration, ...parts] = block.slice(1, -1).split(/^\s*c = /m);
    for (const part of parts) {
      const owner = part.slice(0, part.indexOf('.prototype'));
      this.pieces.push(statement(`{ let c = ${part} }`, owner));
    }
  }

  #codeOf(node: AnyNode): string {
    return this.#source.slice(node.start, node.end);
  }
}
