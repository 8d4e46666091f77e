// Reads and removes the marks that org.warpsql.bundle.compiler.MarkSplitPoints leaves in methods.

import { declareFunction, type Piece } from './piece.js';

export interface SplitPoint {
  chunk: string;
  /** The code for what the method returns until its chunk has come. Without it, a call fails. */
  fallback: string | undefined;
}

const MARK = /\w+_SplitMark_mark\(\$rt_s\((\d+)\)\);/g;

/** Returns the pieces without marks, and the split points by the names of their functions. */
export function takeSplitPoints(
  marked: Piece[],
  strings: string[],
): { pieces: Piece[]; splitPoints: Map<string, SplitPoint> } {
  const splitPoints = new Map<string, SplitPoint>();
  const pieces = marked.map((piece) => {
    const { owner = '', routine } = piece;
    if (!routine?.body.includes('_SplitMark_mark(')) {
      return piece;
    }
    const body = routine.body.replace(MARK, (_mark, index) => {
      const [method, chunk, fallback] = JSON.parse(strings[index]).split(' ');
      // A tiny method is inlined with its mark, and then stays wherever its caller is.
      if (owner.replace(/\d+$/, '').endsWith(`_${method.replace(/\d+$/, '')}`)) {
        splitPoints.set(owner, { chunk, fallback });
      }
      return ';';
    });
    if (body.includes('_SplitMark_mark(')) {
      throw new Error(`TeaVM wrote the mark of a split point in ${owner} in an unknown form`);
    }
    return declareFunction(owner, { ...routine, body });
  });
  return { pieces, splitPoints };
}
