// The files that the caller has given a name, and those that COPY has written. They live in the
// worker. This module has state, so a module that is fetched on demand must be handed what it needs.

import type { FileContent, FileRequest } from '../protocol.js';

export const registeredFiles = new Map<string, FileContent>();

/** Carries out a request of the page, and returns its answer. */
export function serveFiles(request: FileRequest): unknown {
  switch (request.action) {
    case 'register':
      registeredFiles.set(request.name, request.content);
      return null;
    case 'drop':
      return registeredFiles.delete(request.name);
    case 'get':
      return registeredFiles.get(request.name) ?? null;
    case 'list':
      return Array.from(registeredFiles, ([name, content]) => ({ name, ...describe(content) }));
  }
}

/** Stores the output of COPY: in the file of a handle that has this name, or else in memory. */
export async function writeRegistered(name: string, bytes: Uint8Array<ArrayBuffer>): Promise<void> {
  const content = registeredFiles.get(name);
  if (content && 'handle' in content) {
    const writable = await content.handle.createWritable();
    await writable.write(bytes);
    await writable.close();
  } else {
    registeredFiles.set(name, { bytes });
  }
}

function describe(content: FileContent): { bytes?: number; url?: string } {
  if ('bytes' in content) {
    return { bytes: content.bytes.length };
  }
  if ('blob' in content) {
    return { bytes: content.blob.size };
  }
  return 'url' in content ? { url: content.url } : {};
}
