import { button, download, element, formatNumber, messageOf } from '../dom.js';
import { grid, numberColumn, textColumn } from '../grid.js';
import { type DeviceReport, type Measurement, measureDevice, QUERY_COUNT } from './suite.js';

const INTRODUCTION =
  `Runs ${QUERY_COUNT} dashboard queries over 3.5 million rows on this device's CPU and GPU, and ` +
  'checks that their answers agree. Each time is the median of seven runs, each with a new literal.';

const COLUMNS = [
  textColumn('Query'),
  ...['CPU, ms', 'GPU, ms', 'GPU speed-up'].map(numberColumn),
  textColumn('Answers'),
];

/** Builds the page that times the suite on the visitor's own hardware. */
export function showMeasurePage(page: HTMLElement): void {
  const progress = element('progress', {
    max: `${QUERY_COUNT}`,
    'aria-label': 'Progress',
    hidden: '',
  });
  const output = element('div', { class: 'card report', hidden: '' });
  const show = (...children: (Node | string)[]) => {
    output.hidden = false;
    output.replaceChildren(...children);
  };
  const start = button('Start', run, 'primary');

  async function run(): Promise<void> {
    start.disabled = true;
    progress.hidden = false;
    progress.removeAttribute('value');
    show('Loading the tables…');
    try {
      const report = await measureDevice((soFar) => {
        progress.value = soFar.queries.length;
        show(...describe(soFar));
      });
      const json = JSON.stringify(report, null, 2);
      const save = () => download('warpsql-device.json', 'application/json', json);
      output.append(element('p', {}, button('Download JSON', save)));
    } catch (failure) {
      show(element('div', { class: 'error', role: 'alert' }, messageOf(failure)));
    }
    start.disabled = false;
    progress.hidden = true;
  }

  page.replaceChildren(
    element('h2', {}, 'Measure this device'),
    element('div', { class: 'muted' }, INTRODUCTION),
    element('div', {}, start),
    progress,
    output,
  );
}

function describe({ gpu, workers, queries }: DeviceReport): HTMLElement[] {
  const adapter = gpu
    ? `GPU: ${gpu.vendor}, ${gpu.class}`
    : 'This browser offers no WebGPU adapter';
  const rows = queries.map((query) => {
    const onGpu = query.gpu ?? Number.NaN;
    return [query.name, ...[query.cpu, onGpu, query.cpu / onGpu].map(formatNumber), verdict(query)];
  });
  return [element('h3', {}, `CPU threads: ${workers}. ${adapter}.`), grid('Times', COLUMNS, rows)];
}

function verdict({ gpu, dispatched, difference }: Measurement): string {
  if (gpu === null) {
    return 'not compared';
  }
  if (difference !== null) {
    return `differ: ${difference}`;
  }
  return dispatched ? 'agree' : 'agree, but the GPU passed it to the CPU';
}
