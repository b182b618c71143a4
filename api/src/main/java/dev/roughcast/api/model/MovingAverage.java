package dev.roughcast.api.model;

import dev.roughcast.api.kernel.Kernel;

/**
 * The field X(t) = integral of g(t - s) sigma(s) L(ds), with sigma and L independent.
 *
 * @param kernel g
 * @param noise L
 * @param volatility sigma
 */
public record MovingAverage(Kernel kernel, RandomMeasure noise, VolatilityField volatility) {}
