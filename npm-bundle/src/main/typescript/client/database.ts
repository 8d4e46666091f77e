import type {
  AttachOptions,
  Connection,
  ConnectOptions,
  Database,
  FileSource,
  RegisteredFile,
  SavedDatabase,
  SavedOptions,
  SaveReport,
  Status,
} from '../api.js';
import { toWarpError } from '../error.js';
import { imported } from '../load/job.js';
import type { FileContent, FileRequest } from '../protocol.js';
import type { Thread } from '../thread.js';
import { Channel } from './channel.js';
import { type Link, WorkerConnection } from './connection.js';
import { fileContent } from './files.js';
import { checkText, directoryOption, engineOptions, valueOptions } from './options.js';
import { SavedCalls } from './saved-calls.js';

/** What differs between browsers and Node on the caller's side. */
export interface Environment {
  startWorker(workerUrl: string | URL | undefined): Thread;
  /** The URL against which relative ones resolve at this moment. */
  baseUrl(): string;
}

export async function openDatabase(
  environment: Environment,
  given: ConnectOptions,
): Promise<Database> {
  const options = engineOptions(given);
  const values = valueOptions(given.values, {});
  const directory = directoryOption(given.savedDirectory);
  let channel: Channel | undefined;
  try {
    channel = new Channel(environment.startWorker(given.workerUrl));
    await channel.call({ kind: 'open', options });
  } catch (failure) {
    await channel?.close();
    throw toWarpError(failure, 'INTERNAL');
  }
  const baseUrl = () => environment.baseUrl();
  return new WorkerDatabase({ channel, backend: options.backend, values, baseUrl }, directory);
}

/** A database is its own first connection. */
class WorkerDatabase extends WorkerConnection implements Database {
  readonly #link: Link;
  readonly #saved: SavedCalls;

  constructor(link: Link, savedDirectory: string) {
    super(link, 0);
    this.#saved = new SavedCalls(link, savedDirectory);
    this.#link = link;
  }

  async connect(): Promise<Connection> {
    const { connection } = await this.#link.channel.call<{ connection: number }>({
      kind: 'connect',
    });
    return new WorkerConnection(this.#link, connection);
  }

  async registerFile(name: string, source: FileSource): Promise<void> {
    checkText('The file name', name);
    const content = fileContent(source, this.#link.baseUrl());
    const transfer = 'bytes' in content ? [content.bytes.buffer as ArrayBuffer] : [];
    await this.#files({ action: 'register', name, content }, transfer);
  }

  dropFile(name: string): Promise<boolean> {
    return this.#files({ action: 'drop', name });
  }

  async readFile(name: string): Promise<Uint8Array> {
    const content = await this.#files<FileContent | null>({ action: 'get', name });
    return (await fileAccess()).bytesOf(name, content);
  }

  async listFiles(glob = '*'): Promise<RegisteredFile[]> {
    checkText('The glob', glob);
    const files = await this.#files<RegisteredFile[]>({ action: 'list' });
    const { matchesGlob } = await fileAccess();
    return files.filter(({ name }) => matchesGlob(glob, name));
  }

  save(name: string, options?: SavedOptions): Promise<SaveReport> {
    return this.#saved.named('save', name, options);
  }

  restore(source: Parameters<Database['restore']>[0], options?: SavedOptions): Promise<void> {
    return typeof source === 'string'
      ? this.#saved.named('restore', source, options)
      : this.#saved.restoreFile(source, options);
  }

  saved(options?: SavedOptions): Promise<SavedDatabase[]> {
    return this.#saved.call({ action: 'list' }, options);
  }

  forget(name: string, options?: SavedOptions): Promise<boolean> {
    return this.#saved.named('forget', name, options);
  }

  export(options?: SavedOptions): Promise<Blob> {
    return this.#saved.call({ action: 'export' }, options);
  }

  async attach(name: string, given: AttachOptions): Promise<void> {
    checkText('The database name', name);
    const { signal, url, headers, ...rest } = { ...given };
    // Neither a URL nor Headers can be posted to the worker.
    const options = {
      ...rest,
      url: url instanceof URL ? url.href : url,
      headers: headers instanceof Headers ? [...headers] : headers,
    };
    const call = { kind: 'attach', name, options, baseUrl: this.#link.baseUrl() } as const;
    await this.#link.channel.call(call, { signal });
  }

  async detach(name: string): Promise<void> {
    checkText('The database name', name);
    await this.#link.channel.call({ kind: 'detach', name });
  }

  status(): Promise<Status> {
    return this.#link.channel.call({ kind: 'status' });
  }

  override close(): Promise<void> {
    return this.#link.channel.close();
  }

  async #files<T>(request: FileRequest, transfer: Transferable[] = []): Promise<T> {
    const call = { kind: 'files', ...request } as const;
    return (await this.#link.channel.call<{ answer: T }>(call, { transfer })).answer;
  }
}

function fileAccess() {
  return imported(import('./file-access.js'));
}
