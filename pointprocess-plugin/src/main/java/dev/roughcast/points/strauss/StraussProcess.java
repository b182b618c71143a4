package dev.roughcast.points.strauss;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.UnmarkedPlan;
import dev.roughcast.points.pixel.KeyAdvice;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Points that repel within a radius: section 3.5 of Kroese and Botev. No point lies outside the
 * window.
 */
public final class StraussProcess extends MarkedProcess {
  private static final int BYTES_PER_BIRTH = 70;
  private static final Parameter<Double> BETA =
      Parameter.number(
              "beta",
              "the intensity that the points would have if they did not repel; not used with count")
          .above(0)
          .optional();
  private static final Parameter<Double> GAMMA =
      Parameter.number(
              "gamma",
              "the factor by which each close pair changes a pattern's likelihood; 0 forbids close"
                  + " pairs (a hard core), and 1 gives independent points")
          .atLeast(0);
  private static final Parameter<Double> RADIUS =
      Parameter.number("radius", "the distance within which two points are a close pair").above(0);
  private static final Parameter<Long> COUNT =
      Parameter.integer("count", "the number of points, if it is to be fixed")
          .atLeast(0)
          .atMost(5e8)
          .optional();
  private static final Parameter<String> METHOD =
      Parameter.choice(
              "method",
              "perfect, which is exact, or metropolis, a Markov chain; left out, perfect where it"
                  + " is feasible and no steps are stated",
              "perfect",
              "metropolis")
          .optional();
  private static final Parameter<Long> STEPS =
      Parameter.integer(
              "steps",
              "the number of changes that the Markov chain proposes; left out, about 100 per point,"
                  + " or 1,000 with count")
          .atLeast(1)
          .atMost(1e15)
          .optional();

  private StraussProcess(Arguments arguments) {
    super(arguments);
    boolean fixed = arguments.find(COUNT).isPresent();
    if (!fixed && arguments.get(GAMMA) > 1) {
      throw InputException.at(
          GAMMA.name(),
          "must be at most 1 without a count, or the density has no finite integral; state a count,"
              + " or use a cluster process such as thomas");
    }
    if (!fixed && arguments.find(BETA).isEmpty()) {
      throw InputException.at(BETA.name(), "is missing; add it, or a count");
    }
    if (arguments.find(METHOD).equals(Optional.of("perfect"))
        && (fixed || arguments.find(STEPS).isPresent())) {
      throw InputException.at(
          METHOD.name(), "perfect takes neither a count nor steps; remove them, or use metropolis");
    }
  }

  /**
   * The two patterns stop meeting near a strength of e; the work before that grows with the count.
   */
  private static boolean feasible(StraussDensity law) {
    return law.poissonCount() <= 8
        || (law.strength() <= 2 && law.poissonCount() <= 5e4)
        || (law.strength() <= 1 && law.poissonCount() <= 3e5);
  }

  @Override
  protected boolean mayCluster() {
    return arguments.get(GAMMA) > 1;
  }

  @Override
  protected UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {
    StraussDensity law =
        new StraussDensity(
            window, arguments.find(BETA).orElse(1.0), arguments.get(GAMMA), arguments.get(RADIUS));
    OptionalInt fixed = arguments.find(COUNT).stream().mapToInt(Long::intValue).findAny();
    double count = fixed.isPresent() ? fixed.getAsInt() : law.roughCount();
    boolean perfect =
        arguments
            .find(METHOD)
            .map("perfect"::equals)
            .orElse(fixed.isEmpty() && arguments.find(STEPS).isEmpty() && feasible(law));
    Accuracy accuracy =
        Accuracy.of(perfect)
            .with(
                fixed.isPresent() || law.gamma() == 1 ? EXPECTED_COUNT : "approximateCount", count);
    arguments
        .context()
        .requireMemory(
            count > 3e8 ? Double.POSITIVE_INFINITY : 80 * count,
            "a pattern of " + NumberText.number(count, 3) + " points");
    return perfect
        ? perfect(law, count, accuracy)
        : metropolis(law, fixed, count, accuracy, tolerance);
  }

  /** The limit on births leaves the run room to go further back several times, within memory. */
  private UnmarkedPlan perfect(StraussDensity law, double count, Accuracy accuracy) {
    double births =
        Math.max(2e6, Math.max(40 * law.poissonCount(), Math.min(512 * law.poissonCount(), 2e7)));
    arguments
        .context()
        .requireMemory(
            births > 5e8 ? Double.POSITIVE_INFINITY : BYTES_PER_BIRTH * births,
            "the method perfect");
    return new UnmarkedPlan(
        Spec.of("perfect"),
        accuracy,
        count,
        new Memory(0, (long) (BYTES_PER_BIRTH * births)),
        List.of(),
        Optional.empty(),
        sampling -> new CouplingFromThePast(law, (long) births, sampling));
  }

  private UnmarkedPlan metropolis(
      StraussDensity law, OptionalInt fixed, double count, Accuracy accuracy, Tolerance tolerance) {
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

  /** Provides {@code strauss}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "strauss",
          "points that repel each other within a radius, as trees that compete for light",
          MarkedProcess.parameters(BETA, GAMMA, RADIUS, COUNT, METHOD, STEPS));
    }

    @Override
    public String details() {
      return """
      A pattern's density is proportional to beta^points gamma^(close pairs). No point lies
      outside the window, as in spatstat's rStrauss and rmh with no expansion. The method
      perfect is the default while beta (1 - gamma) times the volume within the radius is at
      most 2, for up to 50,000 points, or at most 1, for up to 300,000. Source: Kroese and
      Botev, section 3.5.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      return new StraussProcess(arguments);
    }
  }
}
