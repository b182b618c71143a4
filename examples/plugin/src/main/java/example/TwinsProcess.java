package example;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.PointProcess;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Points in pairs. The pairs' centres are a Poisson process, and the two points of each lie a fixed
 * distance apart, in a random direction. To make a process of your own, change {@code draw} and the
 * expected count.
 */
public final class TwinsProcess extends Provider<Model> {
  private static final Parameter<Double> INTENSITY =
      Parameter.number("pair-intensity", "the mean number of pairs per unit volume")
          .above(0)
          .orElse(50);
  private static final Parameter<Double> DISTANCE =
      Parameter.number("distance", "the distance between the points of a pair")
          .above(0)
          .orElse(0.02);

  /** A small array in a list, and then its coordinates in the pattern. */
  private static final int BYTES_PER_POINT = 80;

  /** Declares the name, the summary and the parameters. */
  public TwinsProcess() {
    super(Model.KIND, "twins", "pairs of points, a fixed distance apart", INTENSITY, DISTANCE);
  }

  @Override
  public PointProcess create(Arguments arguments) {
    return window -> {
      Pairs plan = new Pairs(arguments.get(INTENSITY), arguments.get(DISTANCE), window);
      arguments.context().requireMemory(BYTES_PER_POINT * plan.expectedCount(), "the pattern");
      return plan;
    };
  }

  /** A plan is immutable and shared; each sampler has a random stream of its own. */
  private record Pairs(double intensity, double distance, Window window) implements Plan {
    double expectedCount() {
      return 2 * intensity * window.volume();
    }

    @Override
    public Spec scheme() {
      return Spec.of("direct");
    }

    /** The method is exact. The inherited test compares the count with those of many patterns. */
    @Override
    public Accuracy accuracy() {
      return Accuracy.of(true).with(PointProcess.EXPECTED_COUNT, expectedCount());
    }

    @Override
    public Memory memory() {
      return new Memory(0, (long) (BYTES_PER_POINT * expectedCount()));
    }

    @Override
    public List<String> layers() {
      return List.of(Layers.POINTS);
    }

    @Override
    public Sampler sampler(Sampling sampling) {
      RandomStream random = sampling.stream("pairs");
      return index -> {
        random.seek(index, 0, 0, 0); // so that a pattern does not depend on those before it
        List<double[]> points = draw(random);
        double[][] axes = new double[window.dimension()][];
        Arrays.setAll(axes, axis -> points.stream().mapToDouble(point -> point[axis]).toArray());
        return new Pattern(new Points(points.size(), axes, new double[0][]));
      };
    }

    /** A centre outside the window can put a point inside, so centres fill a wider box. */
    private List<double[]> draw(RandomStream random) {
      double[] sides = new double[window.dimension()];
      Arrays.setAll(sides, axis -> window.max(axis) - window.min(axis) + distance);
      double meanPairs = intensity * Arrays.stream(sides).reduce(1, (a, b) -> a * b);
      List<double[]> points = new ArrayList<>();
      // The number of exponential waits that fit in meanPairs is Poisson with that mean.
      for (double t = random.nextExponential(); t < meanPairs; t += random.nextExponential()) {
        double[] direction = new double[sides.length];
        random.gaussians(direction, direction.length);
        double length = Math.sqrt(Arrays.stream(direction).map(x -> x * x).sum());
        double[][] pair = new double[2][3];
        for (int axis = 0; axis < sides.length; axis++) {
          double centre = window.min(axis) - distance / 2 + sides[axis] * random.nextDouble();
          double step = distance / 2 * direction[axis] / length;
          pair[0][axis] = centre + step;
          pair[1][axis] = centre - step;
        }
        Arrays.stream(pair).filter(p -> window.contains(p[0], p[1], p[2])).forEach(points::add);
      }
      return points;
    }
  }

  private record Pattern(Points points) implements Sample {
    @Override
    public double[] layer(String name) {
      throw new IllegalArgumentException("this pattern has no layer " + name);
    }
  }
}
