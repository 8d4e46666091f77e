// Questions about the syntax of TeaVM's output.

import type { AnyNode, ArrayExpression, Expression } from 'acorn';

export function nameOf(node: AnyNode): string {
  if (node.type !== 'Identifier') {
    throw new Error(`TeaVM's output has a ${node.type} where a name was expected`);
  }
  return node.name;
}

export function calleeOf(node: AnyNode | null | undefined): string | undefined {
  return node?.type === 'CallExpression' && node.callee.type === 'Identifier'
    ? node.callee.name
    : undefined;
}

export function firstArgumentOf(call: AnyNode | undefined): Expression {
  return (call as { arguments: Expression[] }).arguments[0];
}

/** Returns a copy of an array literal's elements. TeaVM writes 0 for an empty list. */
export function elementsOf(list: AnyNode): Expression[] {
  return [...((list as ArrayExpression).elements ?? [])] as Expression[];
}

/** Yields the nodes and all that they hold, in no particular order. */
export function* descendants(nodes: AnyNode[]): Generator<AnyNode> {
  const pending = [...nodes];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (const child of Object.values(node).flat()) {
      if (typeof child?.type === 'string') {
        pending.push(child);
      }
    }
  }
}
