// Reading and listing registered files. It is fetched on first use.

import { WarpError } from '../error.js';
import { checkStatus, failedToRead, resolveUrl } from '../load/http.js';
import type { FileContent } from '../protocol.js';

export { matchesGlob } from '../load/glob.js';

export async function bytesOf(name: string, content: FileContent | null): Promise<Uint8Array> {
  if (!content) {
    throw new WarpError('IO', `No file is registered as ${name}`);
  }
  return 'bytes' in content
    ? content.bytes
    : new Uint8Array(await read(content).catch(failedToRead(name)));
}

async function read(content: Exclude<FileContent, { bytes: unknown }>): Promise<ArrayBuffer> {
  if ('url' in content) {
    const url = resolveUrl(content.url, content.baseUrl);
    const response = await fetch(url);
    checkStatus(response, url);
    return response.arrayBuffer();
  }
  return ('blob' in content ? content.blob : await content.handle.getFile()).arrayBuffer();
}
