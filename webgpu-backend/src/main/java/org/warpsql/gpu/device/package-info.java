/** One WebGPU device from its request to its loss, with its pipelines, buffers and submissions. */
package org.warpsql.gpu.device;
