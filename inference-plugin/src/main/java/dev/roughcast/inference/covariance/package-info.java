/**
 * The command {@code fit covariance}: it reads the data, fits by either method, cross-validates and
 * repairs the fit, and writes the scenario.
 */
package dev.roughcast.inference.covariance;
