package dev.roughcast.schemes.movingaverage.modulation;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;

/**
 * A noise with the density and the skewness that its cells are drawn with, as functions of a cell's
 * centre.
 */
public record CellMeasure(
    RandomMeasure measure, Optional<Formula> density, Optional<Formula> skewness) {
  /** Takes both at the centres. */
  public static CellMeasure atCentres(RandomMeasure measure) {
    return new CellMeasure(measure, measure.controlDensity(), measure.skewness());
  }

  /**
   * Returns the noise on the cells about a grid's nodes, or refuses a density or a skewness that is
   * not valid at one.
   */
  public static CellMeasure on(HeldFactors held, CellTable table) {
    CellMeasure own = atCentres(held.modulation().noise());
    own.check(table.cells());
    return held.centred()
        ? own
        : new CellMeasure(
            own.measure,
            own.density.map(any -> table.of(held::density)::at),
            own.skewness.map(any -> table.of(held::skewness)::at));
  }

  /** Refuses a density or a skewness that is not valid at some node. */
  public void check(Grid cells) {
    double[] place = new double[3];
    for (int i = 0; !uniform() && i < cells.size(); i++) {
      cells.locate(i, place);
      densityAt(place, cells.dimension());
      skewnessAt(place, cells.dimension());
    }
  }

  /** Returns whether cells of one volume have one law. */
  public boolean uniform() {
    return density.isEmpty() && skewness.isEmpty();
  }

  /** Returns the density at a place of three coordinates, or refuses it. */
  public double densityAt(double[] place, int dimension) {
    double value = density.isPresent() ? density.get().value(place) : 1;
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw refusal(
          "control-density",
          value,
          NumberText.place(place, dimension),
          "finite and at least 0",
          "max(0, ...)");
    }
    return value;
  }

  /** Returns the skewness at a place of three coordinates, or refuses it. */
  public double skewnessAt(double[] place, int dimension) {
    double value = skewness.isPresent() ? skewness.get().value(place) : 0;
    if (!(Math.abs(value) <= 1)) {
      throw refusal(
          "beta",
          value,
          NumberText.place(place, dimension),
          "from -1 to 1",
          "max(-1, min(1, ...))");
    }
    return value;
  }

  private static InputException refusal(
      String key, double value, String place, String wanted, String bound) {
    return new InputException(
        "the noise's "
            + key
            + " gives "
            + NumberText.number(value)
            + " at "
            + place
            + ", but must be "
            + wanted
            + " as far as the kernel reaches; bound it, as with "
            + bound);
  }

  /** Draws one cell, whose volume already has the density in it. */
  public double draw(RandomStream random, double volume, double skew) {
    return volume > 0 ? measure.drawSkewed(random, volume, skew) : 0;
  }
}
