/**
 * Fits of point processes to a pattern in the plane: a log-linear intensity, and on top of it
 * clusters, a log-Gaussian field or Strauss's repulsion. Each writes the scenario that it has
 * fitted.
 */
package dev.roughcast.inference.patternfit;
