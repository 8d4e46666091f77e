// The chunk for saved databases: the engine's reader and writer of snapshots, and their stores.

export { default } from 'engine-chunk/saved';
export { serveSaved } from '../saved/serve.js';
