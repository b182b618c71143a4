package dev.roughcast.models.gaussian;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.kernel.Covariance;
import java.util.function.Consumer;

/**
 * What a Gaussian model with no mean and no data tells another that builds on its covariance.
 *
 * @param check refuses a covariance that is none at some places
 */
public record CentredGaussian(Covariance covariance, Consumer<Domain> check) {}
