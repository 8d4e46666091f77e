import assert from 'node:assert/strict';
import { test } from 'node:test';
import { shortFieldNames } from '../fields.js';
import { SHAPES, sample } from './sample.js';

test('fields share a name only if no object has both', () => {
  assert.deepEqual(shortFieldNames(sample(SHAPES)), { $name: 'a', $side: 'b', $x: 'a' });
});

test('fields past the last short name get none', () => {
  const defaults = Array.from({ length: 28 }, (_, place) => `this.$f${place} = 0;`).join(' ');
  const names = shortFieldNames(sample(SHAPES.replace('this.$x = 0;', defaults)));
  assert.deepEqual([names.$f25, names.$f26], ['z', undefined]);
});

test('the build fails if one name stands for fields in different places', () => {
  const program = sample(SHAPES.replace('this.$x', 'this.$side'));
  assert.throws(() => shortFieldNames(program), /\$side to more than one field/);
});
