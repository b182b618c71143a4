package dev.roughcast.points.intensity;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.numerics.covariate.RasterCovariate;
import dev.roughcast.numerics.covariate.WrappedLongitudes;
import dev.roughcast.numerics.formula.FormulaParser;
import dev.roughcast.points.envelope.AxisBox;
import dev.roughcast.support.table.RasterKeys;
import java.util.Map;

/**
 * A formula of the place and a raster's value there, which beyond the raster is its nearest
 * pixel's.
 */
public record RasterLink(String key, Formula link, Covariate raster) implements Formula {
  /** The value as it stands. */
  static final Formula IDENTITY = FormulaParser.parse("value", Map.of("value", Rate.VALUE));

  /**
   * A corner is moved this share of the way to the centre, since float32 may leave a raster's edge
   * short of it.
   */
  private static final double SHORTFALL = 1e-6;

  static RasterLink read(String key, Formula link, Arguments keys) {
    Raster raster = RasterKeys.read(keys);
    Covariate pixels = new RasterCovariate(raster.grid(), raster.values());
    return new RasterLink(
        key,
        link,
        keys.context().axes().sphere().isPresent()
            ? WrappedLongitudes.of(pixels, raster.grid())
            : pixels);
  }

  /** Refuses a raster that misses a part of the window. */
  void requireOver(Window window) {
    AxisBox box = AxisBox.around(window);
    for (double share : new double[] {SHORTFALL, 0.5, 1 - SHORTFALL}) {
      if (!raster.covers(box.at(0, share), box.at(1, share), box.at(2, share))) {
        throw InputException.at(
            key,
            "its "
                + raster
                + " do not cover the window; place it with min and spacing, or shrink the window");
      }
    }
  }

  @Override
  public double value(double... place) {
    return link.value(place[0], place[1], place[2], raster.value(place));
  }

  @Override
  public boolean uses(int variable) {
    return variable < Rate.VALUE && (raster.uses(variable) || link.uses(variable));
  }

  @Override
  public double[] limits(double[] lows, double[] highs) {
    double[] values = raster.limits(lows, highs);
    return link.limits(
        new double[] {lows[0], lows[1], lows[2], values[0]},
        new double[] {highs[0], highs[1], highs[2], values[1]});
  }
}
