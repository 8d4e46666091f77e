// The worker's part of a load. The engine pulls it part by part, when the load's turn comes.

import type { FileWrite } from '../copy/write.js';
import { type ErrorData, toWarpError } from '../error.js';
import type { Progress, ResultData } from '../protocol.js';
import { readFile, readParquet } from './formats.js';
import { imported, Job } from './job.js';
import type { Part, Parts } from './parts.js';
import type { Payload, SourceData } from './payload.js';
import { expandGlobs, openSource, placesToWrite } from './sources.js';
import type { Argument, SqlOptions } from './sql-options.js';
import { readValues } from './values.js';

type Step = Part | { kind: 'end'; warnings: string[] } | ({ kind: 'failure' } & ErrorData);

let sqlOptions: SqlOptions;

/** Called when the engine's extras come, which is before SQL can open a file. */
export function setSqlOptions(read: SqlOptions): void {
  sqlOptions = read;
}

/** The Java side is org.warpsql.bundle.load.Input. No method throws. */
export class Input {
  readonly #job: Job;
  readonly #parts: Parts;
  readonly #fetchExtras: () => Promise<void>;

  constructor(job: Job, parts: Parts, fetchExtras = async () => {}) {
    this.#fetchExtras = fetchExtras;
    this.#job = job;
    this.#parts = parts;
  }

  get options(): Payload['options'] {
    return this.#job.options;
  }

  start(account: Job['account']): void {
    this.#job.account = account;
  }

  next(receive: (step: Step) => void): void {
    this.#parts.next().then(
      ({ done, value }) =>
        receive(done ? { kind: 'end', warnings: [...this.#job.warnings] } : value),
      (failure) => receive(failed(failure)),
    );
  }

  /** Gives a `step` once the engine has its extras. */
  fetchExtras(receive: (step: Step) => void): void {
    this.#fetchExtras().then(
      () => receive({ kind: 'step' }),
      (failure) => receive(failed(failure)),
    );
  }

  /** Takes the next chunk of a buffer. */
  supply(chunk: Uint8Array): void {
    this.#job.arrivals.add(chunk);
  }

  report(rows: number, last: boolean): void {
    this.#job.report(rows, last);
  }

  close(): void {
    this.#job.close();
  }
}

function failed(failure: unknown): Step {
  const { code, message } = toWarpError(failure, 'BAD_INPUT');
  return { kind: 'failure', code, message };
}

export function openLoad(
  payload: unknown,
  onProgress: (progress: Progress) => void,
  fetchExtras: () => Promise<void>,
): Input {
  const { source, options } = payload as Payload;
  const job = new Job(options, onProgress);
  return new Input(job, read(source, options.columns !== undefined, job), fetchExtras);
}

/** Opens the files that SQL names. */
export const fileOpener = {
  list(urls: string[], baseUrl: string): object {
    return new Input(idleJob(), listing(urls, baseUrl));
  },

  open(url: string, baseUrl: string, format: string | null, given: Argument[]): object {
    try {
      const job = new Job(sqlOptions(format, given), () => {});
      return new Input(job, read({ kind: 'url', url, baseUrl }, true, job));
    } catch (failure) {
      return new Input(idleJob(), failing(failure));
    }
  },

  write(file: FileWrite, result: ResultData, baseUrl: string): object {
    const job = idleJob();
    return new Input(job, writing(file, result, baseUrl, job));
  },
};

async function* writing(file: FileWrite, result: ResultData, baseUrl: string, job: Job): Parts {
  const { writeFiles } = await imported(import('../copy/write.js'));
  yield* writeFiles(file, result, placesToWrite(baseUrl), job);
}

async function* read(source: SourceData, inParts: boolean, job: Job): Parts {
  if (source.kind === 'values') {
    yield* readValues(source.columns, source.rowCount, job);
    return;
  }
  const opened = await openSource(source, inParts, job);
  yield* 'parquet' in opened
    ? readParquet(opened.parquet, false, job)
    : readFile(opened.chunks, job);
}

function idleJob(): Job {
  return new Job(sqlOptions(null, []), () => {});
}

async function* listing(urls: string[], baseUrl: string): Parts {
  yield { kind: 'files', urls: await expandGlobs(urls, baseUrl) };
}

async function* failing(failure: unknown): Parts {
  yield Promise.reject(failure);
}
