import { type Backend, connect } from 'warpsql';
import { Dashboard } from './dashboard/dashboard.js';
import { flightsLayout, inferLayout, type Layout } from './dashboard/layout.js';
import { byId, messageOf } from './dom.js';
import { loadWithProgress, onFileChosen, showError } from './loader.js';
import { AIRPORTS_URL, FLIGHTS_URL, type Session } from './session.js';

/** The pages other than the dashboard, each fetched and built when it is first opened. */
const unbuilt = new Map<string, (page: HTMLElement, session: Session) => Promise<unknown>>([
  [
    '#sql',
    async (page, session) => new (await import('./console/console.js')).Console(page, session),
  ],
  ['#measure', async (page) => (await import('./measure/measure.js')).showMeasurePage(page)],
]);

let dashboard: Dashboard | undefined;

function report(failure: unknown): void {
  showError(messageOf(failure));
}

function showPage(session: Session): void {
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
    dashboard?.reload();
  }
}

function showDashboard(session: Session, layout: Layout): void {
  dashboard?.stop();
  dashboard = new Dashboard(byId('dashboard-page'), session, layout);
}

async function openFile(session: Session, file: File): Promise<void> {
  const table = file.name.split('.')[0].replace(/[^\p{L}\p{N}]+/gu, '_') || 'data';
  const loaded = await loadWithProgress(session.db, table, file, file.name);
  if (loaded) {
    const { columns: fields, numRows } = loaded;
    showDashboard(
      session,
      await inferLayout(session.db, { title: file.name, table, fields, numRows }),
    );
    location.hash = '#dashboard';
  }
}

async function setUpBackendSwitch(session: Session): Promise<void> {
  byId('backend').onchange = ({ target }) => {
    session.backend = (target as HTMLInputElement).value as Backend;
    dashboard?.reload();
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

async function start(session: Session): Promise<void> {
  // Queries wait for the loads made before them, so the console can open at once.
  const flights = loadWithProgress(session.db, 'flights', FLIGHTS_URL, '3 million flights');
  session.db.load('airports', AIRPORTS_URL).catch(report);
  setUpBackendSwitch(session).catch(report);
  window.onhashchange = () => showPage(session);
  showPage(session);
  const loaded = await flights;
  if (loaded) {
    showDashboard(session, flightsLayout(loaded.columns, loaded.numRows));
  }
}

const connected = connect().then((db): Session => ({ db, backend: 'auto' }));
connected.then(start).catch(report);
onFileChosen((file) => connected.then((session) => openFile(session, file)).catch(report));
byId('theme').onclick = toggleTheme;
