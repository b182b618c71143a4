/** Means over a grid's cells, which geostatistics calls block support. */
package dev.roughcast.schemes.gaussian.cells;
