package dev.roughcast.inference.pointsummary;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.model.Model;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.density.Bandwidth;
import dev.roughcast.inference.density.KernelIntensity;
import dev.roughcast.inference.density.WindowPixels;
import dev.roughcast.inference.pattern.EdgeCorrection;
import dev.roughcast.inference.pattern.ObservedPattern;
import dev.roughcast.numerics.covariate.Drift;
import java.util.List;
import java.util.function.Function;

/** The global envelope test of any summary against any point process. */
public record GlobalEnvelope(Arguments arguments) implements Estimator {

  private static final Parameter<String> SUMMARY =
      Parameter.choice(
              "summary",
              "what to compare with the simulations",
              "k",
              "pair-correlation",
              "nearest-neighbour",
              "empty-space",
              "j",
              "density")
          .orElse("k");
  private static final Parameter<Spec> AGAINST =
      Parameter.spec(
              "against",
              "a scenario or a point process, which is simulated in the data's window; left out,"
                  + " complete spatial randomness with the data's number of points",
              Model.KIND)
          .optional();
  private static final Parameter<Long> SIMULATIONS =
      Parameter.integer("simulations", "the number of simulated patterns")
          .atLeast(1)
          .atMost(1e5)
          .orElse(999);
  private static final Parameter<Double> LEVEL =
      Parameter.number("level", "the chance of rejecting a true model")
          .above(0)
          .atMost(0.5)
          .orElse(0.05);
  private static final Parameter<Long> SEED =
      Parameter.integer("seed", "the seed of the simulations").orElse(1);
  private static final Parameter<Long> BINS =
      Parameter.integer("bins", "the number of equal steps up to max-distance; left out, 50")
          .atLeast(1)
          .atMost(2000)
          .optional();
  private static final Parameter<Double> MAX_DISTANCE =
      Parameter.number(
              "max-distance",
              "the largest distance that is tested; left out, as in the summary's own analysis")
          .above(0)
          .optional();
  private static final Parameter<String> CORRECTION =
      Parameter.choice(
              "correction",
              "the edge correction; left out, translation for k and pair-correlation, and"
                  + " kaplan-meier for the distances to the nearest point",
              "translation",
              "isotropic",
              "kaplan-meier",
              "border")
          .optional();
  private static final Parameter<Long> PIXELS =
      WindowPixels.key(
          "the number of pixels along the window's longer side; left out, 128 for empty-space and"
              + " j, and 48 for density");

  /** More distances would need more simulations to tell the extreme curves apart. */
  private static final long USUAL_BINS = 50;

  /** Coarse pixels keep a test quick, and cannot bias it, since all its patterns share them. */
  private static final long EMPTY_SPACE_PIXELS = 128;

  private static final long DENSITY_PIXELS = 48;

  /** Each value of each simulation is kept, with its rank. */
  private static final double BYTES_PER_VALUE = 12;

  @Override
  public Estimate estimate(Resources resources) {
    long fewest = (long) Math.ceil(1 / arguments.get(LEVEL) - 1 - 1e-9);
    if (arguments.get(SIMULATIONS) < fewest) {
      throw InputException.at(
          SIMULATIONS.name(),
          "must be at least " + fewest + ", or the test could never reject at this level");
    }
    boolean stated = arguments.find(AGAINST).isPresent();
    SummaryData data = SummaryData.read(arguments, arguments.find(BINS).orElse(USUAL_BINS));
    String name = arguments.get(SUMMARY);
    refuseUnused(data, name);
    if (PointIntensity.known(arguments) && !stated) {
      throw InputException.at(
          AGAINST.name(),
          "is needed with this intensity, which complete spatial randomness lacks; give it the same"
              + " raster, formula or scenario to test against that");
    }
    if (!stated && arguments.find(PointIntensity.KEY).isPresent()) {
      data.estimate()
          .warn(
              "the simulated patterns have no trend, so a trend alone can reject them in spite of"
                  + " the kernel; to test for clustering beyond a trend, give that trend as"
                  + " --against");
    }
    data.refuseRastersWithout(stated);
    data.estimate().with("summary", name);
    if (stated) {
      data.estimate()
          .note(
              "If the model was fitted to these same data, the test is conservative: pValue is too"
                  + " high, so a rejection stands, but a pass is weak evidence. A summary that the"
                  + " fit did not use gives a sharper test.");
    }
    return name.equals("density")
        ? testDensity(data, resources)
        : test(data, summary(data, name), resources);
  }

  private static void refuseUnused(SummaryData data, String name) {
    String why =
        "does not apply to the summary " + name + "; remove it, or choose another with --summary";
    boolean pairs = name.equals("k") || name.equals("pair-correlation");
    if (!name.equals("pair-correlation")) {
      data.refuse(why, SecondOrder.HALF_WIDTH);
    }
    if (pairs || name.equals("nearest-neighbour")) {
      data.refuse(why, PIXELS);
    }
    if (!pairs) {
      data.refuse(why, PointIntensity.KEY, SecondOrder.RENORMALISE);
    }
    if (name.equals("density")) {
      data.refuse(why, MAX_DISTANCE, BINS, CORRECTION, PointTypes.TO);
    } else if (!pairs) {
      data.refuse(why, Bandwidth.VALUE, Bandwidth.RULE);
    }
  }

  private DistanceSummary summary(SummaryData data, String name) {
    long pixels = arguments.find(PIXELS).orElse(EMPTY_SPACE_PIXELS);
    return switch (name) {
      case "k" -> SecondOrder.k(data, 2);
      case "pair-correlation" -> SecondOrder.pairCorrelation(data, 2);
      case "nearest-neighbour" -> new NearestDistances(data, NearestDistances.Variant.G, pixels);
      case "empty-space" -> new NearestDistances(data, NearestDistances.Variant.F, pixels);
      default -> new NearestDistances(data, NearestDistances.Variant.J, pixels);
    };
  }

  private Estimate test(SummaryData data, DistanceSummary summary, Resources resources) {
    String correction = arguments.find(CORRECTION).orElse(summary.corrections().get(0));
    if (!summary.corrections().contains(correction)) {
      throw InputException.at(
          CORRECTION.name(),
          "must be " + String.join(" or ", summary.corrections()) + " for this summary");
    }
    data.estimate().with("correction", correction);
    return compare(data, summary.statistic(correction), resources).of(summary);
  }

  private Estimate testDensity(SummaryData data, Resources resources) {
    EdgeCorrection edges = data.pattern().edges();
    double bandwidth =
        Bandwidth.of(arguments, "scott", data.points().from(), edges, data.estimate()).value();
    KernelIntensity kernel =
        new KernelIntensity(edges, bandwidth, KernelIntensity.Edge.UNIFORM, data.context());
    WindowPixels pixels =
        WindowPixels.of(
            data.window(), arguments.find(PIXELS).orElse(DENSITY_PIXELS), data.context());
    return compare(data, points -> kernel.at(points.from(), pixels.x(), pixels.y()), resources)
        .of(pixels);
  }

  private EnvelopeReport compare(
      SummaryData data, Function<ChosenPoints, double[]> summary, Resources resources) {
    double[] observed = summary.apply(data.points());
    int count = arguments.get(SIMULATIONS).intValue();
    data.context()
        .requireMemory(
            BYTES_PER_VALUE * count * observed.length,
            "the summaries of " + count + " simulations");
    List<double[]> simulated =
        NullModel.of(data, AGAINST).measure(count, arguments.get(SEED), resources, summary);
    double level = arguments.get(LEVEL);
    if ((simulated.size() + 1) * level < 1 - 1e-9) {
      data.estimate()
          .warn("too few patterns are left for the test ever to reject; raise --simulations");
    }
    String model =
        arguments.find(AGAINST).map(spec -> "the model").orElse("complete spatial randomness");
    return new EnvelopeReport(
        data, model, level, observed, RankEnvelope.of(observed, simulated, level));
  }

  /** Provides {@code envelope}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          ANALYSIS,
          "envelope",
          "a global envelope test of whether a point pattern could come from a model",
          DataKeys.forPattern(
              ObservedPattern.WINDOW,
              SUMMARY,
              AGAINST,
              SIMULATIONS,
              LEVEL,
              SEED,
              MAX_DISTANCE,
              BINS,
              CORRECTION,
              SecondOrder.HALF_WIDTH,
              PIXELS,
              PointIntensity.KEY,
              Drift.RASTERS,
              Bandwidth.VALUE,
              Bandwidth.RULE,
              SecondOrder.RENORMALISE,
              PointTypes.COLUMN,
              PointTypes.FROM,
              PointTypes.TO));
    }

    @Override
    public String details() {
      return """
      The test orders the data's curve and the simulated ones by extreme rank length (Myllymaki
      and others, J. R. Stat. Soc. B 79, 2017). It rejects the model if the data's curve leaves
      the envelope anywhere. It is conservative if the model was fitted to the same data.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new GlobalEnvelope(arguments);
    }
  }
}
