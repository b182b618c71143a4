package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.IsotropicCovariance;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.kernel.RadialTable;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.numerics.special.BesselK;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;

/**
 * A Matern covariance whose scale l and variance v change with the place (Paciorek and Schervish,
 * Environmetrics 17, 2006). With m = (l(s)^2 + l(t)^2) / 2 in d dimensions, it is sqrt(v(s) v(t))
 * (l(s) l(t) / m)^(d/2) times the Matern correlation at |s - t| / sqrt(m).
 */
public final class VaryingMaternCovariance implements LocalCovariance {
  private static final Parameter<Formula> SCALE =
      Parameter.formula(
              "scale",
              "divides the distance, as for matern: a number or a formula of the place",
              "x",
              "y",
              "z")
          .orElse(1);
  private static final Parameter<Formula> VARIANCE =
      Parameter.formula(
              "variance",
              "a number or a formula of the place; the nugget comes on top",
              "x",
              "y",
              "z")
          .orElse(1);

  /** Within this of 1, either way, the squares and products below stay numbers. */
  private static final double EXTREME = 1e100;

  private final Formula scale;
  private final Formula variance;
  private final RadialTable correlation;

  private VaryingMaternCovariance(Arguments arguments) {
    scale = arguments.get(SCALE);
    variance = arguments.get(VARIANCE);
    double nu = arguments.get(MaternCovariance.SMOOTHNESS);
    IsotropicCovariance unit = x -> x > EXTREME ? 0 : BesselK.matern(nu, x);
    correlation = new LagEvaluator(unit, 1).table().orElseThrow();
  }

  @Override
  public Pairs among(Sites sites, Metric anisotropy) {
    Places places = Places.of(sites);
    double[] scales = on(sites, scale, SCALE, 1 / EXTREME, "above 0");
    double[] deviations =
        Arrays.stream(on(sites, variance, VARIANCE, 0, "at least 0")).map(Math::sqrt).toArray();
    SpatialFunction squaredLength = anisotropy::squaredLength;
    int dimension = sites.dimension();
    return (a, b) -> {
      double inverse = 2 / (scales[a] * scales[a] + scales[b] * scales[b]);
      double overlap = scales[a] * scales[b] * inverse;
      double power = (dimension > 1 ? overlap : 1) * (dimension == 2 ? 1 : Math.sqrt(overlap));
      return deviations[a]
          * deviations[b]
          * power
          * correlation.atSquared(places.between(squaredLength, a, b) * inverse);
    };
  }

  private static double[] on(
      Sites sites, Formula formula, Parameter<?> key, double least, String rule) {
    double[] values = new double[(int) sites.size()];
    double[] place = new double[3];
    for (int i = 0; i < values.length; i++) {
      sites.locate(i, place);
      values[i] = formula.value(place);
      if (!(values[i] >= least && values[i] <= EXTREME)) {
        throw new InputException(
            String.format(
                "the %s of varying-matern is %s at %s; change its formula so that it is finite and"
                    + " %s at every place",
                key.name(), NumberText.number(values[i]), NumberText.place(sites, i), rule));
      }
    }
    return values;
  }

  /** Provides {@code varying-matern}. */
  public static final class Factory extends Provider<Covariance> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "varying-matern",
          "a matern whose scale and variance are formulas of the place, so it is not stationary",
          MaternCovariance.SMOOTHNESS,
          SCALE,
          VARIANCE);
    }

    @Override
    public String details() {
      return """
      Example: {type: varying-matern, smoothness: 1.5, scale: 1 + x / 20, variance: 2}. Around
      each place the field is like a matern with the scale and variance of that place. It is a
      valid covariance whatever the formulas are. Source: Paciorek and Schervish (2006).\
      """;
    }

    @Override
    public Covariance create(Arguments arguments) {
      return new VaryingMaternCovariance(arguments);
    }
  }
}
