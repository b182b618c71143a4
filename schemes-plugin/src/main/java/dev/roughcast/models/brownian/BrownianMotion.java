package dev.roughcast.models.brownian;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.NumberArray;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.PivotedCholesky;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * drift t + diffusion^(1/2) W(t), with t from the earliest place: equation (13) of Kroese and
 * Botev.
 */
public record BrownianMotion(double[] drift, CholeskyFactor root, double firstVariance)
    implements Model {
  private static final Parameter<double[]> DRIFT =
      Parameter.numbers("drift", "the mean per unit time, one number or one per component")
          .orElse(0);
  private static final Parameter<NumberArray> DIFFUSION =
      Parameter.array(
              "diffusion",
              "the covariance per unit time: a number, a list of variances, or a matrix")
          .orElse(1);
  private static final String COMPONENT = "component-";

  /** A component with less than this share of its variance left is determined by the others. */
  private static final double SINGULAR = 1e-14;

  @Override
  public Plan plan(Domain domain) {
    int size = (int) domain.size();
    double[] times = Places.of(domain).x();
    Optional<Grid> lattice = Geometry.of(domain).lattice();
    int[] order =
        lattice.isPresent()
            ? IntStream.range(0, size).toArray()
            : IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> times[i]))
                .mapToInt(i -> i)
                .toArray();
    double[] steps = new double[size];
    for (int i = 1; i < size; i++) {
      steps[i] =
          lattice.isPresent() ? lattice.get().spacing(0) : times[order[i]] - times[order[i - 1]];
    }
    Accuracy accuracy =
        GaussianReport.exactAt(
            domain,
            order[size - 1],
            firstVariance * (times[order[size - 1]] - times[order[0]]),
            ErrorFigure.exact(root.error()));
    List<String> layers =
        Stream.concat(
                Stream.of(Layers.FIELD),
                IntStream.rangeClosed(1, drift.length).mapToObj(c -> COMPONENT + c))
            .toList();
    return new BasicPlan(
            Spec.of("increments"),
            accuracy,
            new Memory(12L * size, 8L * size * (drift.length + 1)),
            sampling -> sampler(order, steps, sampling.stream("increments")))
        .withLayers(layers);
  }

  private Sampler sampler(int[] order, double[] steps, RandomStream random) {
    double[][] paths = new double[drift.length][order.length];
    double[] normals = new double[order.length];
    return index -> {
      for (int c = 0; c < paths.length; c++) {
        for (int i = 0; i < order.length; i++) {
          paths[c][order[i]] = drift[c] * steps[i];
        }
      }
      for (int j = 0; j < root.rank(); j++) {
        random.seek(index, j, 0, 0);
        random.gaussians(normals, normals.length);
        double[] column = root.columns()[j];
        for (int slot = 0; slot < column.length; slot++) {
          double[] path = paths[root.items()[slot]];
          for (int i = 0; i < order.length; i++) {
            path[order[i]] += column[slot] * Math.sqrt(steps[i]) * normals[i];
          }
        }
      }
      for (double[] path : paths) {
        for (int i = 1; i < order.length; i++) {
          path[order[i]] += path[order[i - 1]];
        }
      }
      return layer ->
          paths[
              layer.equals(Layers.FIELD)
                  ? 0
                  : Integer.parseInt(layer.substring(COMPONENT.length())) - 1];
    };
  }

  private static BrownianMotion read(Arguments arguments) {
    if (arguments.context().dimension() != 1) {
      throw new InputException(
          "brownian-motion has one axis, the time; for a surface use fractional-brownian or"
              + " fractional-sheet with hurst 0.5");
    }
    double[] drift = arguments.get(DRIFT);
    int[] shape = arguments.get(DIFFUSION).shape();
    double[] entries = arguments.get(DIFFUSION).values();
    int count = shape.length == 0 ? drift.length : shape[0];
    if (shape.length > 2
        || (shape.length == 2 && shape[1] != count)
        || (drift.length != 1 && drift.length != count)) {
      throw InputException.at(
          DIFFUSION.name(),
          "must be a number, a list or a square matrix, with as many components as drift");
    }
    SymmetricMatrix matrix = diffusion(shape.length, entries, count);
    return new BrownianMotion(
        IntStream.range(0, count).mapToDouble(c -> drift[Math.min(c, drift.length - 1)]).toArray(),
        squareRoot(matrix, count),
        matrix.at(0, 0));
  }

  /**
   * Returns the matrix that a number, a list or a matrix stands for: these nest 0, 1 and 2 deep.
   */
  private static SymmetricMatrix diffusion(int depth, double[] entries, int count) {
    if (depth == 2) {
      return (a, b) -> entries[a * count + b];
    }
    return (a, b) -> a == b ? entries[depth * a] : 0;
  }

  /** Returns a factor of the diffusion matrix, or refuses one that is no covariance. */
  private static CholeskyFactor squareRoot(SymmetricMatrix matrix, int count) {
    // Factoring the correlations keeps a component whose variance is tiny beside another's.
    double[] deviations =
        IntStream.range(0, count)
            .mapToDouble(c -> matrix.at(c, c) == 0 ? 1 : Math.sqrt(matrix.at(c, c)))
            .toArray();
    CholeskyFactor root =
        PivotedCholesky.factor(
            (a, b) -> matrix.at(a, b) / deviations[a] / deviations[b], count, SINGULAR, count);
    boolean symmetric =
        IntStream.range(0, count * count)
            .allMatch(i -> matrix.at(i / count, i % count) == matrix.at(i % count, i / count));
    if (!symmetric
        || !(root.error() <= GaussianReport.ROUNDING)
        || Arrays.stream(deviations).anyMatch(Double::isNaN)) {
      throw InputException.at(
          DIFFUSION.name(),
          "must be symmetric and positive semidefinite, as a covariance matrix is");
    }
    for (double[] column : root.columns()) {
      Arrays.setAll(column, slot -> column[slot] * deviations[root.items()[slot]]);
    }
    return root;
  }

  /** Provides {@code brownian-motion}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "brownian-motion",
          "a path from 0 with a drift and a diffusion matrix; each component is a layer",
          DRIFT,
          DIFFUSION);
    }

    @Override
    public String details() {
      return "Layers: component-1, component-2 and so on; field is the first. Source: Kroese and"
          + " Botev,\n"
          + "section 4.1.";
    }

    @Override
    public Model create(Arguments arguments) {
      return read(arguments);
    }
  }
}
