package dev.roughcast.points.thinning;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.intensity.Rate;
import dev.roughcast.points.intensity.RateKeys;
import dev.roughcast.points.intensity.RatePlan;
import dev.roughcast.points.intensity.Surface;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.NestedProcess;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.pattern.PointBuffer;
import dev.roughcast.points.pattern.UnmarkedPlan;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/**
 * Keeps each point of another process independently, with a chance that may depend on its place.
 */
public final class ThinnedProcess extends MarkedProcess {
  private static final Parameter<Model> PROCESS =
      Parameter.component("process", "the point process to thin", KIND);
  private static final RateKeys KEEP =
      RateKeys.of(
              "keep",
              "keep",
              "the chance that a point is kept, from 0 to 1, which is 1 unless stated")
          .ofChance();

  private final Rate keep;

  private ThinnedProcess(Arguments arguments) {
    super(arguments);
    keep = KEEP.orOne(arguments);
  }

  @Override
  protected boolean servesOnSphere() {
    return true;
  }

  @Override
  public List<String> classes() {
    return arguments.get(PROCESS).classes();
  }

  @Override
  protected UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {
    NestedProcess process =
        NestedProcess.of(PROCESS.name(), arguments.get(PROCESS), window, tolerance);
    Plan inner = process.plan();
    RatePlan chance = planChance(keep, process, tolerance);
    return new UnmarkedPlan(
            Spec.of(inner.scheme().type()),
            keep.isConstant()
                ? process.inherited(keep.constant(), tolerance)
                : process.inherited(tolerance),
            process.room(),
            inner.memory().plus(new Memory(0, 8 * inner.pixels().map(Grid::size).orElse(0L))),
            inner.marks(),
            inner.pixels(),
            sampling -> patternSampler(process, chance, sampling),
            process.advice())
        .following(chance, tolerance);
  }

  private static PatternSampler patternSampler(
      NestedProcess process, RatePlan chance, Sampling sampling) {
    LongFunction<Sample> samples = process.samplers(sampling);
    LongFunction<Surface> chances = chance.surfaces().apply(sampling);
    RandomStream random = sampling.stream("thinning");
    double[] place = new double[3];
    return (index, points) -> {
      Sample sample = samples.apply(index);
      Surface keep = chances.apply(index);
      Points all = sample.points();
      random.seek(index, 0, 0, 0);
      for (int i = 0; i < all.count(); i++) {
        NestedProcess.locate(all, i, place);
        if (random.nextDouble() < keep.at(place)) {
          NestedProcess.copyPoint(all, i, place, points, 0);
        }
      }
      return thinned(sample, points, keep, process);
    };
  }

  /** Returns the kept points, with the inner intensity multiplied by the chance of being kept. */
  private static Sample thinned(
      Sample sample, PointBuffer kept, Surface keep, NestedProcess process) {
    double[] place = new double[3];
    return new Sample() {
      @Override
      public Points points() {
        return kept.view();
      }

      @Override
      public double[] layer(String name) {
        double[] intensity = sample.layer(name).clone();
        for (int i = 0; i < intensity.length; i++) {
          process.plan().pixels().orElseThrow().locate(i, place);
          intensity[i] *=
              process.window().contains(place[0], place[1], place[2]) ? keep.at(place) : 0;
        }
        return intensity;
      }

      @Override
      public Map<String, Double> diagnostics() {
        return sample.diagnostics();
      }
    };
  }

  /** Provides {@code thinned}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "thinned",
          "another point process with each point kept at random; also adds marks to any process",
          MarkedProcess.parameters(KEEP.and(PROCESS)));
    }

    @Override
    public Model create(Arguments arguments) {
      return new ThinnedProcess(arguments);
    }
  }
}
