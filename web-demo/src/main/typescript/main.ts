import { type Backend, connect } from 'warpsql';
import { Datasets } from './datasets.js';
import { byId } from './dom.js';
import { onFileChosen } from './file-picker.js';
import { report } from './notices.js';
import type { Session } from './session.js';

/** The pages other than the dashboard, each fetched and built when it is first opened. */
const unbuilt = new Map<string, (page: HTMLElement, session: Session) => Promise<unknown>>([
  [
    '#sql',
    async (page, session) => new (await import('./console/console.js')).Console(page, session),
  ],
  ['#measure', async (page) => (await import('./measure/measure.js')).showMeasurePage(page)],
]);

function showPage(session: Session, datasets: Datasets): void {
  const links = [...document.querySelectorAll<HTMLAnchorElement>('nav a')];
  const { hash } = links.find((link) => link.hash === location.hash) ?? links[0];
  for (const link of links) {
    link.ariaCurrent = link.hash === hash ? 'page' : 'false';
    byId(`${link.hash.slice(1)}-page`).hidden = link.hash !== hash;
  }
  unbuilt
    .get(hash)?.(byId(`${hash.slice(1)}-page`), session)
    .catch(report);
  unbuilt.delete(hash);
  if (hash === links[0].hash) {
    // The console may have changed the table.
    datasets.reload();
  }
}

async function setUpBackendSwitch(session: Session, datasets: Datasets): Promise<void> {
  byId('backend').onchange = ({ target }) => {
    session.backend = (target as HTMLInputElement).value as Backend;
    datasets.reload();
  };
  const { gpu } = await session.db.status();
  const choice = byId('backend').querySelector('[value=gpu]') as HTMLInputElement;
  choice.disabled = gpu === null;
  (choice.parentElement as HTMLElement).title = gpu
    ? `${gpu.vendor}, ${gpu.class}`
    : 'This browser offers no WebGPU adapter';
}

function toggleTheme(): void {
  const { style } = document.documentElement;
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  style.colorScheme = (style.colorScheme || system) === 'dark' ? 'light' : 'dark';
}

async function start(): Promise<Datasets> {
  const session: Session = { db: await connect(), backend: 'auto' };
  const datasets = new Datasets(session);
  setUpBackendSwitch(session, datasets).catch(report);
  await datasets.restoreKeptFile().catch(report);
  // Queries wait for the loads made before them, so the console can open at once.
  datasets.loadFlights().catch(report);
  window.onhashchange = () => showPage(session, datasets);
  showPage(session, datasets);
  return datasets;
}

const started = start();
started.catch(report);
onFileChosen((file) => started.then((datasets) => datasets.open(file)).catch(report));
byId('theme').onclick = toggleTheme;
