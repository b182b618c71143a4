package dev.roughcast.benchmarks.scenarios;

import dev.roughcast.api.Formula;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.testkit.ExactLaw;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Checks the stated covariance errors of small moving averages against brute force: the sampler's
 * exact law, and the model's by a sum over very fine cells. It prints the true error over the worst
 * probe, which the margin must cover. The arguments are the number of cases and the first seed.
 */
public final class StatedErrors {
  /** The fine cells on an axis, in 1 and 2 dimensions. */
  private static final int[] CELLS = {200_000, 600};

  /** Errors below this are of the size of the brute force's own, and are not judged. */
  private static final double[] RESOLVED = {1e-4, 1.5e-3};

  /** The exact law costs the square of the noise's cells, so plans with more are passed over. */
  private static final double MOST_BYTES = 2e5;

  private static final Roughcast ROUGHCAST = Roughcast.load();

  private StatedErrors() {}

  /** Runs the study. */
  public static void main(String[] arguments) throws IOException {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200;
    Path folder = Files.createTempDirectory("errors");
    Map<ErrorKind, List<Double>> ratios = new TreeMap<>();
    for (long seed = arguments.length > 1 ? Long.parseLong(arguments[1]) : 0;
        ratios.values().stream().mapToInt(List::size).sum() < count;
        seed++) {
      int dimension = seed % 3 == 0 ? 2 : 1;
      Region region =
          new Region(
              new SplittableRandom(seed),
              folder,
              dimension,
              dimension == 1 ? 40 : 6,
              dimension == 1 ? 90 : 8);
      Domain domain = region.chance(0.5) ? region.grid() : region.sites(50);
      Spec model = model(region, domain);
      Plan plan = ROUGHCAST.plan(model, domain).plan();
      ErrorFigure stated = ErrorFigure.of(plan.accuracy()).orElseThrow();
      boolean gaussian = model.values().get("noise") instanceof Spec;
      // A kernel's error is compared as its square, which is what its margin applies to.
      double figure = gaussian ? stated.value() : stated.value() * stated.value();
      double found = figure / (stated.kind() == ErrorKind.PROBES ? ErrorFigure.PROBE_MARGIN : 1);
      if ((double) plan.memory().perSampler() > MOST_BYTES || found < RESOLVED[dimension - 1] / 2) {
        continue;
      }
      double truth = gaussian ? trueError(model, plan, domain) : lostVariance(plan, domain);
      if (truth >= RESOLVED[dimension - 1]) {
        ratios.computeIfAbsent(stated.kind(), any -> new ArrayList<>()).add(truth / found);
        System.out.printf(
            "seed %d, %s by %s: true %.3g, stated %.3g (%s), ratio %.2f%s%n",
            seed,
            domain,
            plan.scheme().type(),
            truth,
            figure,
            stated.kind(),
            truth / found,
            truth > 1.02 * figure ? " UNDERSTATED " + model : "");
      }
    }
    ratios.forEach(
        (kind, all) -> {
          Collections.sort(all);
          System.out.printf(
              "%s: %d cases; the true error over the figure without its margin has median %.2f and"
                  + " maximum %.2f%n",
              kind, all.size(), all.get(all.size() / 2), all.get(all.size() - 1));
        });
  }

  private static Spec model(Region region, Domain domain) {
    RandomFields fields = new RandomFields(region);
    double scale = region.extent() * region.between(0.03, 0.4);
    boolean singular = region.chance(0.3);
    boolean varying = !singular && region.chance(0.3);
    Spec kernel;
    if (singular) {
      kernel =
          region.stretched(
              Spec.of("matern")
                  .with("smoothness", 0.4 * region.dimension())
                  .with("scale", scale / 2));
    } else {
      kernel = varying ? fields.varyingKernel(scale) : fields.boundedKernel(scale);
    }
    String scheme;
    if (domain.grid().isPresent() && !varying) {
      scheme = region.any("hybrid", "step", "riemann", "adaptive");
    } else {
      scheme = singular ? "adaptive" : region.any("step", "adaptive");
    }
    // At a kink the weights of adaptive are not quite the means, which lostVariance needs.
    if (!varying && region.dimension() == 1 && region.chance(0.25)) {
      return Spec.of("moving-average")
          .with("kernel", kernel.with("variance", 1))
          .with("noise", new Unannounced())
          .with("scheme", singular || kernel.type().equals("gaussian") ? "adaptive" : "haar");
    }
    Spec noise = Spec.of("gaussian");
    return Spec.of("moving-average")
        .with("kernel", kernel)
        .with("scheme", singular && scheme.equals("step") ? "hybrid" : scheme)
        .with("noise", region.chance(0.3) ? noise.with("control-density", fields.density()) : noise)
        .with("volatility", region.chance(0.6) ? fields.fixedVolatility() : Spec.of("constant"));
  }

  /**
   * Normal noise that does not say so, whose linear sampler shows the weights that any other noise
   * gets.
   */
  private static final class Unannounced implements RandomMeasure {
    @Override
    public void draw(RandomStream random, double volume, double[] cells, int count) {
      random.gaussians(cells, count);
      for (int i = 0; i < count; i++) {
        cells[i] *= Math.sqrt(volume);
      }
    }

    @Override
    public OptionalDouble cumulant(int order) {
      return OptionalDouble.of(order == 2 ? 1 : 0);
    }
  }

  /**
   * Weights that are the kernel's means lose just the square of their error from its variance of 1.
   */
  private static double lostVariance(Plan plan, Domain domain) {
    ExactLaw law = new ExactLaw(plan);
    return IntStream.range(0, (int) domain.size())
        .mapToDouble(i -> 1 - law.covariance(i, i))
        .max()
        .orElseThrow();
  }

  /**
   * A singular kernel's closed form takes the part of the integral that the fine cells could not.
   */
  private static double trueError(Spec model, Plan plan, Domain domain) {
    int dimension = domain.dimension();
    Kernel kernel = ROUGHCAST.create(Kernel.KIND, part(model, "kernel"), dimension);
    Formula sigma =
        ROUGHCAST
            .create(VolatilityField.KIND, part(model, "volatility"), dimension)
            .fixed()
            .orElse(any -> 1);
    Formula density =
        ROUGHCAST
            .create(RandomMeasure.KIND, part(model, "noise"), dimension)
            .controlDensity()
            .orElse(any -> 1);
    Formula variance = at -> Math.pow(sigma.value(at), 2) * density.value(at);
    Places places = Places.of(domain);
    Grid fine =
        fineCells(
            places,
            (List<?>) Objects.requireNonNull(plan.accuracy().figures().get(Accuracy.REACH)),
            kernel.support());
    Places cells = Places.of(fine);
    double[] variances =
        IntStream.range(0, cells.size())
            .mapToDouble(c -> mean(variance, place(cells, c), fine))
            .toArray();
    double[][] rows =
        IntStream.range(0, places.size())
            .mapToObj(a -> row(kernel, place(places, a), cells))
            .toArray(double[][]::new);
    double[][] truth = new double[places.size()][places.size()];
    double largest = 0;
    for (int a = 0; a < truth.length; a++) {
      double level = kernel.covariance().isPresent() ? variance.value(place(places, a)) : 0;
      for (int b = 0; b <= a; b++) {
        double sum = 0;
        for (int c = 0; c < variances.length; c++) {
          sum += rows[a][c] * rows[b][c] * (variances[c] - level);
        }
        truth[a][b] =
            sum * fine.cellVolume()
                + (level == 0
                    ? 0
                    : level
                        * places.between(
                            new LagEvaluator(kernel.covariance().orElseThrow(), dimension), a, b));
        truth[b][a] = truth[a][b];
      }
      largest = Math.max(largest, truth[a][a]);
    }
    return new ExactLaw(plan).largestGap((a, b) -> truth[a][b]) / largest;
  }

  /**
   * A jump along an axis would be misplaced alike in a whole row of cells, so each takes a mean
   * over a Fibonacci lattice.
   */
  private static double mean(Formula f, double[] centre, Grid cells) {
    int count = cells.dimension() == 1 ? 1 : 34;
    return IntStream.range(0, count)
            .mapToDouble(
                n ->
                    f.value(
                        centre[0] + ((n + 0.5) / count - 0.5) * cells.spacing(0),
                        centre[1] + ((n * 21 % count + 0.5) / count - 0.5) * cells.spacing(1),
                        0))
            .sum()
        / count;
  }

  private static Spec part(Spec model, String key) {
    return (Spec) Objects.requireNonNull(model.values().get(key));
  }

  private static Grid fineCells(Places places, List<?> reach, double support) {
    int dimension = places.dimension();
    double[] low = new double[dimension];
    double[] side = new double[dimension];
    int[] counts = new int[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double margin =
          Math.min(
              1.01 * support,
              2 * ((Number) reach.get(axis)).doubleValue() + 0.2 * places.extent(axis));
      counts[axis] = CELLS[dimension - 1];
      side[axis] = (places.extent(axis) + 2 * margin) / counts[axis];
      low[axis] =
          Arrays.stream(places.axis(axis)).min().orElseThrow() - margin + 0.4871 * side[axis];
    }
    return Grid.spaced(low, side, counts);
  }

  private static double[] place(Places places, int index) {
    return new double[] {places.x()[index], places.y()[index], places.z()[index]};
  }

  private static double[] row(Kernel kernel, double[] place, Places cells) {
    double[] own = Arrays.copyOf(place, cells.dimension());
    SpatialFunction f =
        kernel
            .local()
            .<SpatialFunction>map(
                local ->
                    (x, y, z) -> local.value(own, Arrays.copyOf(new double[] {x, y}, own.length)))
            .orElseGet(() -> new LagEvaluator(kernel, own.length));
    return IntStream.range(0, cells.size())
        .mapToDouble(c -> f.at(place[0] - cells.x()[c], place[1] - cells.y()[c], 0))
        .toArray();
  }
}
