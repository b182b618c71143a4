/** Stationary Gaussian fields, drawn in the frequency domain from a circulant embedding. */
package dev.roughcast.schemes.circulant;
