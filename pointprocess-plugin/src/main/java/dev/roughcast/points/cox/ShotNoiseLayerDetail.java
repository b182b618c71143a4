package dev.roughcast.points.cox;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Window;
import dev.roughcast.points.displacement.KernelDisplacement;
import dev.roughcast.points.pixel.PixelCounts;
import dev.roughcast.points.window.BoxWindow;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Gamma;

/**
 * How much of a shot-noise intensity its layer shows: what is worth about a second's painting.
 *
 * @param beyond the share of each kernel that may be left out
 * @param reach the half-widths of the box that is painted around a parent
 * @param least the weight below which childless parents are replaced by their mean
 * @param overlap about how many parents are painted on each pixel
 */
record ShotNoiseLayerDetail(double beyond, double[] reach, double least, double overlap) {
  /** No picture can show the first share, and the last is still faint. */
  private static final List<Double> SHARES = List.of(1e-3, 3e-3, 1e-2);

  /** Trials for the childless parents, and values of the kernel, that take about a second. */
  private static final double MOST_TRIALS = 2e6;

  private static final double MOST_PAINTED = 5e7;

  /** Parents lighter than this share of the weights' scale show in no picture. */
  private static final double FAINT = 0.01;

  /** The layer keeps this many pixels along the longest side, whatever they cost. */
  private static final int FEWEST_PIXELS = 8;

  /** Returns the choices, most detailed first, for weights of a gamma law. */
  static List<ShotNoiseLayerDetail> choices(
      Window window, KernelDisplacement steps, double intensity, double shape, double rate) {
    BoxWindow box = BoxWindow.around(window);
    List<ShotNoiseLayerDetail> choices = new ArrayList<>();
    for (double share : SHARES) {
      double[] reach = steps.reach(share);
      double least =
          Math.max(
              FAINT / rate, intensity * BoxWindow.around(window, reach).volume() / MOST_TRIALS);
      double reached = 1;
      double covered = 1;
      for (int axis = 0; axis < window.dimension(); axis++) {
        reached *= 2 * reach[axis];
        covered *= Math.min(box.side(axis), 2 * reach[axis]);
      }
      // A parent of weight w has w points on average. Those with a child are painted however light.
      double heavy = Math.min(1 / least, shape > 1 ? rate / (shape - 1) : Double.POSITIVE_INFINITY);
      double light = Gamma.regularizedGammaP(shape, rate * least);
      choices.add(
          new ShotNoiseLayerDetail(
              share, reach, least, intensity * (heavy * reached + light * covered)));
    }
    return choices;
  }

  /** Returns the usual pixels, halved while even the least detail would take long on them. */
  static PixelCounts.Resolution affordable(List<ShotNoiseLayerDetail> choices, Window window) {
    PixelCounts counts = new PixelCounts(window);
    int count = counts.usual();
    while (count > FEWEST_PIXELS
        && !choices.get(choices.size() - 1).quickOn(BoxWindow.around(window).pixels(count))) {
      count /= 2;
    }
    return counts.resolution(count);
  }

  /** Returns the most detail that is quick on some pixels, or else the least. */
  static ShotNoiseLayerDetail on(List<ShotNoiseLayerDetail> choices, Grid pixels) {
    return choices.stream()
        .filter(choice -> choice.quickOn(pixels))
        .findFirst()
        .orElse(choices.get(choices.size() - 1));
  }

  private boolean quickOn(Grid pixels) {
    return overlap * (double) pixels.size() <= MOST_PAINTED;
  }
}
