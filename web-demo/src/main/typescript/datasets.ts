import { Dashboard } from './dashboard/dashboard.js';
import { inferLayout } from './dashboard/infer-layout.js';
import { type Dataset, FLIGHT_VIEWS, type Layout } from './dashboard/layout.js';
import type { Selection } from './dashboard/queries.js';
import { button, byId, element, messageOf } from './dom.js';
import { forgetFile, keepFile, keptFileName, restoreFile } from './kept-file.js';
import { type OnProgress, report, showWarnings, whileBusy } from './notices.js';
import { AIRPORTS_URL, FLIGHTS_URL, type Session } from './session.js';

const FLIGHTS_TITLE = 'US flights, 2001';
const MANY_FLIGHTS = 'flights_30m';
const COPIES = 10;

/** A user's file. One that was kept from an earlier visit has only its table. */
interface OpenFile {
  layout: Layout;
  warnings: string[];
  source?: File;
}

/** Decides what the dashboard shows: the flights, ten copies of them, or the user's file. */
export class Datasets {
  readonly #session: Session;
  readonly #controls = element('div', { class: 'bar' });
  readonly #multiply = element('input', { type: 'checkbox', role: 'switch' });
  readonly #switch = element('label', { class: 'toggle' }, this.#multiply, '30 million rows');
  readonly #keep = button('', () => this.#toggleKept().catch(report));
  readonly #other = button('', () => (this.#showsFile ? this.#showFlights() : this.#showFile()));
  #dashboard: Dashboard | undefined;
  #flights: Dataset | undefined;
  #file: OpenFile | undefined;
  #showsFile = false;
  /** Of files that are dropped in quick succession, only the last is shown. */
  #filesOpened = 0;

  constructor(session: Session) {
    this.#session = session;
    this.#multiply.onchange = () => this.#toggleMultiplied().catch(report);
    this.#controls.append(this.#switch, this.#keep, this.#other);
  }

  /** Loads the flights, and shows them unless a file is in view. */
  async loadFlights(): Promise<void> {
    const { db } = this.#session;
    const load = (onProgress?: OnProgress) => db.load('flights', FLIGHTS_URL, { onProgress });
    const loading = this.#file ? load() : whileBusy('Loading 3 million flights', load);
    db.load('airports', AIRPORTS_URL).catch(report);
    const { columns: fields, numRows } = await loading;
    this.#flights = { title: FLIGHTS_TITLE, table: 'flights', fields, numRows };
    if (this.#showsFile) {
      this.#updateControls();
    } else {
      this.#showFlights();
    }
  }

  async open(source: File): Promise<void> {
    const { db } = this.#session;
    const table = tableFor(source.name);
    const opening = ++this.#filesOpened;
    const {
      columns: fields,
      numRows,
      warnings,
    } = await whileBusy(`Loading ${source.name}`, (onProgress) =>
      db.load(table, source, { mode: 'replace', onProgress }),
    ).catch((failure) => {
      throw new Error(`Could not load ${source.name}. ${messageOf(failure)}`);
    });
    const layout = await inferLayout(db, { title: source.name, table, fields, numRows });
    if (opening === this.#filesOpened) {
      this.#file = { layout, warnings, source };
      this.#showFile();
      location.hash = '#dashboard';
    }
  }

  reload(): void {
    this.#dashboard?.reload();
  }

  /** This replaces the database's contents, so it must come before any load. */
  async restoreKeptFile(): Promise<void> {
    const title = keptFileName();
    if (title !== null) {
      const { db } = this.#session;
      const { name, columns, numRows } = await whileBusy(`Opening ${title}`, () => restoreFile(db));
      const layout = await inferLayout(db, { title, table: name, fields: columns, numRows });
      this.#file = { layout, warnings: [] };
      this.#showFile();
    }
  }

  async #toggleKept(): Promise<void> {
    const { layout, source } = this.#file as OpenFile;
    if (this.#isKept()) {
      await forgetFile(this.#session.db);
    } else if (source) {
      await whileBusy(`Saving ${source.name}`, () => keepFile(source, layout.table));
    }
    this.#updateControls();
  }

  async #toggleMultiplied(): Promise<void> {
    const { db } = this.#session;
    if (!this.#multiply.checked) {
      this.#showFlights();
      await db.query(`DROP TABLE IF EXISTS ${MANY_FLIGHTS}`);
      return;
    }
    const copies = `SELECT flights.* FROM flights, range(${COPIES})`;
    const copy = () => db.query(`CREATE OR REPLACE TABLE ${MANY_FLIGHTS} AS ${copies}`);
    await whileBusy('Copying the flights ten times', copy).catch((failure) => {
      this.#multiply.checked = false;
      throw failure;
    });
    if (!this.#showsFile) {
      this.#showFlights();
    }
  }

  #showFlights(): void {
    const flights = this.#flights as Dataset;
    const many = { table: MANY_FLIGHTS, numRows: flights.numRows * COPIES };
    const selection = this.#showsFile ? undefined : this.#dashboard?.selection;
    this.#showsFile = false;
    showWarnings([]);
    this.#show({ ...flights, ...(this.#multiply.checked ? many : {}), ...FLIGHT_VIEWS }, selection);
  }

  #showFile(): void {
    const { layout, warnings } = this.#file as OpenFile;
    this.#showsFile = true;
    showWarnings(warnings);
    this.#show(layout);
  }

  #show(layout: Layout, selection?: Selection): void {
    this.#dashboard?.stop();
    this.#updateControls();
    const page = byId('dashboard-page');
    this.#dashboard = new Dashboard(page, this.#session, layout, this.#controls, selection);
  }

  #updateControls(): void {
    this.#switch.hidden = this.#showsFile;
    this.#keep.hidden = !this.#showsFile || !(this.#isKept() || this.#file?.source);
    this.#keep.textContent = this.#isKept() ? 'Forget this file' : 'Keep for my next visit';
    const other = this.#showsFile ? this.#flights : this.#file?.layout;
    this.#other.hidden = !other;
    this.#other.textContent = `Show ${other?.title}`;
  }

  #isKept(): boolean {
    return keptFileName() === this.#file?.layout.title;
  }
}

/** Returns a name that needs no quotes in the console, and that the demo's own tables do not have. */
function tableFor(fileName: string): string {
  const name = fileName.split('.')[0].replace(/[^\p{L}\p{N}]+/gu, '_') || 'data';
  return /^(\d|flights(_30m)?$|airports$)/i.test(name) ? `my_${name}` : name;
}
