// The worker's part of save, restore, saved, forget and export.

import type { SavedDatabase, SaveReport } from '../api.js';
import { WarpError } from '../error.js';
import { Job } from '../load/job.js';
import type { Payload, ReadOptions, SourceData } from '../load/payload.js';
import type { openSource } from '../load/sources.js';
import type { Progress, Request } from '../protocol.js';
import type { Shell } from '../worker/engine.js';
import { BlobSink } from './blob-sink.js';
import { Draft } from './draft.js';
import { type Folder, storageFailure } from './folder.js';
import { sizeOf } from './index-file.js';
import { PackReader } from './packs.js';
import { openPrivateFolder } from './private-folder.js';
import { Slot } from './slot.js';
import { StoredSource, StreamedSource } from './sources.js';
import { Transfer } from './transfer.js';

const WEB_URL = /^https?:\/\//i;

/** What the worker lends to this chunk, whose own copies of modules would lack their state. */
interface Host {
  shell: Pick<Shell, 'succeed' | 'fail' | 'askToCommit'>;
  transfer(transfer: Transfer): void;
  report(progress: Progress): void;
  openSource: typeof openSource;
  openFolder: ((path: string, baseUrl: string) => Promise<Folder>) | undefined;
}

type SavedCallRequest = Request & { kind: 'saved' };
type FileSource = Exclude<SourceData, { kind: 'values' }>;

export type ServeSaved = typeof serveSaved;

/** For each name, the end of the last call about it. A listing comes after all of them. */
const lastCalls = new Map<string, Promise<unknown>>();

/** Starts a call, which answers through the shell. */
export function serveSaved(request: SavedCallRequest, host: Host) {
  const call = new SavedCall(request, host);
  return { input: call, cancel: () => call.cancel() };
}

class SavedCall {
  readonly #request: SavedCallRequest;
  readonly #host: Host;
  readonly #job: Job;
  /** The earlier calls that use the same part of the store. */
  readonly #earlier: Promise<unknown>;
  #bytes = 0;
  #isCommitting = false;

  constructor(request: SavedCallRequest, host: Host) {
    this.#request = request;
    this.#host = host;
    this.#job = new Job({} as ReadOptions, host.report);
    const name = 'name' in request ? request.name : undefined;
    this.#earlier = Promise.all(name === undefined ? lastCalls.values() : [lastCalls.get(name)]);
    const answered = this.#answer();
    if (name !== undefined) {
      const ended = Promise.all([this.#earlier, answered]).then(() => {
        if (lastCalls.get(name) === ended) {
          lastCalls.delete(name);
        }
      });
      lastCalls.set(name, ended);
    }
  }

  supply(chunk: Uint8Array): void {
    this.#job.arrivals.add(chunk);
  }

  cancel(): void {
    if (!this.#isCommitting) {
      this.#job.close();
    }
  }

  async #answer(): Promise<void> {
    const { shell } = this.#host;
    try {
      shell.succeed(this.#request.id, { answer: await this.#run() });
    } catch (failure) {
      const { code, message } = this.#job.signal.aborted
        ? new WarpError('CANCELLED', 'The call was cancelled')
        : storageFailure(failure);
      shell.fail(this.#request.id, { code, message });
    }
    this.#job.close();
  }

  /** A transfer is queued before anything is awaited, which keeps it in order with other calls. */
  #run(): Promise<unknown> {
    const request = this.#request;
    switch (request.action) {
      case 'save':
        return this.#save(request.name, this.#queue(false));
      case 'export':
        return this.#export(this.#queue(false));
      case 'restore':
        return this.#restore(request.name, this.#queue(true));
      case 'import':
        return this.#import((request.payload as Payload).source as FileSource, this.#queue(true));
      case 'forget':
        return this.#forget(request.name);
      case 'list':
        return this.#list();
    }
  }

  async #save(name: string, transfer: Transfer): Promise<SaveReport> {
    await transfer.turn;
    return this.#locked(await this.#slot(name), async (slot) => {
      const draft = await Draft.begin(slot, name);
      let report: SaveReport | undefined;
      try {
        await transfer.run(draft);
        await draft.prepare(this.#job.signal);
        this.#reportEnd();
        await this.#mayCommit();
        report = await draft.commit();
        return report;
      } finally {
        await draft.close(report !== undefined);
      }
    });
  }

  async #export(transfer: Transfer): Promise<Blob> {
    const sink = new BlobSink();
    await transfer.turn;
    await transfer.run(sink);
    this.#reportEnd();
    return sink.finish();
  }

  async #restore(name: string, transfer: Transfer): Promise<void> {
    await transfer.turn;
    const isUrl = WEB_URL.test(name);
    const slot = await this.#slot(name).catch((failure) =>
      isUrl ? undefined : Promise.reject(failure),
    );
    if (slot && (await this.#restoreSlot(slot, transfer))) {
      return;
    }
    if (!isUrl) {
      const hint = /[./]/.test(name) ? '. To restore a file, pass a URL object or its bytes' : '';
      throw new WarpError('IO', `No database is saved as "${name}"${hint}`);
    }
    await this.#import({ kind: 'url', url: name, baseUrl: this.#request.baseUrl }, transfer);
  }

  /** Returns false if nothing is saved there. */
  async #restoreSlot(slot: Slot, transfer: Transfer): Promise<boolean> {
    return this.#locked(slot, async () => {
      const generation = await slot.generation();
      if (generation === 0) {
        return false;
      }
      const { pieces } = await slot.readIndex(generation);
      const packs = new PackReader(slot);
      try {
        await transfer.run(new StoredSource(packs, pieces, this.#job));
      } finally {
        packs.close();
      }
      this.#job.report(0, true);
      return true;
    });
  }

  async #import(source: FileSource, transfer: Transfer): Promise<void> {
    await transfer.turn;
    const opened = await this.#host.openSource(source, false, this.#job);
    if ('parquet' in opened) {
      throw new WarpError('BAD_INPUT', 'The file is Parquet, not a saved database. Use load()');
    }
    await transfer.run(new StreamedSource(opened.chunks, this.#job));
    this.#job.report(0, true);
  }

  async #forget(name: string): Promise<boolean> {
    return this.#locked(await this.#slot(name), async (slot) => {
      const wasSaved = (await slot.generation()) > 0;
      await this.#mayCommit();
      await slot.remove(() => true);
      return wasSaved;
    });
  }

  async #list(): Promise<SavedDatabase[]> {
    await this.#unlessCancelled(this.#earlier);
    const found = await Promise.all((await Slot.all(await this.#folder())).map(describe));
    return found.flat().sort((one, other) => (one.name < other.name ? -1 : 1));
  }

  #queue(restore: boolean): Transfer {
    const transfer = new Transfer(restore, {
      signal: this.#job.signal,
      askToCommit: (proceed) => this.#host.shell.askToCommit(this.#request.id, proceed),
      wrote: (bytes, estimatedTotal) => {
        this.#bytes += bytes;
        this.#job.totalBytes = Math.max(estimatedTotal, this.#bytes);
        this.#job.addBytes(bytes);
      },
    });
    this.#host.transfer(transfer);
    return transfer;
  }

  #reportEnd(): void {
    this.#job.totalBytes = this.#bytes;
    this.#job.report(0, true);
  }

  #folder(): Promise<Folder> {
    const { directory, baseUrl } = this.#request;
    return this.#host.openFolder?.(directory, baseUrl) ?? openPrivateFolder();
  }

  async #slot(name: string): Promise<Slot> {
    await this.#unlessCancelled(this.#earlier);
    return Slot.named(await this.#folder(), name);
  }

  #locked<T>(slot: Slot, action: (slot: Slot) => Promise<T>): Promise<T> {
    return slot.folder.withLock(slot.key, this.#job.signal, () => action(slot));
  }

  /** Once the page has agreed to the change, the call can no longer be cancelled. */
  async #mayCommit(): Promise<void> {
    const { shell } = this.#host;
    await this.#unlessCancelled(new Promise<void>((go) => shell.askToCommit(this.#request.id, go)));
    this.#isCommitting = true;
  }

  async #unlessCancelled(wait: Promise<unknown>): Promise<void> {
    const { signal } = this.#job;
    signal.throwIfAborted();
    await Promise.race([wait, new Promise((wake) => signal.addEventListener('abort', wake))]);
    signal.throwIfAborted();
  }
}

/** Takes no lock, so it looks again if a save ends meanwhile. A save that has lost its name is left out. */
async function describe(slot: Slot): Promise<SavedDatabase[]> {
  for (let tried = 0, generation = await slot.generation(); generation !== tried; ) {
    const index = await slot.readIndex(generation).catch(() => undefined);
    if (index) {
      return [{ name: index.name, bytes: sizeOf(index.pieces), savedAt: new Date(index.savedAt) }];
    }
    [tried, generation] = [generation, await slot.generation()];
  }
  return [];
}
