package dev.roughcast.api.plan;

/**
 * The Gaussian law of a field at one place.
 *
 * @param mean the mean
 * @param variance the variance
 */
public record GaussianMarginal(double mean, Moment variance) {}
