package dev.roughcast.points.gibbs;

import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.points.intensity.FlatSurface;
import dev.roughcast.points.intensity.RatePlan;
import dev.roughcast.points.intensity.Surface;
import dev.roughcast.points.window.BoxWindow;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.LongFunction;

/**
 * The density of a pattern in a window: beta at each point, times a factor for each pair.
 *
 * @param trends gives one thread the beta of each sample
 * @param share of that beta, which is 1 but in a trial on fewer points
 * @param betas its values at some typical points of a pattern with no interaction; one, if it is a
 *     number
 * @param poissonCount the mean count of such a pattern
 */
record GibbsDensity(
    Window window,
    Function<Sampling, LongFunction<Surface>> trends,
    double share,
    double[] betas,
    double poissonCount,
    PairInteraction pairs) {
  /** Enough typical points to know the rough count to a few percent. */
  private static final int TYPICAL = 512;

  /** Returns the density with a beta that is a number. */
  static GibbsDensity even(Window window, double beta, PairInteraction pairs) {
    Surface flat = new FlatSurface(beta, window);
    return new GibbsDensity(
        window, sampling -> index -> flat, 1, new double[] {beta}, flat.ceiling(), pairs);
  }

  /** Returns the density with a beta that varies. */
  static GibbsDensity varying(Window window, RatePlan beta, PairInteraction pairs) {
    double[] betas = beta.typicalValues(TYPICAL);
    return new GibbsDensity(
        window, beta.surfaces(), 1, betas.length > 1 ? betas : new double[2], beta.mass(), pairs);
  }

  boolean isEven() {
    return betas.length == 1;
  }

  /** Returns a density that is as crowded as this one, with a share of its points. */
  GibbsDensity reduced(double scale) {
    int dimension = window.dimension();
    if (!isEven()) {
      // To thin beta and stretch the interaction keeps the whole trend in view.
      return new GibbsDensity(
          window,
          trends,
          scale,
          Arrays.stream(betas).map(beta -> beta * scale).toArray(),
          scale * poissonCount,
          pairs.stretched(Math.pow(scale, -1.0 / dimension)));
    }
    BoxWindow box = BoxWindow.around(window);
    double shrink = Math.pow(scale * window.volume() / box.volume(), 1.0 / dimension);
    double[] sides = new double[dimension];
    Arrays.setAll(sides, axis -> shrink * box.side(axis));
    return even(new BoxWindow(new double[dimension], sides), betas[0], pairs);
  }

  /**
   * Returns how many neighbours a free point would have where beta is highest, weighted by how much
   * they repel.
   */
  double strength() {
    return Arrays.stream(betas).max().orElseThrow() * pairs.repelledVolume(window);
  }

  /**
   * Returns the Poisson-saddlepoint estimate of the count (Baddeley and Nair, Electron. J. Stat. 6,
   * 2012). It has none for points that attract on the whole, which get the Poisson count.
   */
  double roughCount() {
    return poissonCount * Arrays.stream(betas).map(roughShare()).average().orElseThrow();
  }

  /** Returns the same estimate of the intensity, as a share of some beta. */
  DoubleUnaryOperator roughShare() {
    double volume = Math.max(0, pairs.repelledVolume(window));
    return beta -> Math.exp(-lambertW(beta * volume));
  }

  private static double lambertW(double x) {
    double w = Math.log1p(x);
    for (int step = 0; step < 30 && w > 0; step++) {
      w = w / (1 + w) * (1 + Math.log(x / w));
    }
    return w;
  }
}
