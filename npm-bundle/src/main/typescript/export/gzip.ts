// A module of its own, so that the build leaves out the rest of the library.

export { gzip } from 'pako';
