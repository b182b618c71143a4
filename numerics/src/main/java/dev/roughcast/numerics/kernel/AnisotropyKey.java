package dev.roughcast.numerics.kernel;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Optional;

/** The {@code anisotropy} key. */
public final class AnisotropyKey {
  private static final Parameter<double[]> RATIOS =
      Parameter.numbers("ratios", "the lengths along the other axes, over that along the main axis")
          .atLeast(0.001)
          .atMost(1000);
  private static final Parameter<double[]> ANGLES =
      Parameter.numbers(
              "angles",
              "degrees: the main axis's direction, anticlockwise from +x; in 3-D also its rise"
                  + " towards +z and the roll about it")
          .orElse(List.of(0));

  /** The key, which acts on the axes of space and never on a time. */
  public static final Parameter<Arguments> PARAMETER =
      Parameter.group("anisotropy", "stretches and turns the function", RATIOS, ANGLES).optional();

  private AnisotropyKey() {}

  /** Returns the metric that a component's keys give. */
  public static Metric read(Arguments arguments) {
    Optional<Arguments> given = arguments.find(PARAMETER);
    if (given.isEmpty()) {
      return Metric.EUCLIDEAN;
    }
    int dimension = arguments.context().axes().space();
    if (dimension == 1) {
      throw InputException.at(
          "anisotropy", "needs two or three axes; remove it, and set the scale");
    }
    double[] ratios = given.get().get(RATIOS);
    double[] angles = given.get().get(ANGLES);
    if (ratios.length != dimension - 1) {
      throw InputException.at(
          "anisotropy.ratios",
          String.format(
              "must have %s in %s-D, one for each axis but the main one; got %s",
              NumberText.count(dimension - 1, "number"), dimension, ratios.length));
    }
    if (angles.length > (dimension == 2 ? 1 : 3)) {
      throw InputException.at(
          "anisotropy.angles",
          "must have 1 number in 2-D and up to 3 in 3-D; got " + angles.length);
    }
    return Metric.anisotropic(ratios, angles);
  }
}
