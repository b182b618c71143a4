/**
 * Conditional simulation: makes a Gaussian field honour measurements, by kriging the gap between
 * them and an unconditional draw. Start at {@link
 * dev.roughcast.schemes.gaussian.conditioning.Conditioning}.
 */
package dev.roughcast.schemes.gaussian.conditioning;
