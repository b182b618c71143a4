package dev.roughcast.models.brownian;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.circulant.Embedding;
import dev.roughcast.schemes.gaussian.circulant.SampledCovariance;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The isotropic field with Var(X_s - X_t) = |s - t|^(2 hurst), which is 0 at the first place. */
public record FractionalBrownian(double hurst, Context context) implements Model {
  private static final Parameter<Double> HURST =
      Parameter.number(
              "hurst",
              "the Hurst index H; in d dimensions the graph has fractal dimension d + 1 - H")
          .above(0)
          .below(1);

  /**
   * The radii R of {@link IntrinsicEmbedding} that are tried. In the plane, 1 is proved to work up
   * to H = 0.75 and 2 beyond (Table 1 of Kroese and Botev); less is often enough.
   */
  private static final double[] RADII = {1, 1.25, 1.5, 2, 3, 4};

  /**
   * A long, thin grid needs a torus as wide as it is long. Beyond this many cells for each node, a
   * grid that a dense factor can take gets one.
   */
  private static final double MOST_CELLS_PER_NODE = 1000;

  @Override
  public Plan plan(Domain domain) {
    Optional<Grid> lattice = Geometry.of(domain).lattice();
    if (lattice.isPresent()) {
      Grid grid = lattice.get();
      int[] axes = IntStream.range(0, 3).filter(axis -> grid.points(axis) > 1).toArray();
      if (axes.length <= 1) {
        return line(grid, axes.length == 0 ? 0 : axes[0]);
      }
      Optional<Plan> embedded = surface(grid);
      if (embedded.isPresent()) {
        return embedded.get();
      }
    }
    double[] origin = new double[3];
    domain.locate(0, origin);
    return CholeskyFallback.plan(
        (s, t) -> (power(s, origin(s)) + power(t, origin(t)) - power(s, t)) / 2,
        domain,
        origin,
        context);
  }

  private static double[] origin(double[] like) {
    return new double[like.length];
  }

  private double power(double[] s, double[] t) {
    double squared = 0;
    for (int axis = 0; axis < s.length; axis++) {
      squared += (s[axis] - t[axis]) * (s[axis] - t[axis]);
    }
    return Math.pow(squared, hurst);
  }

  private Accuracy accuracy(Grid grid, ErrorFigure error) {
    return GaussianReport.exactAt(
        grid,
        (int) grid.size() - 1,
        Math.pow(SampledCovariance.diameter(grid, Metric.EUCLIDEAN), 2 * hurst),
        error);
  }

  private Plan line(Grid grid, int axis) {
    Plan path =
        WienerSheet.of(hurst, context)
            .plan(
                Grid.spaced(
                    new double[1],
                    new double[] {grid.spacing(axis)},
                    new int[] {grid.points(axis)}));
    ErrorFigure error = ErrorFigure.of(path.accuracy()).orElseThrow();
    return new BasicPlan(path.scheme(), accuracy(grid, error), path.memory(), path::sampler);
  }

  private Optional<Plan> surface(Grid grid) {
    for (double radius : RADII) {
      IntrinsicEmbedding covariance = new IntrinsicEmbedding(grid, 2 * hurst, radius);
      double[] lengths = Embedding.lengths(covariance, grid, Double.POSITIVE_INFINITY);
      if (grid.size() <= DenseLimit.PLACES
          && lengths[0] * lengths[1] * lengths[2] > MOST_CELLS_PER_NODE * (double) grid.size()) {
        break;
      }
      Embedding embedding =
          Embedding.on(covariance, grid, Torus.atLeast(new TunedFourier(), lengths), context);
      // The field's covariance is half a sum of four of the embedding's.
      double error = 2 * embedding.clipped() * covariance.at(0, 0, 0);
      if (error <= GaussianReport.ROUNDING) {
        Accuracy accuracy =
            accuracy(grid, ErrorFigure.bound(error))
                .with("embedding", "intrinsic")
                .with("transform", embedding.torus().shape(grid.dimension()));
        return Optional.of(
            new BasicPlan(
                Spec.of("circulant"),
                accuracy,
                embedding.memory().plus(new Memory(0, 8 * grid.size())),
                sampling ->
                    sampler(
                        grid, covariance, embedding.sampler(sampling), sampling.stream("slope"))));
      }
    }
    return Optional.empty();
  }

  /**
   * The slope is a sum over the axes, and not the product that the listing of Kroese and Botev has.
   */
  private Sampler sampler(
      Grid grid, IntrinsicEmbedding covariance, Sampler stationary, RandomStream random) {
    double scale = Math.pow(covariance.diameter(), hurst) / Math.sqrt(2);
    double[] values = new double[(int) grid.size()];
    double[] slopes = new double[3];
    return index -> {
      double[] drawn = stationary.draw(index).field();
      random.seek(index, 0, 0, 0);
      random.gaussians(slopes, 3);
      Arrays.setAll(slopes, axis -> slopes[axis] * covariance.slope() * grid.spacing(axis));
      int width = grid.points(0);
      for (int row = 0; row < values.length / width; row++) {
        int k = row / grid.points(1);
        double start = slopes[1] * (row % grid.points(1)) + slopes[2] * k - drawn[0];
        for (int i = 0; i < width; i++) {
          values[row * width + i] = scale * (drawn[row * width + i] + start + slopes[0] * i);
        }
      }
      return layer -> values;
    };
  }

  /** Provides {@code fractional-brownian}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "fractional-brownian",
          "Var(X_s - X_t) = |s - t|^(2 hurst), and 0 at the first place; exact in 1-D to 3-D",
          HURST);
    }

    @Override
    public String details() {
      return
"""
This field has a power variogram, with gamma(h) = |h|^(2 hurst) / 2, and so no sill. A
lower hurst gives a rougher field. Kroese and Botev's surface (16) is sqrt(2) times this
one, and so is RandomFields' RMfbm with alpha = 2 hurst. Sources: Kroese and Botev,
sections 4.2 and 4.4; Stein (2002).\
""";
    }

    @Override
    public Model create(Arguments arguments) {
      return new FractionalBrownian(arguments.get(HURST), arguments.context());
    }
  }
}
