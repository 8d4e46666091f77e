package org.warpsql.gpu.shader;

/** An entry point of a WGSL module. It is the whole key of the pipeline cache. */
public record Shader(String source, String entryPoint) {}
