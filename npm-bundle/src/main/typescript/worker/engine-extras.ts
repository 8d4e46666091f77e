// The extras, with the readers' arguments, which only SQL that names a file needs.

export { default } from 'engine-chunk/extras';
export { sqlOptions } from '../load/sql-options.js';
