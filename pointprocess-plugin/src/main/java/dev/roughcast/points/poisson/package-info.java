/** Poisson processes, with a constant, formula or raster intensity. */
package dev.roughcast.points.poisson;
