/** Gaussian laws that are given by a sparse precision matrix. */
package dev.roughcast.schemes.markov;
