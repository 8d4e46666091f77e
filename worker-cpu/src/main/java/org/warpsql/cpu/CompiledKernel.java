package org.warpsql.cpu;

import org.warpsql.cpu.host.WasmFunction;
import org.warpsql.cpu.host.WasmInstance;

/**
 * The module of a kernel's shape, or of a loop.
 *
 * @param id never used for another module, so helpers cache by it
 * @param bytes what helpers compile their own copy from
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CompiledKernel(int id, byte[] bytes, WasmInstance instance, WasmFunction scan) {}
