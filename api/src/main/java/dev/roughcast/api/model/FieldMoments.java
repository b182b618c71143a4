package dev.roughcast.api.model;

import dev.roughcast.api.Formula;
import dev.roughcast.api.kernel.Covariance;

/**
 * The mean and the covariance of a model's field. Another model that holds the field constant on
 * cells or pixels measures from them what that costs.
 *
 * @param mean a function of x, y and z
 * @param covariance the same everywhere, and quick to evaluate
 * @param gaussian whether the field is Gaussian, so that the two give its whole law
 */
public record FieldMoments(Formula mean, Covariance covariance, boolean gaussian) {}
