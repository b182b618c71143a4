/**
 * Patterns with a least distance, which are what is left of Poisson proposals when close ones are
 * removed.
 */
package dev.roughcast.points.inhibition;
