import assert from 'node:assert/strict';
import { test } from 'node:test';
import { withLazyClasses } from '../classes.js';
import { CORE } from '../placement.js';
import { split } from '../split.js';
import { evaluate, SHAPES, sample } from './sample.js';

const program = withLazyClasses(
  sample(`${SHAPES} export { Shape, Square, Point, directly, $rt_meta };`),
);

test('a class is defined with its parents when it is first made, and not before', async () => {
  const { Shape, Square, Point, $rt_meta } = await evaluate(split(program).get(CORE));
  const defined = () => [Shape, Square, Point].map((type) => $rt_meta in type);
  assert.deepEqual(defined(), [false, false, false]);
  assert.ok(new Square() instanceof Shape);
  assert.deepEqual(defined(), [true, true, false]);
});

test('the first object has its default values, and inherited and overriding methods', async () => {
  const { Shape, Square } = await evaluate(split(program).get(CORE));
  const square = new Square();
  assert.deepEqual({ ...square }, { $name: null, $side: 0 });
  square.$side = 3;
  assert.deepEqual([square.$area(), square.$corners(), new Shape().$area()], [9, 4, -1]);
});

test('a method moves into its class only if nothing else calls it', () => {
  const owners = program.pieces.map(({ owner }) => owner);
  assert.ok(!owners.includes('Square_area'));
  assert.ok(owners.includes('Shape_corners'));
});

test('a split point stays a function, so that it can leave its class behind', () => {
  const splitPoints = new Map([['Square_area', { chunk: 'extras', fallback: undefined }]]);
  const { pieces } = withLazyClasses({ ...sample(SHAPES), splitPoints });
  assert.ok(pieces.some(({ owner }) => owner === 'Square_area'));
});
