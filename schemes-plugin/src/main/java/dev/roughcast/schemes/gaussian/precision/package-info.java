/** The sparse precision matrix of a Gaussian Markov field, as a stencil or as a table. */
package dev.roughcast.schemes.gaussian.precision;
