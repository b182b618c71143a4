package dev.roughcast.schemes.gaussian.separable;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.kernel.ConstantCovariance;
import dev.roughcast.numerics.kernel.SphereCovariance;
import dev.roughcast.schemes.auto.AutoScheme;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.schemes.gaussian.GaussianRequest;
import dev.roughcast.support.plan.Advice;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/**
 * Draws each separable term as independent maps, which a factor in time combines. The covariance
 * matrix of a term is a Kronecker product, and so is its factor.
 *
 * @param inSpace the scheme of each part in space, the last serving for any further ones
 */
public record SeparableScheme(List<Scheme> inSpace, Context context) implements Scheme {
  private static final Parameter<List<Scheme>> SPACE =
      Parameter.components(
              "space",
              "the scheme for each covariance in space, in order; the last serves for the rest",
              KIND)
          .orElse(List.of("auto"));

  /**
   * The most steps for a dense factor in time on a flat grid. Its work for each value grows with
   * the steps, and beyond this one transform of space and time together is quicker.
   */
  private static final int MOST_STEPS_ON_GRID = 1000;

  /** Returns the scheme with {@code auto} in space. */
  private static SeparableScheme automatic(Context context) {
    return new SeparableScheme(List.of(new AutoScheme(context)), context);
  }

  /** A request has no time axis, so a model calls {@link #plan} instead. */
  @Override
  public Proposal propose(Request request) {
    throw new InputException(
        "this scheme needs a time axis and a separable or product-sum covariance that is"
            + " stationary in time, with no condition; "
            + Advice.set("scheme", "auto"));
  }

  /** Returns the terms that have a variance, or none unless all are stationary in time. */
  public static List<Covariance.Separable> terms(Covariance covariance, Domain space) {
    List<Covariance.Separable> terms =
        (covariance instanceof SphereCovariance spherical ? spherical.flat() : covariance)
            .separableTerms();
    if (terms.stream().anyMatch(term -> term.time().local().isPresent())) {
      return List.of();
    }
    return terms.stream()
        .filter(term -> term.time().value(new double[1]) != 0)
        .filter(
            term ->
                term.space().local().isPresent()
                    || term.space().value(new double[space.dimension()]) != 0)
        .toList();
  }

  /** Returns this scheme if a model names it, or leaves the choice open and it suits the terms. */
  public static Optional<SeparableScheme> chosen(
      Scheme named,
      List<Covariance.Separable> terms,
      Domain space,
      TimeAxis time,
      Context context) {
    if (terms.isEmpty()) {
      return Optional.empty();
    }
    return named instanceof SeparableScheme own
        ? Optional.of(own)
        : Optional.of(automatic(context))
            .filter(own -> named instanceof AutoScheme && own.suits(terms, space, time));
  }

  /** Returns whether no scheme for all places and times together is likely to be better. */
  private boolean suits(List<Covariance.Separable> terms, Domain space, TimeAxis time) {
    boolean flatGrid =
        space.dimension() < 3 && context.axes().sphere().isEmpty() && space.grid().isPresent();
    return time.points() <= (flatGrid ? MOST_STEPS_ON_GRID : DenseLimit.PLACES)
        || space.dimension() == 3
        || terms.stream().allMatch(term -> Autoregression.of(term.time(), time).isPresent());
  }

  /**
   * Plans a sum of terms that are stationary in time. Each part in space is held to the tolerance,
   * and so their sum is.
   */
  public Plan plan(
      List<Covariance.Separable> terms, Domain space, TimeAxis time, Tolerance tolerance) {
    IdentityHashMap<Covariance, SpaceFactor> planned = new IdentityHashMap<>();
    List<Spec> chosen = new ArrayList<>();
    List<SeparablePlan.Term> series = new ArrayList<>();
    for (Covariance.Separable term : terms) {
      SpaceFactor maps =
          planned.computeIfAbsent(term.space(), own -> maps(own, space, tolerance, chosen));
      factors(term.time(), time).forEach(own -> series.add(new SeparablePlan.Term(maps, own)));
    }
    Spec scheme = Spec.of("separable");
    return new SeparablePlan(series, space, time.points(), context)
        .plan(chosen.isEmpty() ? scheme : scheme.with(SPACE.name(), chosen), tolerance);
  }

  /** Plans the next part in space, and adds its scheme to those that have been chosen. */
  private SpaceFactor maps(
      Covariance covariance, Domain space, Tolerance tolerance, List<Spec> chosen) {
    if (covariance instanceof ConstantCovariance) {
      return SpaceFactor.constant(covariance);
    }
    Axes axes = context.axes();
    Covariance law =
        SphereCovariance.on(new Axes(axes.space(), axes.sphere(), Axes.Time.NONE), covariance);
    Scheme scheme = inSpace.get(Math.min(chosen.size(), inSpace.size() - 1));
    Plan plan = scheme.propose(GaussianRequest.of(law, space, tolerance)).plan();
    chosen.add(plan.scheme());
    return new SpaceFactor(covariance, plan, false);
  }

  private List<TimeFactor> factors(Covariance covariance, TimeAxis time) {
    Optional<List<TimeFactor>> exponential = Autoregression.of(covariance, time);
    if (exponential.isEmpty() && time.points() > DenseLimit.PLACES) {
      throw new InputException(
          time.points()
              + " steps are too many for a dense factor in time; use at most "
              + DenseLimit.PLACES
              + ", or an exponential covariance in time");
    }
    return exponential.orElseGet(() -> List.of(DenseTimeFactor.of(covariance, time, context)));
  }

  /** Provides {@code separable}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "separable",
          "a separable or product-sum covariance on a time axis, from maps in space",
          SPACE);
    }

    @Override
    public String details() {
      return
"""
This scheme draws independent maps by a scheme in space, and combines them through time.
If the covariance in time is exponential, each map needs only the one before, so memory
does not grow with the steps. Any other is applied by its Cholesky factor. The part in
time is exact, so the error is that of the maps.\
""";
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new SeparableScheme(arguments.get(SPACE), arguments.context());
    }
  }
}
