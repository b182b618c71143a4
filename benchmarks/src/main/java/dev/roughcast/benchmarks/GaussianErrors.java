package dev.roughcast.benchmarks;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.schemes.auto.AutoScheme;
import dev.roughcast.schemes.gaussian.CovarianceGap;
import dev.roughcast.schemes.gaussian.GaussianOffer;
import dev.roughcast.schemes.gaussian.GaussianRequest;
import dev.roughcast.schemes.gaussian.WeightedSum;
import dev.roughcast.schemes.gaussian.conditioning.Conditioning;
import dev.roughcast.schemes.gaussian.conditioning.ConditioningBudget;
import dev.roughcast.schemes.gaussian.conditioning.Measurements;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Measures how far the true error of a Gaussian plan lies above the worst that its probes found.
 * The ratio must stay within {@link ErrorFigure#PROBE_MARGIN}. The true error is the largest over
 * every pair of places.
 *
 * <p>The arguments are the number of random cases of each study, then perhaps the first seed and
 * the names of the studies to run.
 */
public final class GaussianErrors {
  private static final Roughcast ROUGHCAST = Roughcast.load();
  private static final Tolerance USUAL = new Tolerance(0.01, false);

  /** Below this an error is of no use to anyone, and a ratio of two is mostly rounding. */
  private static final double NEGLIGIBLE = 1e-7;

  private static final Map<String, Function<GaussianErrors, Optional<Outcome>>> STUDIES =
      new TreeMap<>(
          Map.of(
              "nearest-neighbour", GaussianErrors::nearestNeighbour,
              "fine-grid", GaussianErrors::fineGrid,
              "data-between-nodes", GaussianErrors::dataBetweenNodes,
              "data-and-inexact-scheme", GaussianErrors::dataAndInexactScheme));

  private final SplittableRandom random;
  private final int dimension;
  private final StringBuilder description = new StringBuilder();

  /** A stated error with the margin taken off again, and the true one. */
  private record Outcome(double probed, double truth) {
    static Optional<Outcome> of(ErrorFigure stated, double truth) {
      return stated.kind() == ErrorKind.PROBES && truth > NEGLIGIBLE
          ? Optional.of(new Outcome(stated.value() / ErrorFigure.PROBE_MARGIN, truth))
          : Optional.empty();
    }
  }

  private GaussianErrors(long seed) {
    random = new SplittableRandom(seed).split();
    dimension = pick(List.of(1, 2, 2, 2, 2, 3));
  }

  /** Runs the studies, and prints each case and each study's counts. */
  public static void main(String[] arguments) {
    int cases = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 50;
    int first = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 0;
    Collection<String> names =
        arguments.length > 2 ? List.of(arguments).subList(2, arguments.length) : STUDIES.keySet();
    for (String name : names) {
      List<Double> ratios = new ArrayList<>();
      for (int seed = first; seed < first + cases; seed++) {
        GaussianErrors study = new GaussianErrors(seed);
        long start = System.nanoTime();
        Optional<Outcome> outcome = Objects.requireNonNull(STUDIES.get(name), name).apply(study);
        if (outcome.isPresent()) {
          double ratio = outcome.get().truth / outcome.get().probed;
          ratios.add(ratio);
          System.out.printf(
              "  %4d  ratio %.3f  true %.2e  %4.1f s %s%n",
              seed,
              ratio,
              outcome.get().truth,
              (System.nanoTime() - start) / 1e9,
              study.description);
        }
      }
      System.out.printf(
          "%s: %d cases, %d probed, %d above the worst probe, %d above the margin, worst ratio"
              + " %.3f%n",
          name,
          cases,
          ratios.size(),
          ratios.stream().filter(ratio -> ratio > 1 + 1e-6).count(),
          ratios.stream().filter(ratio -> ratio > ErrorFigure.PROBE_MARGIN).count(),
          ratios.stream().mapToDouble(ratio -> ratio).max().orElse(0));
    }
  }

  private Optional<Outcome> nearestNeighbour() {
    int count = pick(List.of(6500, 6500, 8000, 12_000));
    Domain domain = random.nextInt(6) == 0 ? grid(count + 1000) : sites(count);
    Spec scheme = Spec.of("nearest-neighbour").with("neighbours", pick(List.of(5, 16, 16, 16, 40)));
    return free(scheme, covariance(true), domain, USUAL);
  }

  private Optional<Outcome> fineGrid() {
    Domain domain = sites(4000 >> (dimension - 1));
    Tolerance tolerance =
        new Tolerance(dimension == 3 ? 0.3 : pick(List.of(0.03, 0.1, 0.3)), false);
    return free(Spec.of("fine-grid"), covariance(false), domain, tolerance);
  }

  private Optional<Outcome> free(
      Spec scheme, Covariance covariance, Domain domain, Tolerance tolerance) {
    Proposal offer = propose(describe(scheme), covariance, domain, tolerance);
    Accuracy accuracy = offer.plan().accuracy();
    CovarianceGap gap = GaussianOffer.gap(offer).orElseThrow();
    List<WeightedSum> places =
        IntStream.range(0, (int) domain.size()).mapToObj(WeightedSum::of).toList();
    double worst = 0;
    for (int from = 0; from < places.size(); from += 64) {
      int to = Math.min(places.size(), from + 64);
      for (double[] row : gap.between(places.subList(0, to), places.subList(from, to))) {
        for (double entry : row) {
          worst = Math.max(worst, Math.abs(entry));
        }
      }
    }
    double variance =
        (Double) Objects.requireNonNull(accuracy.figures().get(Accuracy.MODEL_VARIANCE));
    return Outcome.of(ErrorFigure.of(accuracy).orElseThrow(), worst / variance);
  }

  private Optional<Outcome> dataBetweenNodes() {
    return conditioned(Spec.of("circulant"), covariance(false), grid(3500));
  }

  private Optional<Outcome> dataAndInexactScheme() {
    Spec scheme = Spec.of("nearest-neighbour").with("neighbours", pick(List.of(5, 16)));
    return conditioned(scheme, covariance(true), sites(2500));
  }

  /** The hunt gets a tenth of the places, which is less than it would take of so few. */
  private Optional<Outcome> conditioned(Spec scheme, Covariance covariance, Domain domain) {
    int count = pick(List.of(10, 40, 150));
    double[] errors = new double[count];
    Arrays.fill(errors, describe(pick(List.of(0.0, 0.0, 0.01))));
    Measurements data =
        new Measurements(Places.of(sites(count)), new double[count], errors, List.of());
    boolean ordinary = random.nextBoolean();
    // With one rung, the hunt and the full search measure the same plan.
    List<Integer> rung = List.of(pick(List.of(16, 16, 36)));
    Lazy<Proposal> offer = new Lazy<>();
    IntFunction<ErrorFigure> error =
        visits ->
            ErrorFigure.of(
                    new Conditioning(
                            covariance,
                            data,
                            ordinary,
                            new ConditioningBudget(visits, rung),
                            context())
                        .plan(
                            domain,
                            (law, places, aim) ->
                                offer.get(() -> propose(scheme, law, places, aim)),
                            USUAL)
                        .accuracy())
                .orElseThrow();
    return Outcome.of(
        error.apply((int) domain.size() / 10), error.apply((int) domain.size()).value());
  }

  /** The surroundings that the engine gives to a component. */
  private Context context() {
    return ((AutoScheme) ROUGHCAST.create(Scheme.KIND, Spec.of("auto"), dimension)).context();
  }

  private Proposal propose(Spec scheme, Covariance covariance, Domain domain, Tolerance tolerance) {
    return ROUGHCAST
        .create(Scheme.KIND, scheme, dimension)
        .propose(GaussianRequest.of(covariance, domain, tolerance));
  }

  private Covariance covariance(boolean mayVary) {
    double scale = Math.round(20 * Math.pow(100, random.nextDouble())) / 1000.0;
    List<Spec> kinds =
        new ArrayList<>(
            List.of(
                Spec.of("exponential"),
                Spec.of("spherical"),
                Spec.of("wendland"),
                Spec.of("gaussian"),
                Spec.of("hole-effect"),
                Spec.of("hole-effect").with("damping", 2),
                Spec.of("matern").with("smoothness", pick(List.of(0.2, 1.0, 2.5))),
                Spec.of("cauchy").with("power", 1).with("tail", 0.5),
                Spec.of(List.of("linear", "circular", "spherical").get(dimension - 1))));
    kinds.replaceAll(kind -> kind.with("scale", scale));
    if (mayVary) {
      kinds.add(
          Spec.of("varying-matern")
              .with("smoothness", pick(List.of(0.5, 1.5)))
              .with("scale", scale + " * exp(-2 * x)")
              .with("variance", "1 + x^2"));
    }
    Spec spec = pick(kinds).with("nugget", pick(List.of(0.0, 0.0, 0.1)));
    if (dimension > 1 && random.nextInt(3) == 0) {
      spec =
          spec.with(
              "anisotropy",
              Map.of("ratios", Collections.nCopies(dimension - 1, 0.3), "angles", 30));
    }
    return ROUGHCAST.create(Covariance.KIND, describe(spec), dimension);
  }

  /** A grid on the unit cube with about this many nodes. */
  private Grid grid(int count) {
    int[] points = new int[dimension];
    double[] spacing = new double[dimension];
    Arrays.fill(points, (int) Math.round(Math.pow(count, 1.0 / dimension)));
    Arrays.fill(spacing, 1.0 / (points[0] - 1));
    return describe(Grid.spaced(new double[dimension], spacing, points));
  }

  private enum Layout {
    UNIFORM,
    CLUSTERS,
    CLUSTERS_OF_ALL_SIZES,
    LINES,
    CROWDED_CORNER
  }

  /** Sites in and around the unit cube. */
  private Sites sites(int count) {
    Layout layout = describe(pick(List.of(Layout.values())));
    double[][] centres = new double[pick(List.of(8, 40, 200))][];
    Arrays.setAll(centres, c -> random.doubles(dimension).toArray());
    double[][] axes = new double[dimension][count];
    for (int i = 0; i < count; i++) {
      int centre = random.nextInt(centres.length);
      for (int axis = 0; axis < dimension; axis++) {
        double at = centres[centre][axis];
        axes[axis][i] =
            switch (layout) {
              case UNIFORM -> random.nextDouble();
              case CLUSTERS -> at + 0.005 * random.nextGaussian();
              case CLUSTERS_OF_ALL_SIZES ->
                  at + Math.pow(0.1, 1 + centre % 4) * random.nextGaussian();
              case LINES -> axis == 0 ? random.nextDouble() : at;
              case CROWDED_CORNER -> Math.pow(random.nextDouble(), 4);
            };
      }
    }
    return describe(Sites.of(axes));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private <T> T describe(T part) {
    description.append(' ').append(part);
    return part;
  }
}
