/** Draws a Gaussian Markov field from its sparse precision matrix. */
package dev.roughcast.schemes.gaussian.precision;
