package dev.roughcast.schemes.gaussian;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.StackedDomain;
import dev.roughcast.numerics.kernel.JointCovariance;
import java.util.Optional;
import java.util.stream.IntStream;

/** A request for every one of several variables at every place of a domain. */
public record JointRequest(JointCovariance covariance, StackedDomain domain, Tolerance tolerance) {
  /** Returns a request as one of these, if it is. */
  public static Optional<JointRequest> of(Request request) {
    return GaussianRequest.localCovarianceOf(request).orElse(null) instanceof JointCovariance joint
            && request.domain() instanceof StackedDomain stacked
        ? Optional.of(new JointRequest(joint, stacked, request.tolerance()))
        : Optional.empty();
  }

  /** Returns the grid, if it is flat and the covariances depend on the lag alone. */
  public Optional<Grid> lattice() {
    return lattice(covariance, domain);
  }

  /** Does the same without a request, and returns nothing for a single variable. */
  public static Optional<Grid> lattice(Covariance law, Domain places) {
    if (!(law instanceof JointCovariance covariance && places instanceof StackedDomain domain)) {
      return Optional.empty();
    }
    boolean stationary =
        IntStream.range(0, domain.variables())
            .allMatch(own -> covariance.model().between(own, own).local().isEmpty());
    return Geometry.of(domain.places())
        .lattice()
        .filter(grid -> stationary && covariance.axes().sphere().isEmpty());
  }
}
