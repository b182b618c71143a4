/** A kernel as weights on a lattice of cells, and sums and integrals over those cells. */
package dev.roughcast.schemes.movingaverage.stencil;
