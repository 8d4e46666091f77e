// The parts of the engine that are fetched after its core. See "The bundle" in docs/architecture.md.

import { imported } from '../load/job.js';
import { setSqlOptions } from '../load/open.js';
import type { ServeSaved } from '../saved/serve.js';
import { sharedWithChunks } from './engine.js';

/** It comes with its chunk, and so before any request for it. */
export let serveSaved: ServeSaved;

/** By their names in org.warpsql.bundle.compiler.SplitPoints. */
const SOURCES = {
  extras: () =>
    import('./engine-extras.js').then((module) => {
      setSqlOptions(module.sqlOptions);
      return module;
    }),
  saved: () =>
    import('./engine-saved.js').then((module) => {
      serveSaved = module.serveSaved;
      return module;
    }),
  remote: () =>
    import('./engine-remote.js').then((module) => {
      RemoteClient = module.Client;
      return module;
    }),
};

/** The HTTP client for an attached database. It comes with the chunk `remote`. */
export let RemoteClient: typeof import('./engine-remote.js').Client;

export type Chunk = keyof typeof SOURCES;

/** What each chunk that is here shares with those after it. */
const present = new Map<Chunk, unknown>();

export function hasChunk(name: Chunk): boolean {
  return present.has(name);
}

/** Adds a chunk to the engine, after the extras, on which any other depends. Rejects with `IO`. */
export async function fetchChunk(name: Chunk): Promise<void> {
  const [{ default: link }] = await Promise.all([
    imported<typeof import('engine-chunk/*')>(SOURCES[name]()),
    name === 'extras' || fetchChunk('extras'),
  ]);
  if (!present.has(name)) {
    present.set(name, link(sharedWithChunks(), present.get('extras')));
  }
}
