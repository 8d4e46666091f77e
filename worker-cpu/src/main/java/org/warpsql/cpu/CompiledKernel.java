package org.warpsql.cpu;

import org.warpsql.cpu.host.WasmFunction;
import org.warpsql.cpu.host.WasmInstance;

/**
 * A shape's module.
 *
 * @param id never used for another module, so helpers cache by it
 * @param bytes what helpers compile their own copy from
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CompiledKernel(int id, byte[] bytes, WasmInstance instance, WasmFunction scan) {}
