/** NumPy's .npy. */
package dev.roughcast.formats.npy;
