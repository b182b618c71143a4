package dev.roughcast.noise.volatility;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.SteppedAverage;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.kernel.MappedCovariance;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Optional;

/**
 * sigma^2 = field, for a field that is never negative: the two-tier model (5) of Nguyen and
 * Veraart.
 */
public record VarianceVolatility(Model field, int dimension) implements VolatilityField {
  private static final Parameter<Model> FIELD =
      Parameter.component("field", "sigma^2: a field that is never negative", Model.KIND);

  @Override
  public VolatilityPlan plan(Grid cells) {
    return root(field.plan(cells), cells);
  }

  @Override
  public VolatilityPlan plan(Grid cells, double aim) {
    return root(field.plan(cells, aim), cells);
  }

  @Override
  public Optional<Plan> planAt(Domain places) {
    Plan plan = field.plan(places);
    return Optional.of(PointVolatility.of(root(plan, places), plan, Optional.empty()));
  }

  @Override
  public Optional<NestedPlanner> nested() {
    return field
        .onNestedGrids()
        .map(
            any ->
                (cells, aim) ->
                    root(
                        aim.isPresent() ? field.plan(cells, aim.getAsDouble()) : field.plan(cells),
                        cells));
  }

  @Override
  public Optional<Formula> meanSquare() {
    return field.moments().map(FieldMoments::mean);
  }

  @Override
  public Optional<Covariance> squareCovariance() {
    return field
        .moments()
        .filter(known -> !ConstantFormula.varies(known.mean()) && known.mean().value(0, 0, 0) > 0)
        .map(
            known -> {
              double mean = known.mean().value(0, 0, 0);
              return new MappedCovariance(
                  known.covariance(), value -> value / mean / mean, dimension);
            });
  }

  private static VolatilityPlan root(Plan variance, Domain cells) {
    if (!variance.nonNegative()) {
      throw InputException.at(
          FIELD.name(),
          "can be negative, and a variance cannot; give a moving average a kernel that is at least"
              + " 0 and a noise such as gamma, inverse-gaussian or poisson, or use log-variance");
    }
    return new SquareRootPlan(variance, cells);
  }

  @Override
  public Optional<String> whyNotAddressable() {
    return Optional.empty();
  }

  private record SquareRootPlan(Plan variance, Domain cells) implements VolatilityPlan {
    @Override
    public Sampler sampler(Sampling sampling) {
      Sampler inner = variance.sampler(sampling);
      double[] sigma = new double[(int) cells.size()];
      return index -> {
        double[] squares = inner.draw(index).field();
        for (int i = 0; i < sigma.length; i++) {
          sigma[i] = Math.sqrt(squares[i]);
        }
        return layer -> sigma;
      };
    }

    @Override
    public Memory memory() {
      return variance.memory().plus(new Memory(0, 8 * cells.size()));
    }

    @Override
    public Optional<Moment> meanSquare() {
      return variance.mean();
    }

    /** Where the field's mean is not one number, the field's own error stands in. */
    @Override
    public double meanSquareError() {
      return meanSquare().isPresent()
          ? VolatilityPlan.super.meanSquareError()
          : ErrorFigure.ofFieldOrLatent(variance.accuracy()).map(ErrorFigure::value).orElse(0.0);
    }

    @Override
    public Optional<SteppedAverage> squareAsAverage() {
      return variance.steppedAverage();
    }
  }

  /** Provides {@code variance}. */
  public static final class Factory extends Provider<VolatilityField> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "variance",
          "a random volatility whose square is any field that is never negative",
          FIELD);
    }

    @Override
    public String details() {
      return "With a moving average of gamma or inverse Gaussian noise this is the two-tier"
          + " model.\n"
          + "Source: Nguyen and Veraart, equation (5).";
    }

    @Override
    public VolatilityField create(Arguments arguments) {
      return new VarianceVolatility(arguments.get(FIELD), arguments.context().dimension());
    }
  }
}
