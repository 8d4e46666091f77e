/**
 * Generates WGSL from the kernel IR. Only a kernel's structure goes into the source, and all that
 * may change between runs comes in a uniform.
 */
package org.warpsql.gpu.shader;
