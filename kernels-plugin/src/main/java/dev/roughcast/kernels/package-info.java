/** Kernels of moving averages. */
package dev.roughcast.kernels;
