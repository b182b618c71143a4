package dev.roughcast.points.window;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A disc, or in three dimensions a ball. The centre has three coordinates. */
public record DiscWindow(double[] centre, double radius, int dimension) implements Window {
  private static final Parameter<double[]> CENTRE =
      Parameter.numbers("centre", "the centre, one coordinate per axis").orElse(List.of(0, 0));
  private static final Parameter<Double> RADIUS = Parameter.number("radius", "the radius").above(0);

  /** Returns the volume of a ball. */
  public static double volume(double radius, int dimension) {
    return Math.pow(radius, dimension)
        * switch (dimension) {
          case 1 -> 2;
          case 2 -> Math.PI;
          default -> 4 * Math.PI / 3;
        };
  }

  @Override
  public double volume() {
    return volume(radius, dimension);
  }

  @Override
  public double min(int axis) {
    return axis < dimension ? centre[axis] - radius : 0;
  }

  @Override
  public double max(int axis) {
    return axis < dimension ? centre[axis] + radius : 0;
  }

  @Override
  public boolean contains(double x, double y, double z) {
    return Metric.EUCLIDEAN.squaredLength(x - centre[0], y - centre[1], z - centre[2])
        <= radius * radius;
  }

  @Override
  public boolean meets(double[] low, double[] high) {
    return IntStream.range(0, dimension)
            .mapToDouble(
                axis ->
                    Math.pow(
                        Math.max(low[axis], Math.min(high[axis], centre[axis])) - centre[axis], 2))
            .sum()
        <= radius * radius;
  }

  @Override
  public List<double[]> outline() {
    return dimension != 2
        ? List.of()
        : List.of(
            IntStream.rangeClosed(0, 360)
                .mapToDouble(Math::toRadians)
                .flatMap(
                    angle ->
                        DoubleStream.of(
                            centre[0] + radius * Math.cos(angle),
                            centre[1] + radius * Math.sin(angle)))
                .toArray());
  }

  @Override
  public String toString() {
    return "a " + (dimension == 3 ? "ball" : "disc") + " of radius " + NumberText.number(radius);
  }

  /** Provides {@code disc}. */
  public static final class Factory extends Provider<Window> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "disc",
          "a disc, with three coordinates a ball, or on a sphere a cap",
          CENTRE,
          RADIUS);
    }

    @Override
    public Window create(Arguments arguments) {
      double[] centre = arguments.get(CENTRE);
      Optional<Sphere> sphere = arguments.context().axes().sphere();
      if (sphere.isPresent()) {
        if (centre.length != 2 || Math.abs(centre[0]) > 360 || Math.abs(centre[1]) > 90) {
          throw InputException.at(
              CENTRE.name(),
              "must be a longitude and then a latitude from -90 to 90, on a sphere; got "
                  + NumberText.place(centre, centre.length));
        }
        return SphereWindow.cap(centre, arguments.get(RADIUS), sphere.get());
      }
      if (centre.length > 3) {
        throw InputException.at(
            CENTRE.name(), "must have 1 to 3 coordinates; got " + centre.length);
      }
      Window disc = new DiscWindow(Arrays.copyOf(centre, 3), arguments.get(RADIUS), centre.length);
      BoxWindow.around(disc); // refuses one too small to compute with
      return disc;
    }
  }
}
