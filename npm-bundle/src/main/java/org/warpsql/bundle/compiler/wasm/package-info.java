/**
 * Translates the engine's loops from JVM bytecode to WebAssembly, at build time. It takes only the
 * small part of Java that {@link org.warpsql.primitive.Loop} allows, and fails on anything else.
 */
package org.warpsql.bundle.compiler.wasm;
