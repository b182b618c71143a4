package dev.roughcast.points.gibbs;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.intensity.Rate;
import dev.roughcast.points.intensity.RateKeys;
import dev.roughcast.points.intensity.RatePlan;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.UnmarkedPlan;
import dev.roughcast.points.pixel.KeyAdvice;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.points.window.PolygonWindow;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the processes of interacting pairs share: a trend, a count that may be fixed, and a Markov
 * chain.
 */
abstract class GibbsProcess extends MarkedProcess {
  static final RateKeys BETA =
      RateKeys.of(
          "beta",
          "beta",
          "the intensity that the points would have if they did not interact, of which only the"
              + " shape matters with count");
  static final Parameter<Long> COUNT =
      Parameter.integer("count", "the number of points, if it is to be fixed")
          .atLeast(0)
          .atMost(5e8)
          .optional();
  static final Parameter<Long> STEPS =
      Parameter.integer(
              "steps",
              "the number of changes that the Markov chain proposes; left out, about 100 per point,"
                  + " or 1,000 with count")
          .atLeast(1)
          .atMost(1e15)
          .optional();

  static final Parameter<Double> MARGIN =
      Parameter.number(
              "margin",
              "how far the process goes on unseen beyond the window, as around a plot in a forest;"
                  + " twice the radius is usually enough. Left out, no point lies outside the"
                  + " window")
          .above(0)
          .optional();

  final OptionalInt fixed;
  final Rate beta;

  GibbsProcess(Arguments arguments) {
    super(arguments);
    fixed = arguments.find(COUNT).stream().mapToInt(Long::intValue).findAny();
    if (fixed.isEmpty() && BETA.find(arguments).isEmpty()) {
      throw InputException.at(BETA.formula().name(), "is missing; add it, or a count");
    }
    if (fixed.isPresent() && arguments.find(MARGIN).isPresent()) {
      throw InputException.at(
          MARGIN.name(),
          "does not go with a count, since points would leave the window; remove one of them");
    }
    beta = BETA.orOne(arguments);
    if (beta.isConstant() && beta.constant() == 0) {
      throw InputException.at(beta.key(), "must be above 0; got 0");
    }
  }

  /** Returns the interaction, or refuses one whose density has no finite integral. */
  abstract PairInteraction interaction(Window window);

  /** Plans the draws from a density, which has about this many points, of which some are seen. */
  abstract UnmarkedPlan sampled(GibbsDensity law, double count, double seen, Tolerance tolerance);

  @Override
  protected final UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {
    Window region = arguments.find(MARGIN).map(margin -> widened(window, margin)).orElse(window);
    PairInteraction pairs = interaction(region);
    RatePlan trend =
        fixed.isPresent()
            ? planDensity(beta, fixed.getAsInt(), window, window, tolerance)
            : planRate(beta, window, region, tolerance);
    GibbsDensity law =
        beta.isConstant()
            ? GibbsDensity.even(region, beta.constant(), pairs)
            : GibbsDensity.varying(region, trend, pairs);
    double count = fixed.isPresent() ? fixed.getAsInt() : law.roughCount();
    arguments
        .context()
        .requireMemory(
            count > 3e8 ? Double.POSITIVE_INFINITY : 80 * count,
            "a pattern of " + NumberText.number(count, 3) + " points");
    if (arguments.find(MARGIN).isEmpty()) {
      return sampled(law, count, count, tolerance).following(trend, tolerance);
    }
    double seen =
        beta.isConstant()
            ? count * window.volume() / region.volume()
            : trend.survivors(window, law.roughShare());
    return sampled(law, count, seen, tolerance).clipped(window).following(trend, tolerance);
  }

  private static Window widened(Window window, double margin) {
    return window instanceof PolygonWindow polygon
        ? polygon.widened(margin)
        : BoxWindow.around(window, new double[] {margin, margin, margin});
  }

  /** Plans the Markov chain, and tries it. */
  final UnmarkedPlan metropolis(
      GibbsDensity law, double count, Accuracy accuracy, Tolerance tolerance) {
    long steps =
        arguments
            .find(STEPS)
            .orElse(
                (long)
                    (2e4
                        + (fixed.isPresent()
                            ? 1000 * count
                            : Math.min(100 * law.poissonCount(), 5000 * count))));
    ChainError trials = new ChainError(law, fixed, count);
    ErrorFigure error = trials.after(steps);
    boolean within = error.value() <= tolerance.value();
    Optional<KeyAdvice> advice = within ? Optional.empty() : trials.advice(steps, tolerance);
    String remedy = within ? "" : KeyAdvice.remedy(advice, error.value());
    Accuracy report =
        error
            .addTo(accuracy, "chainError", tolerance, remedy)
            .with("steps", steps)
            .note(
                "A Markov chain is approximate. chainError is the unchangedShare of a trial on a"
                    + " few hundred points. A run reports the means of unchangedShare, the points"
                    + " that outlast the chain's second half, and driftScore, the change between"
                    + " its last two quarters in standard errors. Both should be near 0.");
    return new UnmarkedPlan(
        Spec.of("metropolis"),
        report,
        count,
        new Memory(0, (long) (60 * count)),
        List.of(),
        Optional.empty(),
        sampling -> new MetropolisChain(law, fixed, steps, sampling),
        advice);
  }
}
