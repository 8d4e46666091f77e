/** Bindings to the JavaScript host's WebAssembly modules, shared memory and threads. */
package org.warpsql.cpu.host;
