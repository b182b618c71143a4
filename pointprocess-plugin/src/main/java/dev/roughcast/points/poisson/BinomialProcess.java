package dev.roughcast.points.poisson;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.intensity.Rate;
import dev.roughcast.points.intensity.RateKeys;
import dev.roughcast.points.intensity.RatePlan;
import dev.roughcast.points.intensity.Surface;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.pattern.UnmarkedPlan;
import dev.roughcast.points.window.BoxWindow;
import java.util.function.LongFunction;

/** A fixed number of independent points, which is a Poisson process given its count. */
public final class BinomialProcess extends MarkedProcess {
  private static final Parameter<Long> COUNT =
      Parameter.integer("count", "the number of points").atLeast(0).atMost(2e9);
  private static final RateKeys DENSITY =
      RateKeys.of(
          "density",
          "density",
          "what the chance of a place is in proportion to, if places are not equally likely");

  private final Rate density;

  private BinomialProcess(Arguments arguments) {
    super(arguments);
    density = DENSITY.orOne(arguments);
  }

  @Override
  protected boolean servesOnSphere() {
    return true;
  }

  @Override
  protected UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {
    int count = arguments.get(COUNT).intValue();
    RatePlan rate = planDensity(density, count, window, window, tolerance);
    return new UnmarkedPlan(
            "independent",
            Accuracy.of(true).with(EXPECTED_COUNT, (double) count),
            count,
            sampling -> patternSampler(window, rate, count, sampling))
        .following(rate, tolerance);
  }

  private PatternSampler patternSampler(
      Window window, RatePlan rate, int count, Sampling sampling) {
    LongFunction<Surface> surfaces = rate.surfaces().apply(sampling);
    RandomStream random = sampling.stream("points");
    double[] place = new double[3];
    return (index, points) -> {
      Surface surface = surfaces.apply(index);
      random.seek(index, 0, 0, 0);
      if (density.isConstant() && window instanceof BoxWindow box) {
        points.addUniform(box, count, random);
      }
      while (points.count() < count) {
        surface.draw(random, place, density.key());
        points.add(place);
      }
      return PatternSampler.NOTHING;
    };
  }

  /** Provides {@code binomial}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "binomial",
          "a fixed number of independent points, uniform or with a density",
          MarkedProcess.parameters(DENSITY.and(COUNT)));
    }

    @Override
    public String details() {
      return """
      This is spatstat's runifpoint, or with a density, rpoint. The density need not have the
      integral 1.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      return new BinomialProcess(arguments);
    }
  }
}
