package dev.roughcast.numerics.kernel;

import dev.roughcast.api.model.FieldMoments;

/**
 * A capability of a model: the moments of a field that is the same all over a sphere.
 *
 * @param ofDistance whose covariance takes the sphere's distance as the first coordinate of its lag
 */
public record SphereMoments(FieldMoments ofDistance) {}
