/**
 * Gibbs processes, whose density is a trend times a factor for each pair of points: Strauss, and
 * any other.
 */
package dev.roughcast.points.gibbs;
