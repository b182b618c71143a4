package dev.roughcast.points.cluster;

import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.points.displacement.Displacement;
import dev.roughcast.points.displacement.DisplacementError;
import dev.roughcast.points.displacement.Steps;
import dev.roughcast.points.envelope.AxisBox;
import dev.roughcast.points.pixel.PilotSampling;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;

/**
 * The way from a Hawkes cluster's centre to a typical point of it, which is a geometric number of
 * steps.
 */
final class HawkesDescent {
  /** Steps in all the trial descents, which take a few hundredths of a second. */
  private static final double TRIAL_STEPS = 4e5;

  /** Fewer descents could not show a share of a hundredth. */
  private static final int FEWEST_TRIALS = 2000;

  /**
   * With none of n trials beyond a reach, the share beyond is below this over n, 19 times in 20.
   */
  private static final double UNSEEN = 3;

  private HawkesDescent() {}

  /** Returns the descents as steps, whose reach is found by trials when it is first asked for. */
  static Steps of(Steps steps, double mean, Window window) {
    int dimension = window.dimension();
    Displacement descent =
        (random, from, sign, to) -> {
          System.arraycopy(from, 0, to, 0, 3);
          while (random.nextDouble() < mean) {
            steps.law().step(random, to.clone(), sign, to);
          }
        };
    int trials =
        steps.local() ? FEWEST_TRIALS : (int) Math.max(FEWEST_TRIALS, TRIAL_STEPS * (1 - mean));
    Lazy<double[][]> lengths = new Lazy<>();
    ErrorFigure lost = steps.error().lost();
    return new Steps(
        descent,
        // A typical point is mean / (1 - mean) steps from its centre, and any of them may be
        // misplaced.
        new DisplacementError(
            new ErrorFigure(Math.min(1, lost.value() * mean / (1 - mean)), lost.kind()),
            steps.error().certain()),
        share -> {
          double[][] sorted =
              lengths.get(() -> PilotSampling.trial(() -> tried(descent, window, trials)));
          int rank = trials - 1 - (int) (trials * share / dimension);
          return Arrays.stream(sorted).mapToDouble(axis -> axis[rank]).toArray();
        },
        share ->
            mean == 0 ? ErrorFigure.NONE : ErrorFigure.probed(share + UNSEEN * dimension / trials),
        steps.local());
  }

  /** Returns the lengths of trial descents along each of three axes, in order. */
  private static double[][] tried(Displacement descent, Window window, int trials) {
    RandomStream random = PilotSampling.FIXED.stream("descents");
    random.seek(0, 0, 0, 0);
    AxisBox box = AxisBox.around(window);
    double[][] lengths = new double[3][trials];
    double[] end = new double[3];
    for (int trial = 0; trial < trials; trial++) {
      double[] start = box.probe(trial);
      descent.step(random, start, 1, end);
      for (int axis = 0; axis < 3; axis++) {
        lengths[axis][trial] = Math.abs(end[axis] - start[axis]);
      }
    }
    Arrays.stream(lengths).forEach(Arrays::sort);
    return lengths;
  }
}
