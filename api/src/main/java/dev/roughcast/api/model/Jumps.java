package dev.roughcast.api.model;

/**
 * A measure that is a sum of jumps at the points of a Poisson process.
 *
 * @param intensity the mean number per unit volume
 * @param sizes the law of each
 */
public record Jumps(double intensity, Distribution sizes) {}
