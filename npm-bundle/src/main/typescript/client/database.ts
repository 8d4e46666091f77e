import type {
  Connection,
  ConnectOptions,
  Database,
  FileSource,
  RegisteredFile,
  Status,
} from '../api.js';
import { toWarpError } from '../error.js';
import { imported } from '../load/job.js';
import type { FileContent, FileRequest } from '../protocol.js';
import type { Thread } from '../thread.js';
import { Channel } from './channel.js';
import { type Link, WorkerConnection } from './connection.js';
import { fileContent } from './files.js';
import { checkText, engineOptions, valueOptions } from './options.js';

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
  let channel: Channel | undefined;
  try {
    channel = new Channel(environment.startWorker(given.workerUrl));
    await channel.call({ kind: 'open', options });
  } catch (failure) {
    await channel?.close();
    throw toWarpError(failure, 'INTERNAL');
  }
  const baseUrl = () => environment.baseUrl();
  return new WorkerDatabase({ channel, backend: options.backend, values, baseUrl });
}

/** A database is its own first connection. */
class WorkerDatabase extends WorkerConnection implements Database {
  readonly #link: Link;

  constructor(link: Link) {
    super(link, 0);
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
