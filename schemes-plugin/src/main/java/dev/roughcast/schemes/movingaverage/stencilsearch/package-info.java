/**
 * How {@code hybrid} and {@code riemann} choose a stencil for Gaussian noise: its reach, its
 * weights and its cells, judged by its exact covariance.
 */
package dev.roughcast.schemes.movingaverage.stencilsearch;
