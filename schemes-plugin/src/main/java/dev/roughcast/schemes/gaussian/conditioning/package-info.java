/**
 * Conditional simulation: makes a Gaussian field honour measurements, by kriging the residuals of a
 * free draw.
 */
package dev.roughcast.schemes.gaussian.conditioning;
