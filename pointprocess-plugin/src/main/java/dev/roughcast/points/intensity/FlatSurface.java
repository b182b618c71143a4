package dev.roughcast.points.intensity;

import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.points.window.Measure;

/** The same rate all over a region, which is its own envelope. */
public record FlatSurface(double rate, Window region, BoxWindow box, Measure measure)
    implements Surface {
  /** Spreads a rate over a region. */
  public FlatSurface(double rate, Window region) {
    this(rate, region, BoxWindow.around(region), Measure.of(region));
  }

  @Override
  public double at(double[] place) {
    return rate;
  }

  @Override
  public double ceiling() {
    return rate * measure.total();
  }

  @Override
  public boolean propose(RandomStream random, double[] place) {
    do {
      box.draw(random, place);
      place[1] = measure.uniform(place[1], box.min(1), box.max(1));
    } while (!region.contains(place[0], place[1], place[2]));
    return true;
  }
}
