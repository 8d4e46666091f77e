/**
 * The kernel IR: one fused pass that filters, looks up, computes and sinks, on unsigned 32-bit
 * words. A kernel holds no literal, so its generated code serves every query of its form. The
 * interpreter here is the reference for the WebAssembly and WebGPU backends.
 */
package org.warpsql.compile.ir;
