package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.kernel.JointCovariance;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.schemes.auto.AutoScheme;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.schemes.gaussian.JointRequest;
import dev.roughcast.schemes.gaussian.nearestneighbour.NearestNeighbourScheme;
import java.util.Optional;
import java.util.function.Function;

/**
 * How the kriging equations are solved: exactly, by Vecchia's approximation, or by whichever suits
 * the number of data.
 */
public enum KrigingMethod {
  /** Exact where that is cheap, or where the approximation is poor and exact kriging possible. */
  AUTO,
  /** By a dense factor, with the model's scheme for the unconditional field. */
  EXACT,
  /** By sequences of regressions on neighbours. */
  VECCHIA;

  /**
   * Exact kriging of this many data takes some seconds. Its time grows with the cube of their
   * number.
   */
  static final int CHEAP_DATA = 4000;

  /**
   * A sequence of this many targets takes minutes and gigabytes, whereas exact conditioning of a
   * grid costs little more than its transform.
   */
  private static final int HUGE_GRID = 3_000_000;

  static final Parameter<String> KEY =
      Parameter.choice(
              "method",
              "how to krige: exact takes up to 10,000 data, and vecchia, an approximation whose"
                  + " error is reported, up to 5,000,000. auto is exact up to 4,000",
              "auto",
              "exact",
              "vecchia")
          .orElse("auto");

  /** Refuses more data than any method takes. */
  static void requireWithinLimit(int count) {
    if (count > Kriging.MOST_CONDITIONED) {
      throw new InputException(
          "there are "
              + count
              + " data, and kriging takes at most "
              + Kriging.MOST_CONDITIONED
              + "; thin them, or keep those near the domain");
    }
  }

  /**
   * Kriges measurements from which any known mean has been taken.
   *
   * @param scheme the model's scheme. To name {@code nearest-neighbour} sets the approximation's
   *     neighbours, and to name another asks for exact kriging
   * @return what plans the conditioned field, given what draws the unconditional one
   */
  public Function<Conditioning.Proposer, Plan> krige(
      Covariance covariance,
      Measurements data,
      boolean ordinary,
      KrigingTargets targets,
      Scheme scheme,
      Tolerance tolerance,
      Context context) {
    boolean exactPossible = data.size() <= Conditioning.MOST_DATA;
    boolean sequential = scheme instanceof AutoScheme || scheme instanceof NearestNeighbourScheme;
    // Exact kriging would need an unconditional draw that is approximate too, and several times as
    // slow.
    boolean severalOnGrid =
        !(scheme instanceof NearestNeighbourScheme)
            && JointRequest.lattice(covariance, targets.domain()).isPresent();
    boolean slowDraw =
        covariance.local().isPresent()
            && !severalOnGrid
            && targets.size() > DenseLimit.PLACES
            && !(JointConditioning.stores(targets.size(), data.size())
                && DataOnNodes.of(covariance, targets.domain(), data.places()).isPresent());
    boolean exactBetter =
        !sequential
            || (data.size() <= CHEAP_DATA && !slowDraw)
            || (targets.size() > HUGE_GRID && (covariance.local().isEmpty() || severalOnGrid));
    // On a sphere, or for several variables at many sites, no scheme draws the targets and the data
    // as well as a sequence does.
    boolean exactMaps =
        (context.axes().sphere().isPresent() || data.places().multivariate())
            && slowDraw
            && sequential
            && exactPossible
            && this != VECCHIA;
    if (exactMaps || this == VECCHIA || (this == AUTO && !(exactPossible && exactBetter))) {
      if (!sequential) {
        throw new InputException(
            (this == VECCHIA
                    ? "the method vecchia"
                    : "with more than " + Conditioning.MOST_DATA + " data, kriging")
                + " draws its samples by the scheme nearest-neighbour, but the model names another;"
                + " remove the model's scheme");
      }
      Optional<Long> neighbours =
          scheme instanceof NearestNeighbourScheme stated ? stated.neighbours() : Optional.empty();
      boolean exactMean = exactMaps && (this == EXACT || data.size() <= CHEAP_DATA);
      VecchiaConditioning approximate =
          new VecchiaConditioning(
              covariance, data, ordinary, targets, neighbours, !exactMean, tolerance, context);
      if (exactMean || (exactMaps && !approximate.meetsAims())) {
        Plan plan =
            new Conditioning(covariance, data, ordinary, context)
                .around(approximate.deviations(), targets);
        return unused -> plan;
      }
      if (this == VECCHIA || !exactPossible || approximate.meetsAims()) {
        Plan plan = approximate.plan();
        return unused -> plan;
      }
    }
    Conditioning exact = new Conditioning(covariance, data, ordinary, context);
    if (severalOnGrid && sequential && targets.size() > DenseLimit.PLACES) {
      Scheme sequence = new NearestNeighbourScheme(Optional.empty(), context);
      return unconditional ->
          ifEmbedded(exact, (JointCovariance) covariance, targets, unconditional, tolerance)
              .orElseGet(
                  () ->
                      krige(covariance, data, ordinary, targets, sequence, tolerance, context)
                          .apply(unconditional));
    }
    return unconditional -> exact.plan(targets, unconditional, tolerance);
  }

  /** Plans several variables from a draw on their grid, unless that is too far from exact. */
  private static Optional<Plan> ifEmbedded(
      Conditioning exact,
      JointCovariance joint,
      KrigingTargets targets,
      Conditioning.Proposer scheme,
      Tolerance tolerance) {
    return Optional.of(
            scheme.propose(
                joint.withoutNugget(), targets.domain(), UnconditionalField.aim(tolerance)))
        .filter(Proposal::aimsAtExact)
        .map(offer -> exact.plan(targets, (covariance, domain, aim) -> offer, tolerance))
        .filter(plan -> plan.accuracy().bound().orElseThrow().met());
  }
}
