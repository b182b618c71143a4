/** Transforms of one to three dimensions, built from any provider of one-dimensional ones. */
package dev.roughcast.numerics.fourier;
