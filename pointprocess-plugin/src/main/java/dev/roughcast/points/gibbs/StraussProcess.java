package dev.roughcast.points.gibbs;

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
import dev.roughcast.points.envelope.PixelLimits;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.UnmarkedPlan;
import java.util.List;
import java.util.Optional;

/** Points that repel within a radius: section 3.5 of Kroese and Botev. */
public final class StraussProcess extends GibbsProcess {
  private static final int BYTES_PER_BIRTH = 70;
  private static final Parameter<Double> GAMMA =
      Parameter.number(
              "gamma",
              "the factor by which each close pair changes a pattern's likelihood; 0 forbids close"
                  + " pairs (a hard core), and 1 gives independent points")
          .atLeast(0);
  private static final Parameter<Double> RADIUS =
      Parameter.number("radius", "the distance within which two points are a close pair").above(0);
  private static final Parameter<String> METHOD =
      Parameter.choice(
              "method",
              "perfect, which is exact, or metropolis, a Markov chain; left out, perfect where it"
                  + " is feasible and no steps are stated",
              "perfect",
              "metropolis")
          .optional();

  private StraussProcess(Arguments arguments) {
    super(arguments);
    if (fixed.isEmpty() && arguments.get(GAMMA) > 1) {
      throw InputException.at(
          GAMMA.name(),
          "must be at most 1 without a count, or the density has no finite integral; state a count,"
              + " or use a cluster process such as thomas");
    }
    if (arguments.find(METHOD).equals(Optional.of("perfect"))
        && (fixed.isPresent() || arguments.find(STEPS).isPresent())) {
      throw InputException.at(
          METHOD.name(), "perfect takes neither a count nor steps; remove them, or use metropolis");
    }
  }

  /**
   * The two patterns stop meeting near a strength of e; the work before that grows with the count.
   */
  private static boolean feasible(GibbsDensity law) {
    return law.poissonCount() <= 8
        || (law.strength() <= 2 && law.poissonCount() <= 5e4)
        || (law.strength() <= 1 && law.poissonCount() <= 3e5);
  }

  @Override
  protected boolean mayCluster() {
    return arguments.get(GAMMA) > 1;
  }

  @Override
  StraussInteraction interaction(Window window) {
    return new StraussInteraction(arguments.get(GAMMA), arguments.get(RADIUS));
  }

  @Override
  UnmarkedPlan sampled(GibbsDensity law, double count, double seen, Tolerance tolerance) {
    boolean perfect =
        arguments
            .find(METHOD)
            .map("perfect"::equals)
            .orElse(fixed.isEmpty() && arguments.find(STEPS).isEmpty() && feasible(law));
    boolean known = fixed.isPresent() || (arguments.get(GAMMA) == 1 && law.isEven());
    Accuracy accuracy = Accuracy.of(perfect).with(known ? EXPECTED_COUNT : APPROXIMATE_COUNT, seen);
    return perfect ? perfect(law, count, accuracy) : metropolis(law, count, accuracy, tolerance);
  }

  /** The limit on births leaves the run room to go further back several times, within memory. */
  private UnmarkedPlan perfect(GibbsDensity law, double count, Accuracy accuracy) {
    double births =
        Math.max(2e6, Math.max(40 * law.poissonCount(), Math.min(512 * law.poissonCount(), 2e7)));
    arguments
        .context()
        .requireMemory(
            births > 5e8 ? Double.POSITIVE_INFINITY : BYTES_PER_BIRTH * births,
            "the method perfect");
    // A beta that is a number keeps to the coupling, so that a seed gives the pattern that it
    // always gave.
    Optional<PixelLimits> cells =
        law.isEven() || beta.field().isPresent()
            ? Optional.empty()
            : AncestorClans.cellsFor(beta.formula(), law);
    return new UnmarkedPlan(
        Spec.of("perfect"),
        accuracy,
        count,
        new Memory(0, (long) (BYTES_PER_BIRTH * births)),
        List.of(),
        Optional.empty(),
        sampling ->
            cells.isPresent()
                ? new AncestorClans(law.window(), cells.get(), interaction(law.window()), sampling)
                : new CouplingFromThePast(law, arguments.get(GAMMA), (long) births, sampling));
  }

  /** Provides {@code strauss}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "strauss",
          "points that repel each other within a radius, as trees that compete for light",
          MarkedProcess.parameters(BETA.and(GAMMA, RADIUS, COUNT, METHOD, STEPS, MARGIN)));
    }

    @Override
    public String details() {
      return """
      A pattern's density is proportional to beta^points gamma^(close pairs). Without a margin,
      no point lies outside the window, as in spatstat's rStrauss with no expansion. The method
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
