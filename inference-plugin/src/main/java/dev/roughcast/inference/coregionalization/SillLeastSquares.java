package dev.roughcast.inference.coregionalization;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.inference.unknowns.StructureSearch;
import dev.roughcast.inference.variogram.EmpiricalVariogram;
import dev.roughcast.inference.variogram.Variograms;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Fits structures to standardised variograms: a search over their scales, with the sills solved for
 * at each trial.
 */
final class SillLeastSquares {
  /** The sweeps at each trial, which rank the trials well enough, and at the best one. */
  private static final int TRIAL_SWEEPS = 100;

  private static final int FINAL_SWEEPS = 20_000;

  /** A standardised sill below this is rounding. */
  private static final double NEGLIGIBLE = 1e-8;

  /** Kriging refuses a pure nugget, so each variable has at least this much in some structure. */
  private static final double TOKEN_SILL = 1e-6;

  /**
   * One variogram, whose weights add up to 1 so that a scarce variable counts as much as the
   * others.
   */
  private record Target(
      PairVariogram pair, List<EmpiricalVariogram.Bin> bins, double[] values, double[] weights) {
    /**
     * Covariances are taken about the data's own means, which lowers them all by an unknown amount.
     * Only their changes are therefore fitted, and those are the semivariance's.
     */
    double[] comparable(double[] semivariances) {
      double[] all = Arrays.copyOf(semivariances, weights.length);
      double level = pair.byCovariance() ? Vectors.dot(all, weights) : 0;
      return Arrays.stream(all).map(value -> value - level).toArray();
    }
  }

  private final CrossVariograms variograms;
  private final Structures form;
  private final Context context;
  private final List<Target> targets;
  private final int variables;

  SillLeastSquares(CrossVariograms variograms, Structures form, Arguments keys) {
    this.variograms = variograms;
    this.form = form;
    context = keys.context().in(variograms.data().extent().axes());
    variables = variograms.data().count();
    targets = variograms.pairs().stream().map(pair -> target(pair, keys)).toList();
  }

  private Target target(PairVariogram pair, Arguments keys) {
    List<EmpiricalVariogram.Bin> bins = pair.variogram().bins();
    int size = bins.size() + (pair.byCovariance() && pair.showsNugget() ? 1 : 0);
    double[] values =
        Arrays.copyOf(
            bins.stream().mapToDouble(EmpiricalVariogram.Bin::semivariance).toArray(), size);
    double[] weights = Arrays.copyOf(pair.variogram().weights(keys), size);
    if (size > bins.size()) {
      values[size - 1] = pair.atZero();
      weights[size - 1] = weights[0] * Math.min(1, pair.shared() / bins.get(0).pairs());
    }
    double total = Arrays.stream(weights).sum();
    double unit = variograms.unit(pair) * (pair.byCovariance() ? -1 : 1);
    double reserved = pair.first() == pair.second() ? form.ownNugget() : 0;
    return new Target(
        pair,
        bins,
        Arrays.stream(values).map(value -> value / unit - reserved).toArray(),
        Arrays.stream(weights).map(weight -> weight / total).toArray());
  }

  /** Returns whether every direct variogram has a class for each of its unknowns. */
  boolean determined() {
    return fewestBins() >= unknowns();
  }

  private int fewestBins() {
    return targets.stream().limit(variables).mapToInt(own -> own.bins.size()).min().orElseThrow();
  }

  private int unknowns() {
    return search().count() + form.stated().size() + (form.nugget() ? 1 : 0);
  }

  private StructureSearch search() {
    double nearest =
        targets.stream()
            .flatMap(own -> own.bins.stream())
            .mapToDouble(EmpiricalVariogram.Bin::distance)
            .min()
            .orElseThrow();
    return new StructureSearch(
        Structures.MODEL.name(),
        form.stated(),
        form.anisotropy(),
        variograms.data().extent().observed().flatness(),
        nearest,
        targets.get(0).pair.variogram().maxDistance(),
        context);
  }

  FittedSills fit() {
    Variograms.requireDirections(targets.get(0).pair.variogram(), form.anisotropy());
    if (!determined()) {
      throw new InputException(
          "a variogram has "
              + NumberText.count(fewestBins(), "bin")
              + " with pairs for "
              + unknowns()
              + " unknowns; raise --bins or --max-distance, use fewer structures, or fix some keys"
              + " in --model");
    }
    StructureSearch.Found found = search().minimise(trial -> sills(trial, TRIAL_SWEEPS).misfit());
    GoulardVoltz.Sills best = sills(found.structures(), FINAL_SWEEPS);
    int count = found.structures().size();
    double[][][] matrices =
        Arrays.stream(best.matrices()).map(SillLeastSquares::cleaned).toArray(double[][][]::new);
    double[][] nugget = form.nugget() ? matrices[count] : new double[variables][variables];
    List<Integer> kept =
        IntStream.range(0, count)
            .boxed()
            .filter(s -> IntStream.range(0, variables).anyMatch(a -> matrices[s][a][a] > 0))
            .sorted(
                Comparator.comparingDouble(
                    s ->
                        FreeParameters.numbers(found.structures().get(s))
                            .getOrDefault("scale", 0.0)))
            .toList();
    List<Integer> used = kept.isEmpty() ? List.of(0) : kept;
    for (int a = 0; a < variables; a++) {
      int own = a;
      nugget[a][a] += form.ownNugget();
      if (used.stream().allMatch(s -> matrices[s][own][own] < TOKEN_SILL)) {
        matrices[used.get(0)][a][a] = TOKEN_SILL;
      }
    }
    VariableData data = variograms.data();
    return new FittedSills(
            used.stream()
                .map(s -> Structures.without(found.structures().get(s), FreeParameters.VARIANCE))
                .toList(),
            used.stream().map(s -> matrices[s]).toList(),
            nugget,
            IntStream.range(0, kept.size())
                .boxed()
                .flatMap(
                    n ->
                        found.atLimit().get(kept.get(n)).stream()
                            .map(key -> "the " + key + " of structure " + (n + 1)))
                .toList(),
            best.misfit())
        .times((a, b) -> data.deviation(a) * data.deviation(b));
  }

  /** Takes a variable out of a structure in which it has next to no part. */
  private static double[][] cleaned(double[][] matrix) {
    return IntStream.range(0, matrix.length)
        .mapToObj(
            a ->
                IntStream.range(0, matrix.length)
                    .mapToDouble(
                        b -> Math.min(matrix[a][a], matrix[b][b]) < NEGLIGIBLE ? 0 : matrix[a][b])
                    .toArray())
        .toArray(double[][]::new);
  }

  private GoulardVoltz.Sills sills(List<Spec> structures, int sweeps) {
    List<Function<List<EmpiricalVariogram.Bin>, double[]>> shapes =
        structures.stream()
            .map(
                own ->
                    Variograms.ofModel(
                        context.create(Structures.MODEL.name(), Covariance.KIND, own),
                        context.dimension()))
            .toList();
    List<GoulardVoltz.Pair> pairs = new ArrayList<>();
    for (Target target : targets) {
      List<double[]> columns =
          new ArrayList<>(
              shapes.stream().map(shape -> target.comparable(shape.apply(target.bins))).toList());
      if (form.nugget()) {
        columns.add(
            target.pair.showsNugget()
                ? target.comparable(target.bins.stream().mapToDouble(any -> 1).toArray())
                : new double[target.values.length]);
      }
      pairs.add(
          GoulardVoltz.Pair.of(
              target.pair.first(),
              target.pair.second(),
              columns,
              target.comparable(target.values),
              target.weights));
    }
    return GoulardVoltz.fit(pairs, variables, sweeps);
  }
}
