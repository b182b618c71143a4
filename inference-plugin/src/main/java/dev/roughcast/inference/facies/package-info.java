/**
 * Indicator variograms of classes such as rock types, and the latent fields that are fitted to
 * them.
 */
package dev.roughcast.inference.facies;
