/** A typed builder of WebAssembly modules. It knows the binary format, and nothing of kernels. */
package org.warpsql.cpu.wasm;
