package dev.roughcast.points.intensity;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.points.envelope.RangeCheck;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.points.window.Measure;
import dev.roughcast.support.text.NumberText;

/** A probability that is a formula of the place, which is checked wherever it is asked for. */
record Chance(Rate rate, Window window) implements Surface {
  /** The chance is tried at this many places along the longest side, before a hunt for faults. */
  private static final int PROBES = 32;

  /** Refuses a formula that leaves 0 to 1 in the window. */
  Chance checked() {
    Grid probes = BoxWindow.around(window).pixels(PROBES);
    double[] place = new double[3];
    for (int i = 0; i < probes.size(); i++) {
      probes.locate(i, place);
      if (window.contains(place[0], place[1], place[2])) {
        at(place);
      }
    }
    RangeCheck.outside(rate.formula(), window, 1).ifPresent(this::at);
    return this;
  }

  @Override
  public double at(double[] place) {
    double chance = rate.formula().value(place);
    if (!rate.allows(chance)) {
      throw InputException.at(
          "model." + rate.key(),
          "gives "
              + NumberText.number(chance)
              + " at "
              + NumberText.place(place, window.dimension())
              + "; a chance lies from 0 to 1");
    }
    return chance;
  }

  @Override
  public double ceiling() {
    return Measure.of(window).total();
  }

  @Override
  public boolean propose(RandomStream random, double[] place) {
    return new FlatSurface(1, window).propose(random, place) && random.nextDouble() < at(place);
  }
}
