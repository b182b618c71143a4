package dev.roughcast.points.intensity;

import dev.roughcast.api.Formula;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.points.envelope.RejectionEnvelope;
import dev.roughcast.points.window.Measure;
import java.util.List;

/** A formula of the place under the boxes of its proved limits. Immutable. */
final class FormulaSurface implements Surface {
  /**
   * Each box has its lower corner, its sides, and the formula's two limits, side by side for the
   * cache.
   */
  private static final int WIDTH = 8;

  private final Formula formula;
  private final Window region;
  private final Measure measure;
  private final double[] boxes;
  private final WeightedChoice choice;

  FormulaSurface(Formula formula, Window region, List<RejectionEnvelope.Piece> pieces) {
    this.formula = formula;
    this.region = region;
    measure = Measure.of(region);
    boxes = new double[WIDTH * pieces.size()];
    for (int i = 0; i < pieces.size(); i++) {
      RejectionEnvelope.Piece piece = pieces.get(i);
      for (int axis = 0; axis < 3; axis++) {
        boxes[WIDTH * i + axis] = piece.cell().min()[axis];
        boxes[WIDTH * i + 3 + axis] = piece.cell().side(axis);
      }
      boxes[WIDTH * i + 6] = piece.low();
      boxes[WIDTH * i + 7] = piece.high();
    }
    choice = new WeightedChoice(pieces.size());
    choice.weigh(i -> pieces.get(i).high() * pieces.get(i).cell().volume(measure));
  }

  @Override
  public double at(double[] place) {
    return formula.value(place);
  }

  @Override
  public double ceiling() {
    return choice.total();
  }

  @Override
  public boolean propose(RandomStream random, double[] place) {
    if (boxes.length == 0) {
      return false;
    }
    int box = WIDTH * choice.pick(random);
    for (int axis = 0; axis < region.dimension(); axis++) {
      place[axis] = boxes[box + axis] + boxes[box + 3 + axis] * random.nextDouble();
    }
    place[1] = measure.uniform(place[1], boxes[box + 1], boxes[box + 1] + boxes[box + 4]);
    double height = random.nextDouble() * boxes[box + 7];
    return region.contains(place[0], place[1], place[2])
        && (height < boxes[box + 6] || height < formula.value(place));
  }
}
