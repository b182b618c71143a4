/**
 * The scheme {@code shot-noise}, which adds one kernel for each jump of a compound Poisson noise.
 */
package dev.roughcast.schemes.movingaverage.shotnoise;
