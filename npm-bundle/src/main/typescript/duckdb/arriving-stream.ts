import { concatenate, startsWith } from '../load/bytes.js';
import { measureMessage } from './arrow.js';

const FILE_MAGIC = 'ARROW1';

/** Gathers an Arrow stream that comes in parts, which may be cut anywhere. */
export class ArrivingStream {
  #messages: Uint8Array[] = [];
  /** The start of the next message. */
  #rest: Uint8Array[] = [];
  /** How many more bytes that message is known to need. */
  #missing = 0;

  /** Takes over a part. Returns the whole stream if this completes it. */
  add(part: Uint8Array): Uint8Array | undefined {
    if (this.#messages.length + this.#rest.length === 0 && startsWith(part, FILE_MAGIC)) {
      return part;
    }
    this.#rest.push(part);
    this.#missing -= part.length;
    return this.#missing > 0 ? undefined : this.#takeMessages(concatenate(this.#rest.splice(0)));
  }

  #takeMessages(bytes: Uint8Array): Uint8Array | undefined {
    let rest = bytes;
    let message = measureMessage(rest);
    while (message && message.length <= rest.length) {
      this.#messages.push(rest.subarray(0, message.length));
      if (message.isEnd) {
        const messages = this.#messages.splice(0);
        this.#missing = 0;
        // Programs often send one more end marker, which ends nothing.
        return messages.length > 1 ? concatenate(messages) : undefined;
      }
      rest = rest.subarray(message.length);
      message = measureMessage(rest);
    }
    this.#rest = [rest];
    this.#missing = message ? message.length - rest.length : 0;
    return undefined;
  }
}
