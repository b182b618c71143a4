package dev.roughcast.points.cluster;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.displacement.DisplacementError;
import dev.roughcast.points.displacement.Steps;
import dev.roughcast.points.envelope.GaussCubature;
import dev.roughcast.points.intensity.Rate;
import dev.roughcast.points.intensity.RatePlan;
import dev.roughcast.points.intensity.Surface;
import dev.roughcast.points.pixel.PilotSampling;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.function.ToDoubleFunction;

/**
 * The box around a window in which parents are drawn when they, or their kernel, vary in space.
 *
 * @param lost the share of the steps that are longer than its margin
 */
public record ParentRegion(Window window, BoxWindow box, ErrorFigure lost) {
  /** The shares of the steps that may be cut off, from rounding to what a plan warns of. */
  private static final double[] SHARES = {1e-12, 1e-9, 1e-6, 1e-4, 1e-3, 1e-2, 0.03, 0.1};

  /** A field needs pixels all over the box, and their error hides any smaller share. */
  private static final double FIELD_SHARE = 1e-4;

  /**
   * A box of up to this many windows is taken for a negligible share; a wider one only for the
   * tolerance.
   */
  private static final double MODEST_GROWTH = 30;

  /**
   * Children that are drawn in seconds: this many in all, and this many for each point that is
   * seen.
   */
  private static final double SPARE_CHILDREN = 1e8;

  private static final double CHILDREN_PER_POINT = 1000;

  /** Trials that give the mean count to about a percent, in a few hundredths of a second. */
  private static final int TRIALS = 1 << 18;

  /**
   * A kernel that varies is enveloped anew for each trial, which costs a thousand times as much.
   */
  private static final int LOCAL_TRIALS = 1 << 11;

  /** Chooses the box. */
  public static ParentRegion of(Window window, Steps steps, Rate parents, Tolerance tolerance) {
    double volume = BoxWindow.around(window).volume();
    double chosen = SHARES[SHARES.length - 1];
    for (int i = SHARES.length - 1;
        i >= 0 && (parents.field().isEmpty() || SHARES[i] >= FIELD_SHARE);
        i--) {
      double growth = BoxWindow.around(window, steps.reach().apply(SHARES[i])).volume() / volume;
      if (growth <= MODEST_GROWTH || chosen > tolerance.value() / 5) {
        chosen = SHARES[i];
      }
    }
    double[] margin = steps.reach().apply(chosen);
    return new ParentRegion(window, BoxWindow.around(window, margin), steps.beyond().apply(chosen));
  }

  /** Returns the window's own box, for parents that lie in the window alone. */
  static ParentRegion none(Window window) {
    return new ParentRegion(window, BoxWindow.around(window), ErrorFigure.NONE);
  }

  /**
   * What trial families show.
   *
   * @param count the mean number of points in the window, with three standard errors
   * @param fromOutside the share of them whose parent is outside it
   */
  public record Yield(GaussCubature count, double fromOutside) {}

  /**
   * Follows one step from each of many trial parents.
   *
   * @param children gives the mean size of a family, by the place of a child in the window
   * @param most an upper limit on that
   */
  public Yield tried(
      RatePlan parents, Steps steps, ToDoubleFunction<double[]> children, double most) {
    Surface surface = parents.pilot();
    return PilotSampling.trial(() -> follow(surface, steps, children, most));
  }

  private Yield follow(
      Surface surface, Steps steps, ToDoubleFunction<double[]> children, double most) {
    RandomStream random = PilotSampling.FIXED.stream("families");
    random.seek(0, 0, 0, 0);
    int trials = steps.local() ? LOCAL_TRIALS : TRIALS;
    double[] parent = new double[3];
    double[] child = new double[3];
    double sum = 0;
    double squares = 0;
    double outside = 0;
    for (int trial = 0; trial < trials; trial++) {
      if (surface.propose(random, parent)) {
        steps.law().step(random, parent, 1, child);
        double size =
            window.contains(child[0], child[1], child[2]) ? children.applyAsDouble(child) : 0;
        sum += size;
        squares += size * size;
        outside += window.contains(parent[0], parent[1], parent[2]) ? 0 : size;
      }
    }
    double spread = Math.sqrt(Math.max(0, squares - sum * sum / trials));
    GaussCubature count = new GaussCubature(sum, 3 * spread).times(surface.ceiling() / trials);
    if (surface.ceiling() * Math.max(1, most)
        > SPARE_CHILDREN + CHILDREN_PER_POINT * count.value()) {
      throw new InputException(
          "nearly all of the "
              + NumberText.number(surface.ceiling(), 3)
              + " parents in "
              + box
              + " would have no child in the window; cap their intensity with min(...), narrow the"
              + " kernel, or raise tolerance");
    }
    return new Yield(count, sum > 0 ? outside / sum : 0);
  }

  /**
   * Returns the report of families whose parents lie in this box, but for the errors of their rate.
   */
  public Accuracy report(Yield found, RatePlan parents, Steps steps, Tolerance tolerance) {
    Accuracy accuracy =
        new DisplacementError(steps.error().lost().plus(lost), steps.error().certain())
            .report(tolerance);
    if (!parents.random()) {
      accuracy = found.count().asCount(accuracy);
    }
    return box.volume() == BoxWindow.around(window).volume()
        ? accuracy
        : RatePlan.withMargin(accuracy, window, box).with("shareFromOutside", found.fromOutside());
  }
}
