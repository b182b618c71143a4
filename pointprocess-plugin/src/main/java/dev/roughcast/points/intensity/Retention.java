package dev.roughcast.points.intensity;

import dev.roughcast.api.Formula;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.points.envelope.GaussCubature;
import dev.roughcast.points.envelope.PixelLimits;
import dev.roughcast.points.envelope.RejectionEnvelope;
import dev.roughcast.points.window.BoxWindow;
import java.util.List;

/**
 * Keeps places in proportion to a formula. Its limits on small pixels settle most places, so the
 * formula is seldom evaluated. Immutable.
 */
public final class Retention {
  /**
   * Pixels along the longest side, by dimension: some thousands in all, which stay in the cache.
   */
  private static final List<Integer> PIXELS = List.of(4096, 128, 24);

  private final PixelLimits limits;
  private final double most;
  private final GaussCubature integral;

  /** Checks the formula that a key states all over a window. */
  public Retention(String key, Formula formula, Window window) {
    FormulaIntensity.Cover cover =
        new FormulaIntensity(key, formula, window, Double.POSITIVE_INFINITY).cover();
    if (cover.leftOut() > 0) {
      throw InputException.at(key, "has no upper limit in the window; cap it with min(...)");
    }
    integral = cover.count();
    most = cover.pieces().stream().mapToDouble(RejectionEnvelope.Piece::high).max().orElse(0);
    limits =
        PixelLimits.of(
            formula, BoxWindow.around(window).pixels(PIXELS.get(window.dimension() - 1)));
  }

  /** Returns an upper limit on the formula in the window. */
  public double most() {
    return most;
  }

  /** Returns the formula's integral over the window. */
  public GaussCubature integral() {
    return integral;
  }

  /** Keeps a place of the window with the chance of the formula over its upper limit. */
  public boolean keeps(RandomStream random, double[] place) {
    return limits.exceeds(
        most * random.nextDouble(), Pixels.nearest(limits.pixels(), place), place);
  }
}
