// Draws a query's plan as a tree. Each node lists the work that it did, with its backend and time.

import type { Profile } from 'warpsql';
import { element, formatNumber } from '../dom.js';

type Operator = Profile['operators'][number];

const FACTORS = {
  rows: 'size',
  operator: 'work',
  gpuClass: 'class of GPU',
  vendor: 'vendor',
  residency: 'residency',
  fit: 'fit',
} as const;

/** EXPLAIN indents a node's inputs by this many spaces. */
const INDENT = 2;

/** @param explained the text that EXPLAIN gave, if the statement has a plan */
export function inspect({ operators, gpu, ms }: Profile, explained = ''): HTMLElement {
  const lines = explained.split('\n\n')[0].split('\n').filter(Boolean);
  const draw = (operator: Operator) => drawOperator(operator, ms);
  const root = element('ul', { class: 'plan' });
  const lists = [root];
  lines.forEach((line, index) => {
    const depth = Math.min(line.search(/\S|$/) / INDENT, lists.length - 1) | 0;
    const inputs = element('ul');
    const work = operators.filter(({ planLine }) => planLine === index).map(draw);
    lists[depth].append(element('li', {}, drawNode(line.trim(), work), inputs));
    lists.splice(depth + 1, lists.length, inputs);
  });
  const unplaced = operators.filter(({ planLine = lines.length }) => planLine >= lines.length);
  if (unplaced.length > 0) {
    root.append(element('li', {}, element('div', { class: 'node' }, ...unplaced.map(draw))));
  }
  const traffic =
    `GPU: ${gpu.dispatches} dispatches, ${gpu.pipelinesCompiled} pipelines compiled, ` +
    `${formatNumber(gpu.uploadedBytes)} bytes uploaded, ` +
    `${formatNumber(gpu.readBackBytes)} bytes read back.`;
  const key = 'Rows flow upward. A node with no time of its own is fused into one above it.';
  return element(
    'div',
    { class: 'card inspector' },
    element('h3', {}, 'Plan'),
    element(
      'p',
      { class: 'muted' },
      root.hasChildNodes() ? key : 'This statement ran no operator.',
    ),
    root,
    gpu.dispatches > 0 ? element('p', { class: 'muted' }, traffic) : '',
  );
}

function drawNode(line: string, work: HTMLElement[]): HTMLElement {
  const [name] = line.split(' ', 1);
  const heading = element(
    'div',
    {},
    element('strong', {}, name),
    element('code', {}, line.slice(name.length)),
  );
  return element('div', { class: work.length > 0 ? 'node' : 'node fused' }, heading, ...work);
}

function drawOperator(operator: Operator, totalMs: number): HTMLElement {
  const { name, backend, ms, rowsIn, rowsOut, reason, score, wgsl } = operator;
  const time = element('span', { class: 'time' }, `${formatNumber(Number(ms.toFixed(1)))} ms`);
  time.style.setProperty('--share', `${Math.min(100, (100 * ms) / totalMs)}%`);
  const summary = element(
    'div',
    { class: 'bar' },
    element('span', { class: `backend ${backend}` }, backend.toUpperCase()),
    name,
    element('span', { class: 'muted' }, `${formatNumber(rowsIn)} → ${formatNumber(rowsOut)} rows`),
    time,
  );
  return element(
    'div',
    { class: 'operator' },
    summary,
    element('div', { class: 'muted' }, reason),
    score ? details('Score for the GPU', describeScore(score)) : '',
    wgsl ? details('Shader', wgsl) : '',
  );
}

function describeScore(score: NonNullable<Operator['score']>): string {
  const terms = Object.entries(FACTORS).map(
    ([factor, label]) =>
      `${score[factor as keyof typeof FACTORS].toFixed(1).padStart(6)}  ${label}`,
  );
  return [...terms, `${score.total.toFixed(1).padStart(6)}  in all; above 0 means GPU`].join('\n');
}

function details(summary: string, text: string): HTMLElement {
  const body = element('pre', { tabindex: '0' }, text);
  return element('details', {}, element('summary', {}, summary), body);
}
