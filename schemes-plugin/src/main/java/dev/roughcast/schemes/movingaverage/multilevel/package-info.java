/**
 * The scheme {@code multilevel}, which sums far noise on ever coarser cells: its settings, its
 * search and its sampler.
 */
package dev.roughcast.schemes.movingaverage.multilevel;
