// The page's part of registered files.

import type { FileSource } from '../api.js';
import { WarpError } from '../error.js';
import { asBytes, tagOf } from '../load/snapshot.js';
import type { FileContent } from '../protocol.js';

/** Takes hold of a source at once, in a form that can be posted. */
export function fileContent(source: FileSource, baseUrl: string): FileContent {
  const tag = tagOf(source);
  if (tag === 'String' || tag === 'URL') {
    return { url: String(source), baseUrl };
  }
  if (tag === 'Blob' || tag === 'File') {
    return { blob: source as Blob };
  }
  if (tag === 'FileSystemFileHandle') {
    return { handle: source as FileSystemFileHandle };
  }
  const bytes = asBytes(source);
  if (!bytes) {
    const allowed = 'a URL, a Blob, bytes or a FileSystemFileHandle';
    throw new WarpError('BAD_INPUT', `Cannot register a ${tag}. A file is ${allowed}`);
  }
  return { bytes: bytes.slice() };
}
