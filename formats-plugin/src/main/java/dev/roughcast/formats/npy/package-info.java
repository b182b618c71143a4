/** NumPy's .npy arrays and .npz archives, as rasters and as tables. */
package dev.roughcast.formats.npy;
