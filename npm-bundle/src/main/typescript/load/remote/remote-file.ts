import { WarpError } from '../../error.js';
import type { RandomAccess } from '../bytes.js';
import { changedWhileRead, checkStatus, discard, failedToRead, shown } from '../http.js';
import type { Job } from '../job.js';
import {
  areOfOneVersion,
  contentRange,
  hasStrongValidator,
  isPartial,
  requestRange,
} from './requests.js';
import { Turns } from './turns.js';

const REQUESTS_IN_FLIGHT = 8;
const REQUEST_BYTES = 1 << 21;
const BODY_ATTEMPTS = 3;

/** The first reads are of the footer and of the first rows. The end of each is kept. */
const WITNESSES = 3;
const WITNESS_BYTES = 1 << 15;

/** Gone, failed precondition, and range beyond the end: none is said of the file that was opened. */
const STATUSES_OF_CHANGE = [404, 410, 412, 416];

/** One version of a file on a server that has answered a range request. */
export class RemoteFile implements RandomAccess {
  readonly size: number;
  readonly #url: string;
  readonly #first: Response;
  readonly #job: Job;
  readonly #turns = new Turns(REQUESTS_IN_FLIGHT);
  readonly #witnesses: { end: number; bytes: Uint8Array }[] = [];
  #reads = 0;
  /** All the bytes, once the server has stopped heeding ranges. */
  #whole: Promise<Uint8Array> | undefined;

  constructor(url: string, size: number, first: Response, job: Job) {
    this.size = size;
    this.#url = url;
    this.#first = first;
    this.#job = job;
  }

  async read(start: number, end: number): Promise<Uint8Array> {
    const isWitness = this.#reads++ < WITNESSES && !hasStrongValidator(this.#first);
    const bytes = new Uint8Array(end - start);
    await this.#fill(bytes, start, REQUEST_BYTES);
    if (isWitness) {
      this.#witnesses.push({ end, bytes: bytes.slice(-WITNESS_BYTES) });
    }
    return bytes;
  }

  /** Where the headers cannot tell two versions apart, what was read first is read again. */
  async checkUnchanged(): Promise<void> {
    const checks = this.#witnesses.map(async ({ end, bytes }) => {
      const again = new Uint8Array(bytes.length);
      await this.#fill(again, end - bytes.length, REQUEST_BYTES);
      if (again.some((byte, index) => byte !== bytes[index])) {
        throw changedWhileRead(this.#url);
      }
    });
    await Promise.all(checks);
  }

  /** Fills a buffer with the bytes from `start` on, in requests of one length at most. */
  async #fill(buffer: Uint8Array, start: number, step: number): Promise<void> {
    const pieces: Promise<void>[] = [];
    for (let offset = 0; offset < buffer.length; offset += step) {
      pieces.push(this.#fillPiece(buffer.subarray(offset, offset + step), start + offset));
    }
    await Promise.all(pieces);
  }

  async #fillPiece(piece: Uint8Array, start: number): Promise<void> {
    const end = start + piece.length;
    const bytes = await this.#turns
      .run(() => this.#fetch(start, end))
      .catch(failedToRead(this.#url));
    if (bytes.length === 0) {
      throw new WarpError('IO', `${shown(this.#url)} gave other bytes than were asked for`);
    }
    piece.set(bytes);
    // A server that shortens ranges will do so again. The rest is shared out in multiples of that.
    const rest = piece.subarray(bytes.length);
    const step = bytes.length * Math.ceil(rest.length / bytes.length / REQUESTS_IN_FLIGHT);
    await this.#fill(rest, start + bytes.length, step);
  }

  /** Returns the first bytes of a range: as many as one response has. */
  async #fetch(start: number, end: number): Promise<Uint8Array> {
    for (let attempt = 1; !this.#whole; attempt++) {
      const response = await requestRange(this.#url, this.#job, start, end);
      this.#checkVersion(response);
      if (!isPartial(response)) {
        this.#takeWhole(response);
        break;
      }
      try {
        const body = new Uint8Array(await response.arrayBuffer());
        const offset = start - (contentRange(response)?.start ?? start);
        return offset < 0 ? new Uint8Array() : body.subarray(offset, offset + end - start);
      } catch (failure) {
        if (attempt === BODY_ATTEMPTS) {
          throw failure;
        }
      }
    }
    return (await (this.#whole as Promise<Uint8Array>)).subarray(start, end);
  }

  #checkVersion(response: Response): void {
    if (!STATUSES_OF_CHANGE.includes(response.status)) {
      checkStatus(response, this.#url);
    }
    const size = contentRange(response)?.size || this.size;
    if (!response.ok || size !== this.size || !areOfOneVersion(response, this.#first)) {
      discard(response);
      throw changedWhileRead(this.#url);
    }
  }

  #takeWhole(response: Response): void {
    if (this.#whole) {
      discard(response);
      return;
    }
    this.#job.charge(this.size);
    this.#whole = response.arrayBuffer().then((buffer) => {
      if (buffer.byteLength !== this.size) {
        throw changedWhileRead(this.#url);
      }
      return new Uint8Array(buffer);
    });
  }
}
