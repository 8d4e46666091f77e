/** Generates WebAssembly from the kernel IR, with SIMD for filters and totals. */
package org.warpsql.cpu.generate;
