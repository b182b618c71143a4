/** Zarr, a folder of compressed chunks. */
package dev.roughcast.formats.zarr;
