package dev.roughcast.points.intensity;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.pixel.PilotSampling;
import dev.roughcast.points.pixel.PixelChoice;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A rate in a region, ready to draw.
 *
 * @param mass about its mean integral
 * @param leftOut the share of that in specks where a formula has no limit
 * @param pixels those of its field, if it has one
 * @param surfaces gives one thread the rate of each sample, which is valid until the next
 */
public record RatePlan(
    double mass,
    double leftOut,
    Optional<PixelChoice> pixels,
    Function<Sampling, LongFunction<Surface>> surfaces) {
  /** Trials that give a count to about a percent. */
  private static final int TRIALS = 1 << 14;

  /** Returns whether each sample has a rate of its own. */
  public boolean random() {
    return pixels.isPresent();
  }

  /** Returns the rate of a trial sample, which is the same for every seed. */
  public Surface pilot() {
    return PilotSampling.trial(() -> surfaces.apply(PilotSampling.FIXED).apply(0));
  }

  /** Returns what the field takes. */
  public Memory memory() {
    // A pixel has a value, a running sum and a guide.
    return pixels
        .map(PixelChoice::field)
        .map(field -> field.plan().memory().plus(new Memory(0, 20 * field.pixels().size())))
        .orElse(new Memory(0, 0));
  }

  /** Returns a report with the errors of the rate too. */
  public Accuracy addTo(Accuracy accuracy, Tolerance tolerance) {
    if (pixels.isPresent()) {
      Grid grid = pixels.get().field().pixels();
      return pixels
          .get()
          .addTo(
              accuracy
                  .with(
                      "pixels",
                      IntStream.range(0, grid.dimension()).map(grid::points).boxed().toList())
                  .note(
                      "The field is held constant on each pixel. countError is what that does to"
                          + " the counts of the points that follow it directly."));
    }
    return leftOut == 0
        ? accuracy
        : WorstError.add(
            leftOut > FormulaIntensity.ROUNDING ? accuracy.inexact() : accuracy,
            "shareLeftOut",
            ErrorFigure.probed(leftOut),
            tolerance);
  }

  /** Returns the rate's values at up to this many places, each drawn in proportion to it. */
  public double[] typicalValues(int trials) {
    Surface surface = pilot();
    RandomStream random = PilotSampling.FIXED.stream("typical places");
    random.seek(0, 0, 0, 0);
    double[] place = new double[3];
    DoubleStream.Builder values = DoubleStream.builder();
    for (int trial = 0; trial < trials; trial++) {
      if (surface.propose(random, place)) {
        values.add(surface.at(place));
      }
    }
    return values.build().toArray();
  }

  /**
   * Returns roughly how many points in a window survive, given the chance of that at each value of
   * the rate.
   */
  public double survivors(Window window, DoubleUnaryOperator chance) {
    Surface surface = pilot();
    RandomStream random = PilotSampling.FIXED.stream("typical places");
    random.seek(0, 0, 0, 0);
    double[] place = new double[3];
    double sum = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      if (surface.propose(random, place) && window.contains(place[0], place[1], place[2])) {
        sum += chance.applyAsDouble(surface.at(place));
      }
    }
    return sum / TRIALS * surface.ceiling();
  }

  /**
   * Returns a report that says how far beyond a window the parents lie, and what their rate is
   * there.
   */
  public static Accuracy withMargin(Accuracy accuracy, Window window, Window region) {
    return accuracy
        .with(
            "parentMargin",
            IntStream.range(0, window.dimension())
                .mapToObj(axis -> region.max(axis) - window.max(axis))
                .toList())
        .note(
            "Parents lie up to parentMargin beyond the window's box. A formula or a field holds"
                + " there too. A raster gives its own pixels there, and beyond its edge the nearest"
                + " one.");
  }
}
