/** Gaussian fields on a grid of longitudes and latitudes, by a transform along its rings. */
package dev.roughcast.schemes.gaussian.rings;
