package dev.roughcast.models.gaussian;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.kernel.Covariance;
import java.util.function.Consumer;

/**
 * What a Gaussian model with no data tells another that cuts its values into classes. Such a model
 * can also be planned on a {@link ConditionedDomain}.
 *
 * @param check refuses a covariance that is none at some places
 */
public record UnconditionedGaussian(MeanKey mean, Covariance covariance, Consumer<Domain> check) {}
