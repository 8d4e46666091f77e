// Small programs in the form that TeaVM writes, for the tests of the passes.

import { type Program, readProgram } from '../program.js';
import { CLASS_RUNTIME, STRING_RUNTIME } from '../runtime.js';

const RUNTIME = `let $rt_meta = Symbol(), $rt_defaultMetadata = {}, $rt_str = (text) => text,
  $rt_stringClassInit = () => {},
  $rt_wrapFunction0 = (f) => function () { return f(this); },
  ${CLASS_RUNTIME} ${STRING_RUNTIME} $rt_unused;`;

export function sample(code: string): Program {
  return readProgram(RUNTIME + code);
}

/** A shape has a name, a square is a shape with a side, and a point has a field of its own. */
export const SHAPES = `
  function jl_Object() {}
  function Shape() { jl_Object.call(this); this.$name = null; }
  function Square() { Shape.call(this); this.$side = 0; }
  function Point() { jl_Object.call(this); this.$x = 0; }
  let Shape_corners = ($this) => { return 4; },
    Shape_area = ($this) => { return -1; },
    Square_area = ($this) => { return $this.$side * $this.$side; },
    directly = () => { return Shape_corners(null); };
  $rt_metadata([
    jl_Object, 0, 0, [], 1, 0, 0, 0,
    Shape, 0, jl_Object, [], 1, 0, 0,
    ["$area", $rt_wrapFunction0(Shape_area), "$corners", $rt_wrapFunction0(Shape_corners)],
    Square, 0, Shape, [], 1, 0, 0, ["$area", $rt_wrapFunction0(Square_area)],
    Point, 0, jl_Object, [], 1, 0, 0, 0]);`;

/** Imports code as a module of its own, with no state from an earlier call. */
// biome-ignore lint/suspicious/noExplicitAny: each sample has its own exports.
export function evaluate(code: string | undefined): Promise<any> {
  return import(`data:text/javascript,${encodeURIComponent(code ?? '')}#${crypto.randomUUID()}`);
}
