// Takes the compression and the archives off a file. Most have gzip or ZIP, so those come together.

import { WarpError } from '../../error.js';
import { ByteQueue, startsWith } from '../bytes.js';
import { imported, type Job } from '../job.js';
import type { Unpacked } from '../parts.js';
import { gunzip } from './gzip.js';
import { unzip } from './zip.js';

/** A server may compress a .gz file once more, and an archive may hold a workbook. */
const MAX_LAYERS = 3;
const STEP_BYTES = 1 << 19;

export async function unpack(file: ByteQueue, job: Job): Promise<Unpacked> {
  let queue = file;
  for (let layer = 0; layer < MAX_LAYERS; layer++) {
    const unpacked = await openLayer(queue, job);
    if (!unpacked) {
      break;
    }
    if (unpacked.csv) {
      return unpacked;
    }
    queue = new ByteQueue(unpacked.chunks, job);
  }
  if (job.options.format === 'xlsx' || job.options.sheet !== undefined) {
    throw new WarpError('BAD_INPUT', 'The file is not an xlsx workbook, so it has no sheet');
  }
  return { chunks: queue.drain(STEP_BYTES) };
}

/** Returns nothing for a file that is no container. */
async function openLayer(queue: ByteQueue, job: Job): Promise<Unpacked | undefined> {
  const magic = await queue.peek(4);
  if (startsWith(magic, '\x1f\x8b')) {
    return { chunks: gunzip(queue.drain(STEP_BYTES)) };
  }
  // The second is a frame of other data, with which parallel compressors start.
  if (startsWith(magic, '\x28\xb5\x2f\xfd') || startsWith(magic, 'P*M\x18')) {
    const { unzstd } = await imported(import('./zstd-frames.js'));
    return { chunks: unzstd(queue, job) };
  }
  const isZip = startsWith(magic, 'PK\x03\x04') || startsWith(magic, 'PK\x05\x06');
  return isZip ? unzip(queue, job) : undefined;
}
