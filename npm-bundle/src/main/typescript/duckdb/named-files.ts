import type { FileSource, RegisteredFile } from '../api.js';
import { bytesOf, matchesGlob } from '../client/file-access.js';
import { fileContent } from '../client/files.js';
import type { FileContent } from '../protocol.js';
import type { WebFile } from './api.js';
import { DuckDBDataProtocol } from './constants.js';
import { type Engine, EngineQueue, type Host } from './engine.js';
import { asDuckDbError, unsupported } from './errors.js';

const OPFS = 'opfs://';

/** The methods of `AsyncDuckDB` that are about files. */
export abstract class NamedFiles {
  protected abstract readonly host: Host;
  protected readonly queue = new EngineQueue();

  registerFileText(name: string, text: string): Promise<void> {
    return this.#register(name, new TextEncoder().encode(text));
  }

  registerFileBuffer(name: string, buffer: Uint8Array): Promise<void> {
    return this.#register(name, buffer);
  }

  registerEmptyFileBuffer(name: string): Promise<void> {
    return this.#register(name, new Uint8Array());
  }

  async registerFileURL(name: string, url = name): Promise<void> {
    if (url.startsWith('s3:')) {
      throw unsupported('The protocol S3');
    }
    await this.#register(name, url);
  }

  registerFileHandle(name: string, handle: unknown): Promise<void> {
    return this.#register(name, handle as FileSource);
  }

  registerOPFSFileName(name: string): Promise<void> {
    return this.queue.runAlone(async (engine) => {
      const path = name.slice(name.startsWith(OPFS) ? OPFS.length : 0).split('/');
      let folder = await navigator.storage.getDirectory();
      for (const inner of path.slice(0, -1).filter(Boolean)) {
        folder = await folder.getDirectoryHandle(inner, { create: true });
      }
      const handle = await folder.getFileHandle(path[path.length - 1], { create: true });
      await engine.files({ action: 'register', name, content: { handle } });
    });
  }

  dropFile(name: string): Promise<null> {
    return this.dropFiles([name]);
  }

  dropFiles(names?: string[]): Promise<null> {
    const drop = async (engine: Engine, chosen: string[]) => {
      await Promise.all(chosen.map((name) => engine.files({ action: 'drop', name })));
      return null;
    };
    return names
      ? this.queue.runToEnd((engine) => drop(engine, names))
      : this.queue.runAlone(async (engine) => drop(engine, await namesIn(engine)));
  }

  /** Every write is complete when its statement ends, so this only waits for those. */
  flushFiles(): Promise<null> {
    return this.queue.runToEnd(namesIn).then(() => null);
  }

  async globFiles(glob: string): Promise<WebFile[]> {
    const files = await this.queue.runToEnd(list);
    return files
      .filter(({ name }) => matchesGlob(glob, name))
      .sort((one, other) => (one.name < other.name ? -1 : 1))
      .map(({ name, bytes, url }) => ({
        fileName: name,
        ...(url === undefined
          ? { dataProtocol: DuckDBDataProtocol.BUFFER }
          : { dataProtocol: DuckDBDataProtocol.HTTP, dataUrl: url }),
        ...(bytes !== undefined && { fileSize: bytes }),
      }));
  }

  copyFileToBuffer(name: string): Promise<Uint8Array> {
    return this.queue.runToEnd((engine) => read(engine, name));
  }

  copyFileToPath(name: string, path: string): Promise<void> {
    return this.queue.runAlone(async (engine) => {
      const content = { bytes: await read(engine, name) };
      await engine.files({ action: 'register', name: path, content });
    });
  }

  async collectFileStatistics(): Promise<never> {
    throw unsupported('collectFileStatistics');
  }

  async exportFileStatistics(): Promise<never> {
    throw unsupported('exportFileStatistics');
  }

  async #register(name: string, source: FileSource): Promise<void> {
    const content = fileContent(source, this.host.environment.baseUrl());
    await this.queue.runToEnd((engine) => engine.files({ action: 'register', name, content }));
  }
}

export async function copyFiles(from: Engine, to: Engine): Promise<void> {
  for (const name of await namesIn(from)) {
    const content = await from.files<FileContent>({ action: 'get', name });
    await to.files({ action: 'register', name, content });
  }
}

function list(engine: Engine): Promise<RegisteredFile[]> {
  return engine.files({ action: 'list' });
}

async function namesIn(engine: Engine): Promise<string[]> {
  return (await list(engine)).map(({ name }) => name);
}

async function read(engine: Engine, name: string): Promise<Uint8Array> {
  const content = await engine.files<FileContent | null>({ action: 'get', name });
  return bytesOf(name, content).catch((failure) => Promise.reject(asDuckDbError(failure)));
}
