package dev.roughcast.models.gaussian;

import dev.roughcast.api.domain.Domain;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a Gaussian model with no covariance function tells another that standardises its values.
 *
 * @param variances gives the variance at each place of a domain, if that can be found
 */
public record PlaceVariances(MeanKey mean, Function<Domain, Optional<double[]>> variances) {}
