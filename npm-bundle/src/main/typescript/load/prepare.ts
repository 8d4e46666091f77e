// The page's part of a load: it takes hold of the source, at once, in a form that can be posted.

import type { LoadOptions, Source } from '../api.js';
import { toWarpError, WarpError } from '../error.js';
import { checkStatus, declaredLength } from './http.js';
import { imported } from './job.js';
import { readOptions } from './options.js';
import type { Payload, ReadOptions, SourceData, StreamMessage } from './payload.js';
import { asBytes, snapshot, tagOf } from './snapshot.js';

interface Held {
  source: SourceData;
  /** Still the caller's own, so they must be copied before the call returns. */
  bytes?: Uint8Array;
  transfer?: Transferable[];
  dispose?: () => void;
}

export function prepareLoad(
  source: Source,
  given: LoadOptions,
  baseUrl: string,
): { payload: Payload; bytes: Uint8Array | undefined; transfer: Transferable[]; dispose(): void } {
  try {
    const options = readOptions(given);
    const {
      source: data,
      bytes,
      transfer = [],
      dispose = () => {},
    } = hold(source, options, baseUrl);
    return { payload: { source: data, options }, bytes, transfer, dispose };
  } catch (failure) {
    throw toWarpError(failure, 'BAD_INPUT');
  }
}

function hold(source: Source, options: ReadOptions, baseUrl: string): Held {
  const tag = tagOf(source);
  if (tag === 'String' || tag === 'URL') {
    return { source: { kind: 'url', url: String(source), baseUrl } };
  }
  if (tag === 'Blob' || tag === 'File') {
    // Node cannot post a Blob that is backed by a file.
    const blob = source as Blob;
    return 'process' in globalThis
      ? serve(blob.stream(), blob.size)
      : { source: { kind: 'blob', blob } };
  }
  if (tag === 'Response') {
    const response = source as Response;
    checkStatus(response, response.url || 'the response');
    if (response.bodyUsed) {
      throw new WarpError('BAD_INPUT', 'The body of the response has already been read');
    }
    return serve(response.body ?? new Blob([]).stream(), declaredLength(response));
  }
  if (tag === 'ReadableStream') {
    return serve(source as ReadableStream<Uint8Array>, undefined);
  }
  if (typeof (source as { getChildAt?: unknown } | null)?.getChildAt === 'function') {
    return serve(arrowStream(source as object), undefined);
  }
  const bytes = asBytes(source);
  if (!bytes) {
    return { source: snapshot(source, options) };
  }
  return { source: { kind: 'buffer', totalBytes: bytes.length }, bytes };
}

/** Gives a table of apache-arrow or Flechette as Arrow IPC, a few batches at a time. */
function arrowStream(table: object): ReadableStream<Uint8Array> {
  let pieces: Iterator<Uint8Array> | undefined;
  return new ReadableStream({
    async pull(controller) {
      pieces ??= (await imported(import('./arrow/table.js'))).encodeTable(table);
      const { done, value } = pieces.next();
      done ? controller.close() : controller.enqueue(value);
    },
  });
}

/** Reads a stream as the worker asks for it. Not every browser can hand over the stream itself. */
function serve(stream: ReadableStream<Uint8Array>, totalBytes: number | undefined): Held {
  const reader = stream.getReader();
  const { port1, port2 } = new MessageChannel();
  const post = (message: StreamMessage, transfer: Transferable[] = []) =>
    port1.postMessage(message, transfer);
  port1.onmessage = async () => {
    try {
      const { done, value } = await reader.read();
      const chunk = asBytes(value)?.slice();
      if (chunk) {
        post({ chunk }, [chunk.buffer]);
      } else {
        post(done ? {} : { failure: { code: 'BAD_INPUT', message: 'The stream must give bytes' } });
      }
    } catch (failure) {
      const { code, message } = toWarpError(failure, 'IO');
      post({ failure: { code, message: `The source failed: ${message}` } });
    }
  };
  return {
    source: { kind: 'stream', port: port2, totalBytes },
    transfer: [port2],
    dispose() {
      port1.close();
      reader.cancel().catch(() => {});
    },
  };
}
