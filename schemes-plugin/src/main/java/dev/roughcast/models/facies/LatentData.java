package dev.roughcast.models.facies;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.models.gaussian.UnconditionedGaussian;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.truncation.PilotChains;
import dev.roughcast.numerics.truncation.TruncatedGaussian;
import dev.roughcast.numerics.truncation.TruncationRule;
import dev.roughcast.schemes.gaussian.conditioning.Conditioning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** What observed classes say of the latent fields, and the chains that draw their values. */
final class LatentData {
  /**
   * Kriging from a singular matrix can miss a latent value by about the root of rounding. A miss of
   * more standard deviations than this is told to the user.
   */
  private static final double MOST_MISFIT = 1e-3;

  private final TruncationRule rule;
  private final List<LatentField> fields;
  private final NearData near;
  private final PlacedClasses placed;
  private final Domain domain;
  private final Optional<ExtendedGrid> extended;

  /** The thresholds at each datum. */
  private final double[][] thresholds;

  /** By the field's number. A field that no datum limits has none. */
  private final SortedMap<Integer, Run> runs = new TreeMap<>();

  private record Run(LatentChain chain, PilotChains pilot, int iterations) {}

  /** Reads the data of a {@code condition}, refuses impossible ones, and runs the trial chains. */
  LatentData(Arguments keys, Proportions proportions, List<LatentField> fields, Domain domain) {
    this.fields = fields;
    this.domain = domain;
    rule = proportions.rule();
    Context context = keys.context();
    ObservedClasses all = underKey(() -> ObservedClasses.read(keys, rule.classes(), domain));
    List<Covariance> stationary =
        fields.stream().flatMap(field -> field.stationary().stream()).toList();
    Optional<Grid> lattice = domain.grid().filter(grid -> stationary.size() == fields.size());
    near =
        lattice
            .map(grid -> NearData.of(all, grid, stationary, Workers.of(context)))
            .orElseGet(() -> NearData.all(all));
    extended = lattice.flatMap(grid -> ExtendedGrid.holding(near, grid));
    ObservedClasses seen = near.kept();
    PlacedClasses own =
        underKey(() -> PlacedClasses.on(drawnOn(), seen, rule.classes(), context.axes().sphere()));
    placed = extended.map(grid -> own.renumbered(grid::inner)).orElse(own);
    thresholds = thresholds(proportions);
    chains(context)
        .forEach(
            (n, chain) -> {
              PilotChains pilot = underKey(() -> chain.pilot(n));
              int iterations =
                  keys.find(ObservedClasses.ITERATIONS)
                      .map(Long::intValue)
                      .orElseGet(pilot::iterations);
              runs.put(n, new Run(chain, pilot, iterations));
            });
  }

  private Domain drawnOn() {
    return extended.<Domain>map(ExtendedGrid::whole).orElse(domain);
  }

  /** A proportion may jump at a node, so it is taken at the domain's own coordinates. */
  private double[] place(int datum) {
    int shown = placed.shown()[datum];
    return Arrays.copyOf(
        shown < 0 ? placed.data().places().place(datum) : Geometry.of(domain).place(shown), 4);
  }

  private static <T> T underKey(Supplier<T> step) {
    return InputException.within(ObservedClasses.KEY.name(), step);
  }

  private double[][] thresholds(Proportions proportions) {
    ObservedClasses data = placed.data();
    double[][] each = new double[data.size()][];
    Arrays.setAll(each, i -> rule.thresholds(proportions.at(place(i), domain.dimension())));
    int[] absent =
        IntStream.range(0, each.length)
            .filter(
                i ->
                    IntStream.range(0, rule.fields())
                        .anyMatch(
                            n ->
                                !(rule.lower(each[i], data.classes()[i], n)
                                    < rule.upper(each[i], data.classes()[i], n))))
            .toArray();
    if (absent.length > 0) {
      throw new InputException(
              "the proportion of the observed class is 0 at "
                  + data.cite(absent, rule.classes())
                  + "; give the class a proportion above 0 there"
                  + (domain.grid().isPresent() ? ", at the node of the cell," : ",")
                  + " or correct the data")
          .under(ObservedClasses.KEY.name());
    }
    return each;
  }

  private double lower(int datum, int field) {
    return rule.lower(thresholds[datum], placed.data().classes()[datum], field);
  }

  private double upper(int datum, int field) {
    return rule.upper(thresholds[datum], placed.data().classes()[datum], field);
  }

  /** Checks every field first, and then factors their matrices side by side. */
  private SortedMap<Integer, LatentChain> chains(Context context) {
    List<Integer> limited = new ArrayList<>();
    List<Supplier<LatentChain>> tasks = new ArrayList<>();
    double bytes = 0;
    for (int field = 0; field < fields.size(); field++) {
      int n = field;
      int[] own =
          IntStream.range(0, thresholds.length)
              .filter(i -> Double.isFinite(lower(i, n)) || Double.isFinite(upper(i, n)))
              .toArray();
      if (own.length > 0) {
        limited.add(n);
        tasks.add(task(n, own));
        bytes +=
            (double) TruncatedGaussian.bytes(own.length) + CholeskyFactor.fullRankBytes(own.length);
      }
    }
    context.requireMemory(
        bytes, "the covariances among " + thresholds.length + " observed classes");
    LatentChain[] chains = new LatentChain[tasks.size()];
    underKey(
        () -> {
          Workers.of(context).run(chains.length, (worker, n) -> chains[n] = tasks.get(n).get());
          return chains;
        });
    SortedMap<Integer, LatentChain> byField = new TreeMap<>();
    IntStream.range(0, chains.length).forEach(n -> byField.put(limited.get(n), chains[n]));
    return byField;
  }

  private Supplier<LatentChain> task(int n, int[] own) {
    if (own.length > Conditioning.MOST_DATA) {
      throw new InputException(
              "there are classes at "
                  + own.length
                  + " places, and facies takes at most "
                  + Conditioning.MOST_DATA
                  + "; thin them, or simulate the domain in parts, each with the data in and near"
                  + " it")
          .under(ObservedClasses.KEY.name());
    }
    LatentField field = fields.get(n);
    ObservedClasses data = placed.data().select(own, placed.data().places().select(own));
    UnconditionedGaussian law = field.lawAt(data.places().sites());
    return () ->
        new LatentChain(
            field,
            law,
            data,
            rule.classes(),
            Arrays.stream(own).mapToDouble(i -> lower(i, n)).toArray(),
            Arrays.stream(own).mapToDouble(i -> upper(i, n)).toArray());
  }

  /** Plans one latent field, given the data. */
  Plan plan(int field, BiFunction<Model, Domain, Plan> planning) {
    Run run = runs.get(field);
    if (run == null) {
      return planning.apply(fields.get(field).model(), domain);
    }
    Plan plan = run.chain.plan(run.pilot, run.iterations, drawnOn(), planning);
    return extended.map(grid -> grid.cropped(plan)).orElse(plan);
  }

  /** Returns the bytes held, beyond those of the fields' plans. */
  long bytes() {
    return runs.values().stream().mapToLong(run -> run.chain.bytes()).sum();
  }

  /** Gives each datum's place its class, which rounding at a threshold could otherwise change. */
  void honour(double[][] standard, double[] classes, Sampling sampling) {
    int[] shown = placed.shown();
    for (int i = 0; i < shown.length; i++) {
      if (shown[i] < 0) {
        continue;
      }
      classes[shown[i]] = placed.data().classes()[i];
      for (int n = 0; n < standard.length; n++) {
        double value = standard[n][shown[i]];
        if (!(Math.max(lower(i, n) - value, value - upper(i, n)) <= MOST_MISFIT)) {
          sampling.warn(
              fields.get(n).key()
                  + " of facies is too smooth to pass through its values at the data, so a datum's"
                  + " class may stand alone among its neighbours; give that field a nugget");
        }
      }
    }
  }

  /** Adds the data and the chains to a report. */
  Accuracy describe(Accuracy report) {
    Accuracy full = near.describe(placed.describe(report, domain.grid().isPresent()));
    if (runs.isEmpty()) {
      return full;
    }
    full =
        full.inexact()
            .with("markovChain", "exact Hamiltonian Monte Carlo")
            .with("chainIterations", runs.values().stream().map(Run::iterations).toList())
            .with("startCorrelation", worst(run -> run.pilot.correlationAfter(run.iterations)))
            .with("trialIterations", runs.values().stream().map(run -> run.pilot.length()).toList())
            .with("meanRHat", worst(run -> StatUtils.mean(run.pilot.scaleReductions())))
            .with("largestRHat", worst(run -> StatUtils.max(run.pilot.scaleReductions())))
            .note(
                "The latent values at the data come from a Markov chain, which each sample runs"
                    + " for itself. startCorrelation estimates what they keep of the chain's start,"
                    + " and R-hat compares "
                    + PilotChains.CHAINS
                    + " trial chains; they are near 0 and 1 if it mixes well.");
    for (Run run : runs.values()) {
      for (String doubt : run.chain.doubts(run.pilot, run.iterations)) {
        full = full.warn(doubt);
      }
    }
    return full;
  }

  private double worst(ToDoubleFunction<Run> figure) {
    return runs.values().stream().mapToDouble(figure).max().orElseThrow();
  }
}
