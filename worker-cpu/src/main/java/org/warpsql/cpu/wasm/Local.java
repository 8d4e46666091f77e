package org.warpsql.cpu.wasm;

/** A parameter or a local variable of a function. */
public record Local(int index) {}
