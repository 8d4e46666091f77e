import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CORE, EXTRAS } from '../placement.js';
import { split } from '../split.js';
import { evaluate, sample } from './sample.js';

const POINTS = ['join extras', 'isFast extras 0', 'save saved', 'attach remote'];

function mark(method: string): string {
  return `owbc_SplitMark_mark($rt_s(${POINTS.findIndex((point) => point.startsWith(method))}));`;
}

const SOURCE = `
  let count = 0,
    increment = () => { count = count + 1; },
    neverCalled = () => { return 'dead code'; },
    joinHelper = () => { return $rt_s(${POINTS.length}); },
    sharedByTwo = () => { return 'shared'; },
    A_join = () => { ${mark('join')} return joinHelper() + count; },
    A_isFast = () => { ${mark('isFast')} return 1; },
    A_save = () => { ${mark('save')} return 'saving ' + sharedByTwo() + A_join(); },
    A_attach = () => { ${mark('attach')} return 'attaching ' + sharedByTwo(); },
    withInlinedPoint = () => { ${mark('join')} return 'inlined'; },
    engine = { increment, withInlinedPoint, join: A_join, isFast: A_isFast, save: A_save, attach: A_attach };
  $rt_stringPool(${JSON.stringify([...POINTS, 'joined '])});
  export { engine };`;

const modules = split(sample(SOURCE));

async function start() {
  const { engine, sharedWithChunks } = await evaluate(modules.get(CORE));
  const link = async (chunk: string, extras?: unknown) =>
    (await evaluate(modules.get(chunk))).default(sharedWithChunks(), extras);
  return { engine, link };
}

test('code and strings are in the one module that needs them first', () => {
  const holders = (text: string) =>
    [...modules].filter(([, code]) => code.includes(text)).map(([name]) => name);
  assert.deepEqual(holders("'inlined'"), [CORE]);
  assert.deepEqual(holders('"joined "'), [EXTRAS]);
  assert.deepEqual(holders("'shared'"), [EXTRAS]);
  assert.deepEqual(holders("'saving '"), ['saved']);
  assert.deepEqual(holders("'attaching '"), ['remote']);
  assert.deepEqual(holders('dead code'), []);
  assert.deepEqual(holders('SplitMark'), []);
});

test('without its chunk a split point fails, unless it is optional', async () => {
  const { engine, link } = await start();
  assert.throws(engine.join, /has not been fetched/);
  assert.equal(engine.isFast(), 0);
  await link(EXTRAS);
  assert.equal(engine.isFast(), 1);
});

test("a chunk sees later changes of the core's variables", async () => {
  const { engine, link } = await start();
  await link(EXTRAS);
  engine.increment();
  assert.equal(engine.join(), 'joined 1');
});

test('a later chunk needs the extras, and no other chunk', async () => {
  const { engine, link } = await start();
  await link('saved', await link(EXTRAS));
  assert.equal(engine.save(), 'saving sharedjoined 0');
  assert.throws(engine.attach, /has not been fetched/);
});

test("the build fails if a split point sets one of the core's variables", () => {
  const program = sample(SOURCE.replace('return 1;', 'count = 5;'));
  assert.throws(() => split(program), /A_isFast is a split point, so it cannot set count/);
});
