package dev.roughcast.noise.volatility;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.formula.MappedFormula;
import dev.roughcast.numerics.kernel.MappedCovariance;
import dev.roughcast.numerics.special.Exponentials;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * sigma^2 = exp(field), for any field model: Example 2.3 of Heinrich, Pakkanen and Veraart. If the
 * field is Gaussian with mean m and variance v, E sigma^2 = exp(m + v / 2).
 */
public record LogVarianceVolatility(Model field, int dimension) implements VolatilityField {
  private static final Parameter<Model> FIELD =
      Parameter.component("field", "the logarithm of sigma^2: any field model", Model.KIND);
  private static final int VALUES_PER_TASK = 1 << 15;

  @Override
  public VolatilityPlan plan(Grid cells) {
    return planOn(cells, OptionalDouble.empty());
  }

  @Override
  public VolatilityPlan plan(Grid cells, double aim) {
    return planOn(cells, OptionalDouble.of(aim));
  }

  /**
   * The exponential of a mean over a cell is too low, so the field must give its values at points.
   */
  @Override
  public Optional<NestedPlanner> nested() {
    return field
        .onNestedGrids()
        .filter(NestedGrids.Values.AT_NODES::equals)
        .map(any -> this::planOn);
  }

  private VolatilityPlan planOn(Domain cells, OptionalDouble aim) {
    Plan plan =
        aim.isPresent()
            ? field.plan(cells, aim.getAsDouble() / magnification())
            : field.plan(cells);
    return new ExponentialPlan(plan, Math.toIntExact(cells.size()));
  }

  /**
   * For a Gaussian field, E sigma(s) sigma(t) is exp(m + (v + c) / 4), so an error d in both the
   * variance v and the covariance c changes it by a factor of at most exp(d / 2).
   */
  @Override
  public Optional<Plan> planAt(Domain places) {
    Plan plan = field.plan(places);
    Optional<ErrorFigure> error =
        plan.gaussianMarginal()
            .flatMap(
                law ->
                    ErrorFigure.of(plan.accuracy(), Accuracy.MAX_COVARIANCE_ERROR)
                        .map(
                            own ->
                                new ErrorFigure(
                                    Math.expm1(own.value() * law.variance().model() / 2),
                                    own.kind() == ErrorKind.PROBES
                                        ? ErrorKind.PROBES
                                        : ErrorKind.BOUND)));
    return Optional.of(
        PointVolatility.of(new ExponentialPlan(plan, Math.toIntExact(places.size())), plan, error));
  }

  /** An error e in a variance v moves E sigma^2 by about e v / 2. */
  private double magnification() {
    return Math.max(1, field.moments().map(known -> variance(known.covariance()) / 2).orElse(1.0));
  }

  @Override
  public Optional<Formula> meanSquare() {
    return field
        .moments()
        .map(
            known -> {
              double variance = variance(known.covariance());
              return new MappedFormula(known.mean(), mean -> Math.exp(mean + variance / 2));
            });
  }

  /** A field that is not Gaussian is taken for one with the same covariance. */
  @Override
  public Optional<Covariance> squareCovariance() {
    return field
        .moments()
        .map(known -> new MappedCovariance(known.covariance(), Math::expm1, dimension));
  }

  private double variance(Covariance covariance) {
    return covariance.value(new double[dimension]);
  }

  @Override
  public Optional<String> whyNotAddressable() {
    return Optional.empty();
  }

  private record ExponentialPlan(Plan logVariance, int size) implements VolatilityPlan {
    @Override
    public Sampler sampler(Sampling sampling) {
      Sampler inner = logVariance.sampler(sampling);
      double[] sigma = new double[size];
      return index -> {
        double[] log = inner.draw(index).field();
        sampling
            .workers()
            .run(
                (size - 1) / VALUES_PER_TASK + 1,
                (worker, task) -> {
                  int from = task * VALUES_PER_TASK;
                  int to = from + Math.min(VALUES_PER_TASK, size - from);
                  Exponentials.fill(log, 0.5, sigma, from, to);
                });
        return layer -> sigma;
      };
    }

    @Override
    public Memory memory() {
      return logVariance.memory().plus(new Memory(0, 8L * size));
    }

    /**
     * Without a Gaussian law, the errors of the mean and the variance give the first two terms;
     * without those, the field's own error stands in.
     */
    @Override
    public double meanSquareError() {
      if (meanSquare().isPresent()) {
        return VolatilityPlan.super.meanSquareError();
      }
      Map<String, Object> figures = logVariance.accuracy().figures();
      if (!(figures.get(Accuracy.MODEL_VARIANCE) instanceof Double variance)) {
        return ErrorFigure.ofFieldOrLatent(logVariance.accuracy())
            .map(ErrorFigure::value)
            .orElse(0.0);
      }
      double covariance =
          ErrorFigure.of(logVariance.accuracy(), Accuracy.MAX_COVARIANCE_ERROR)
              .map(ErrorFigure::value)
              .orElse(0.0);
      return Math.expm1(
          covariance * variance / 2
              + logVariance
                  .mean()
                  .map(mean -> Math.abs(mean.simulated() - mean.model()))
                  .orElse(0.0));
    }

    @Override
    public Optional<Moment> meanSquare() {
      return logVariance
          .gaussianMarginal()
          .map(
              law ->
                  new Moment(
                      Math.exp(law.mean() + law.variance().model() / 2),
                      Math.exp(law.mean() + law.variance().simulated() / 2)));
    }
  }

  /** Provides {@code log-variance}. */
  public static final class Factory extends Provider<VolatilityField> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "log-variance",
          "a random volatility whose square is the exponential of any other field",
          FIELD);
    }

    @Override
    public String details() {
      return """
      The field is independent of the noise that it modulates, and may have a volatility
      of its own. Source: Heinrich, Pakkanen and Veraart, Example 2.3.\
      """;
    }

    @Override
    public VolatilityField create(Arguments arguments) {
      return new LogVarianceVolatility(arguments.get(FIELD), arguments.context().dimension());
    }
  }
}
