package dev.roughcast.noise.measure;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/**
 * Any infinitely divisible measure, by the Levy-Ito decomposition (22) of Kroese and Botev. A
 * cell's jumps are drawn largest first from a generator of its own, so lowering the cut-off under
 * one seed keeps every jump and adds smaller ones.
 */
public final class TripletNoise implements RandomMeasure {
  /**
   * The share of the variance of the jumps up to 1 that the usual cutoff drops: 1% of their spread.
   */
  private static final double DROPPED_SHARE = 1e-4;

  /** Jumps per unit volume that the usual cutoff allows; each is drawn, so they set the time. */
  private static final double MOST_JUMPS = 1e6;

  private static final Parameter<Double> DRIFT =
      Parameter.number(
              "drift",
              "the drift per unit volume, after the mean of the jumps up to size 1 is taken off")
          .orElse(0);
  private static final Parameter<Double> VARIANCE =
      Parameter.number("variance", "the variance of the Gaussian part, per unit volume")
          .atLeast(0)
          .orElse(0);
  private static final Parameter<Formula> DENSITY =
      Parameter.formula(
              "levy-density",
              "the mean number of jumps of size x, per unit of size and of volume",
              "x")
          .orElse(0);
  private static final Parameter<String> SIDES =
      Parameter.choice("sides", "the signs of the jumps that the formula gives", "both", "positive")
          .orElse("both");
  private static final Parameter<Double> CUTOFF =
      Parameter.number(
              "cutoff",
              "the smallest jump that is drawn; left out, one that drops 1e-4 of the variance of"
                  + " the jumps up to size 1, but draws no more jumps per unit volume than the"
                  + " larger of 1e6 and 1000 times that variance")
          .atLeast(1e-20)
          .atMost(1)
          .optional();
  private static final Parameter<String> SMALL =
      Parameter.choice(
              "small-jumps",
              "whether jumps below the cutoff are dropped, or replaced by Gaussian noise of the"
                  + " same variance",
              "drop",
              "gaussian")
          .orElse("drop");

  private final LevyDensityTable table;
  private final double cutoff;
  private final double rate;
  private final double smallJumpVariance;
  private final boolean replaced;
  private final double drift;
  private final double variance;
  private final boolean diffuses;

  private TripletNoise(Arguments arguments) {
    table =
        InputException.within(
            DENSITY.name(),
            () ->
                new LevyDensityTable(
                    arguments.get(DENSITY), arguments.get(SIDES).equals("positive")));
    if (!(table.smallIndex() < 2 && table.largeIndex() >= 0.1)) {
      throw InputException.at(
          DENSITY.name(),
          "must grow more slowly than |x|^-3 near 0, and fall at least like |x|^-1.1 far from it");
    }
    cutoff = arguments.find(CUTOFF).orElseGet(this::usualCutoff);
    rate = table.rate(cutoff);
    smallJumpVariance = table.varianceBelow(cutoff);
    replaced = arguments.get(SMALL).equals("gaussian");
    double compensation = table.moment(1, cutoff, 1);
    // What is left when the drift is meant to cancel the compensation is only the table's error.
    drift =
        Math.abs(arguments.get(DRIFT) - compensation) < 1e-9 * Math.abs(compensation)
            ? 0
            : arguments.get(DRIFT) - compensation;
    diffuses = arguments.get(VARIANCE) > 0;
    variance = arguments.get(VARIANCE) + (replaced ? smallJumpVariance : 0);
  }

  /**
   * In small units a unit volume is vast, so the limit grows with the rate of the jumps that
   * matter.
   */
  private double mostRate() {
    return Math.max(MOST_JUMPS, 1e3 * table.varianceBelow(1));
  }

  private double usualCutoff() {
    double limit = table.smallIndex() < 0 ? 0 : DROPPED_SHARE * table.varianceBelow(1);
    double most = mostRate();
    double size = 1;
    while (size > 1e-19
        && table.rate(size / 2) <= most
        && (limit == 0 || table.varianceBelow(size) > limit)) {
      size /= 2;
    }
    return size;
  }

  @Override
  public void draw(RandomStream random, double volume, double[] cells, int count) {
    CompoundPoissonNoise.requireFewJumps(rate * volume, "raise its cutoff");
    double deviation = Math.sqrt(variance * volume);
    for (int i = 0; i < count; i++) {
      cells[i] = drift * volume + deviation * random.nextGaussian();
      double arrival = random.nextExponential() / volume;
      SplittableRandom own = new SplittableRandom(random.nextLong());
      for (; arrival < rate; arrival += own.nextExponential() / volume) {
        cells[i] += table.jump(arrival, own.nextDouble());
      }
    }
  }

  @Override
  public OptionalDouble cumulant(int order) {
    if (order >= table.largeIndex()) {
      return OptionalDouble.empty();
    }
    double continuous =
        switch (order) {
          case 1 -> drift;
          case 2 -> variance;
          default -> 0;
        };
    return OptionalDouble.of(table.moment(order, cutoff, Double.POSITIVE_INFINITY) + continuous);
  }

  @Override
  public double activityIndex() {
    if (diffuses) {
      return 2;
    }
    return Math.max(table.smallIndex(), drift == 0 ? 0 : 1);
  }

  @Override
  public double momentIndex() {
    return table.largeIndex();
  }

  @Override
  public boolean nonNegative() {
    return variance == 0 && drift >= 0 && !table.hasNegativeJumps();
  }

  @Override
  public double omittedVariance() {
    return replaced ? 0 : smallJumpVariance;
  }

  @Override
  public double relativeError(double volume) {
    if (smallJumpVariance == 0) {
      return 0;
    }
    // A sum of small jumps can be matched with a normal number to within about the root of the
    // ratio of their fourth and second moments.
    double gap =
        replaced
            ? Math.min(
                2 * smallJumpVariance * volume, table.moment(4, 0, cutoff) / smallJumpVariance)
            : smallJumpVariance * volume;
    return Math.sqrt(gap / squaredSpread(volume));
  }

  /**
   * The variance of a region; if there is none, that of the jumps up to the size that it holds
   * about one of.
   */
  private double squaredSpread(double volume) {
    if (cumulant(2).isPresent()) {
      return volume * (cumulant(2).getAsDouble() + omittedVariance());
    }
    double size = cutoff;
    while (size < 1e90 && table.rate(size) * volume > 1) {
      size *= 1.25;
    }
    return volume * (variance - (replaced ? smallJumpVariance : 0) + table.varianceBelow(size))
        + size * size;
  }

  /** Names a cutoff that would do, if the small jumps are why a tolerance is missed. */
  private Accuracy advised(Accuracy accuracy) {
    Accuracy.Bound bound = accuracy.bound().orElse(null);
    Optional<ErrorFigure> noiseError = ErrorFigure.of(accuracy, Accuracy.NOISE_ERROR);
    if (bound == null || bound.error() <= bound.tolerance().value() || noiseError.isEmpty()) {
      return accuracy;
    }
    double error = noiseError.get().value();
    // A covariance's error is the square of the noise's. Half of the tolerance is left for the
    // cells.
    double limit = bound.tolerance().value() / 2;
    limit = bound.figure().equals(Accuracy.MAX_COVARIANCE_ERROR) ? Math.sqrt(limit) : limit;
    if (error <= limit) {
      return accuracy;
    }
    double size = cutoff;
    while (size > 1e-19
        && error * Math.sqrt(table.varianceBelow(size) / smallJumpVariance) > limit) {
      size /= 2;
    }
    String remedy = bound.remedy();
    if (table.rate(size) <= mostRate()) {
      remedy = Advice.set("noise.cutoff", size);
    } else if (!replaced) {
      remedy = Advice.set("noise.small-jumps", "gaussian");
    }
    return accuracy.bounded(bound.figure(), bound.error(), bound.tolerance(), remedy);
  }

  @Override
  public Accuracy report(Accuracy accuracy) {
    if (rate == 0 && smallJumpVariance == 0) {
      return accuracy;
    }
    return advised(accuracy)
        .inexact()
        .with("jumpCutoff", cutoff)
        .with("jumpRate", rate)
        .with("smallJumpVariance", smallJumpVariance)
        .note(
            "Jumps below jumpCutoff, whose compensated sum has the variance smallJumpVariance"
                + " per unit volume, are "
                + (replaced ? "replaced by Gaussian noise" : "dropped")
                + "; noiseError is what that costs. The Levy density is"
                + " linear within steps of 0.5%.");
  }

  /** Provides {@code triplet}. */
  public static final class Factory extends Provider<RandomMeasure> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "triplet",
          "any Levy noise, from a drift, a Gaussian part and a formula for the jumps",
          DRIFT,
          VARIANCE,
          DENSITY,
          SIDES,
          CUTOFF,
          SMALL);
    }

    @Override
    public String details() {
      return """
      Under one seed, a lower cutoff keeps every jump and adds smaller ones. The gamma noise of
      shape 10 has levy-density 10 * exp(-x) / x, sides positive and drift 10 (1 - 1/e).
      Sources: Kroese and Botev, section 5.1; Asmussen and Rosinski (2001).\
      """;
    }

    @Override
    public RandomMeasure create(Arguments arguments) {
      return new TripletNoise(arguments);
    }
  }
}
