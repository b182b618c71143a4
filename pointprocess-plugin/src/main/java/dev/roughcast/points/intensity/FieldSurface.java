package dev.roughcast.points.intensity;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.points.window.Measure;
import dev.roughcast.support.text.NumberText;

/** A formula of a random field, held constant on each of the field's pixels. Not thread-safe. */
final class FieldSurface implements Surface {
  private final Rate rate;
  private final Window region;
  private final Measure measure;
  private final Grid pixels;
  private final Sampler field;
  private final double[] values;
  private final WeightedChoice choice;

  FieldSurface(Rate rate, Window region, Grid pixels, Sampler field) {
    this.rate = rate;
    this.region = region;
    this.pixels = pixels;
    this.field = field;
    measure = Measure.of(region);
    values = new double[(int) pixels.size()];
    choice = new WeightedChoice(values.length);
  }

  /** Draws the field of a sample. */
  Surface renew(long index) {
    double[] drawn = field.draw(index).field();
    double[] variables = new double[4];
    double half = pixels.spacing(1) / 2;
    choice.weigh(
        pixel -> {
          pixels.locate(pixel, variables);
          variables[Rate.VALUE] = drawn[pixel];
          values[pixel] = linked(variables);
          return values[pixel]
              * pixels.cellVolume()
              * measure.meanDensity(variables[1] - half, variables[1] + half);
        });
    return this;
  }

  private double linked(double[] variables) {
    double value = rate.formula().value(variables);
    if (rate.allows(value)) {
      return value;
    }
    if (!region.contains(variables[0], variables[1], variables[2])) {
      return 0;
    }
    throw InputException.at(
        "model." + rate.key(),
        "is "
            + NumberText.number(value)
            + " at "
            + NumberText.place(variables, region.dimension())
            + ", where the field is "
            + NumberText.number(variables[Rate.VALUE])
            + (rate.most() == 1
                ? "; a chance lies from 0 to 1, as 1 / (1 + exp(-value)) does"
                : "; it must be finite and at least 0, as exp(value) or max(0, value) is"));
  }

  @Override
  public double at(double[] place) {
    return values[Pixels.nearest(pixels, place)];
  }

  @Override
  public double ceiling() {
    return choice.total();
  }

  @Override
  public boolean propose(RandomStream random, double[] place) {
    int pixel = choice.pick(random);
    pixels.locate(pixel, place);
    double y = place[1];
    for (int axis = 0; axis < pixels.dimension(); axis++) {
      place[axis] += (random.nextDouble() - 0.5) * pixels.spacing(axis);
    }
    place[1] = measure.uniform(place[1], y - pixels.spacing(1) / 2, y + pixels.spacing(1) / 2);
    return values[pixel] > 0 && region.contains(place[0], place[1], place[2]);
  }
}
