import type { Profile } from 'warpsql';
import { element, formatNumber } from '../dom.js';
import { grid, numberColumn, textColumn } from '../grid.js';

const FACTORS = {
  total: 'Score',
  rows: 'Size',
  operator: 'Work',
  gpuClass: 'Class',
  vendor: 'Vendor',
  residency: 'Residency',
  fit: 'Fit',
} as const;

const COLUMNS = [
  textColumn('Operator'),
  textColumn('Backend'),
  ...['Rows in', 'Rows out', ...Object.values(FACTORS)].map(numberColumn),
  textColumn('Reason'),
];

/** Shows how a query ran: its plan, where each operator went and why, and its shaders. */
export function inspect({ operators, gpu }: Profile, plan: string | undefined): HTMLElement {
  const rows = operators.map(({ name, backend, rowsIn, rowsOut, score, reason }) => [
    name,
    backend.toUpperCase(),
    formatNumber(rowsIn),
    formatNumber(rowsOut),
    ...Object.keys(FACTORS).map(
      (factor) => score?.[factor as keyof typeof FACTORS].toFixed(1) ?? '',
    ),
    reason,
  ]);
  const traffic =
    `The six factors add up to the score, and a positive score means GPU. ` +
    `Dispatches: ${gpu.dispatches}. Pipelines compiled: ${gpu.pipelinesCompiled}. ` +
    `Bytes uploaded: ${formatNumber(gpu.uploadedBytes)}. ` +
    `Bytes read back: ${formatNumber(gpu.readBackBytes)}.`;
  const shaders = operators.flatMap(({ name, wgsl }) =>
    wgsl
      ? [
          element(
            'details',
            {},
            element('summary', {}, `WGSL of ${name}`),
            element('pre', {}, wgsl),
          ),
        ]
      : [],
  );
  return element(
    'div',
    { class: 'card inspector' },
    element('h3', {}, 'Inspector'),
    ...(plan ? [element('pre', { tabindex: '0', 'aria-label': 'Plan' }, plan)] : []),
    grid(COLUMNS, rows),
    element('p', { class: 'muted' }, traffic),
    ...shaders,
  );
}
