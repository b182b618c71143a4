/**
 * Random numbers: the keyed generator, and draws from the gamma, inverse Gaussian and Poisson laws.
 */
package dev.roughcast.numerics.random;
