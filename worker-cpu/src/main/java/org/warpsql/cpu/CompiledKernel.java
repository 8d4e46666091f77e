package org.warpsql.cpu;

import org.warpsql.cpu.host.WasmFunction;
import org.warpsql.cpu.host.WasmInstance;

/**
 * A shape's module.
 *
 * @param id never used for another module, so helpers cache by it
 * @param bytes what helpers compile their own copy from
 * @param groups what its last hashed run found
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CompiledKernel(
    int id, byte[] bytes, WasmInstance instance, WasmFunction scan, GroupHistory groups) {}
