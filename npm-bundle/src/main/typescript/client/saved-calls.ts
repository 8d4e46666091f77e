import type { SavedOptions, Source } from '../api.js';
import { WarpError } from '../error.js';
import { prepareLoad } from '../load/prepare.js';
import { asBytes, tagOf } from '../load/snapshot.js';
import type { Progress, SavedRequest } from '../protocol.js';
import type { CallOptions } from './channel.js';
import type { Link } from './connection.js';
import { checkText } from './options.js';

const FILE_TAGS = ['URL', 'Blob', 'File', 'Response', 'ReadableStream'];

/** Forwards the calls about saved databases. Each is queued at once, which keeps it in order. */
export class SavedCalls {
  readonly #link: Link;
  readonly #directory: string;

  constructor(link: Link, directory: string) {
    this.#link = link;
    this.#directory = directory;
  }

  async named<T>(action: 'save' | 'restore' | 'forget', name: string, options?: SavedOptions) {
    checkText('The name of a saved database', name);
    if (name === '') {
      throw new WarpError('BAD_INPUT', 'The name of a saved database cannot be empty');
    }
    return this.call<T>({ action, name }, options);
  }

  async restoreFile(file: Source, options?: SavedOptions): Promise<void> {
    if (!FILE_TAGS.includes(tagOf(file)) && !asBytes(file)) {
      throw new WarpError('BAD_INPUT', 'To restore, pass a saved name, a URL, a Blob or bytes');
    }
    this.#link.channel.check(options?.signal);
    const { payload, bytes, transfer, dispose } = prepareLoad(file, {}, this.#link.baseUrl());
    try {
      await this.call({ action: 'import', payload }, options, { bytes, transfer });
    } finally {
      dispose();
    }
  }

  async call<T>(request: SavedRequest, options: SavedOptions = {}, held?: CallOptions): Promise<T> {
    const { channel, baseUrl } = this.#link;
    const onProgress = ({ rows: _, ...progress }: Progress) => options.onProgress?.(progress);
    const { answer } = await channel.call<{ answer: T }>(
      { kind: 'saved', directory: this.#directory, baseUrl: baseUrl(), ...request },
      { ...held, signal: options.signal, onProgress },
    );
    return answer;
  }
}
