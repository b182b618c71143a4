/**
 * Lattices of ever coarser cells, a kernel split among them, and the passes that carry noise up and
 * results down.
 */
package dev.roughcast.schemes.movingaverage.levels;
