/**
 * Runs kernels and the primitives' loops as WebAssembly, on the engine's thread and on helpers that
 * share its memory.
 */
package org.warpsql.cpu;
