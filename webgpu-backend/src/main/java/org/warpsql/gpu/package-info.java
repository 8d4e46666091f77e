/**
 * Runs kernels on WebGPU. {@code shader} writes their WGSL, {@code program} plans the commands of a
 * job, {@code residency} keeps columns on the device, and {@code device} owns the device.
 */
package org.warpsql.gpu;
