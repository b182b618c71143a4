/** A kernel as weights on a lattice of cells. */
package dev.roughcast.schemes.movingaverage.stencil;
