// What is fetched with the engine's extras: only SQL that names a file needs the readers' arguments.

export { sqlOptions } from '../load/sql-options.js';
export { default as addExtras } from './engine-extras.js';
