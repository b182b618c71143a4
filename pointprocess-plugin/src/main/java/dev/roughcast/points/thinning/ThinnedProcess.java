package dev.roughcast.points.thinning;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.envelope.GaussCubature;
import dev.roughcast.points.envelope.RangeCheck;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.PatternPlan;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.pattern.PointBuffer;
import dev.roughcast.points.pattern.UnmarkedPlan;
import dev.roughcast.points.pixel.KeyAdvice;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Keeps each point of another process independently, with a chance that may depend on its place.
 */
public final class ThinnedProcess extends MarkedProcess {
  /** The chance is tried at this many places along the longest side, before a hunt for faults. */
  private static final int PROBES = 32;

  private static final Parameter<Model> PROCESS =
      Parameter.component("process", "the point process to thin", KIND);
  private static final Parameter<Formula> KEEP =
      Parameter.formula("keep", "the chance that a point is kept, from 0 to 1", "x", "y", "z")
          .orElse(1);

  private ThinnedProcess(Arguments arguments) {
    super(arguments);
  }

  private static double chance(Formula keep, double[] place, int dimension) {
    double chance = keep.value(place);
    if (!(chance >= 0 && chance <= 1)) {
      throw InputException.at(
          KEEP.name(),
          "gives "
              + NumberText.number(chance)
              + " at "
              + NumberText.place(place, dimension)
              + "; a chance lies from 0 to 1");
    }
    return chance;
  }

  @Override
  protected boolean servesOnSphere() {
    return true;
  }

  @Override
  protected UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {
    Plan inner = arguments.get(PROCESS).plan(window, tolerance.value());
    Formula keep = arguments.get(KEEP);
    Grid probes = BoxWindow.around(window).pixels(PROBES);
    double[] place = new double[3];
    for (int i = 0; i < probes.size(); i++) {
      probes.locate(i, place);
      if (window.contains(place[0], place[1], place[2])) {
        chance(keep, place, window.dimension());
      }
    }
    RangeCheck.outside(keep, window, 1).ifPresent(fault -> chance(keep, fault, window.dimension()));
    Optional<KeyAdvice> advice = PatternPlan.adviceOf(inner).map(own -> own.under(PROCESS.name()));
    Accuracy accuracy = inherited(inner.accuracy(), advice, tolerance);
    double before = expectedCount(inner);
    if (!Double.isNaN(before) && IntStream.range(0, 3).noneMatch(keep::uses)) {
      accuracy = accuracy.with(EXPECTED_COUNT, before * chance(keep, place, window.dimension()));
      accuracy = copied(inner.accuracy(), GaussCubature.COUNT_ERROR, accuracy);
    }
    return new UnmarkedPlan(
        Spec.of(inner.scheme().type()),
        accuracy,
        Double.isNaN(before) ? 0 : before,
        inner.memory().plus(new Memory(0, 8 * inner.pixels().map(Grid::size).orElse(0L))),
        inner.marks(),
        inner.pixels(),
        sampling -> patternSampler(inner, window, sampling),
        advice);
  }

  /**
   * Returns the mean count, or NaN. The API has a process of any plugin state it as this figure.
   */
  private static double expectedCount(Plan inner) {
    return inner.accuracy().figures().get(EXPECTED_COUNT) instanceof Double count
        ? count
        : Double.NaN;
  }

  /** The inner process warns for itself, so its error is bounded here only on request. */
  private static Accuracy inherited(
      Accuracy inner, Optional<KeyAdvice> advice, Tolerance tolerance) {
    Accuracy accuracy = Accuracy.of(inner.exact());
    if (inner.bound().isEmpty()) {
      return accuracy;
    }
    Accuracy.Bound bound = inner.bound().get();
    accuracy = copied(inner, bound.figure(), accuracy);
    return tolerance.stated()
        ? accuracy.bounded(
            bound.figure(), bound.error(), tolerance, KeyAdvice.remedy(advice, bound.error()))
        : accuracy;
  }

  private static Accuracy copied(Accuracy from, String figure, Accuracy to) {
    return ErrorFigure.of(from, figure).map(error -> error.addTo(to, figure)).orElse(to);
  }

  /** A sampler knows its own keys, but not that its model lies within this one. */
  private static Sample drawn(Sampler sampler, long index) {
    try {
      return sampler.draw(index);
    } catch (InputException refusal) {
      String top = "model.";
      throw refusal.key().startsWith(top)
          ? refusal.withKey(top + PROCESS.name() + "." + refusal.key().substring(top.length()))
          : refusal;
    }
  }

  private PatternSampler patternSampler(Plan inner, Window window, Sampling sampling) {
    Formula keep = arguments.get(KEEP);
    Sampler sampler = inner.sampler(sampling.nested("process"));
    RandomStream random = sampling.stream("thinning");
    double[] place = new double[3];
    return (index, points) -> {
      Sample sample = drawn(sampler, index);
      Points all = sample.points();
      random.seek(index, 0, 0, 0);
      for (int i = 0; i < all.count(); i++) {
        for (int axis = 0; axis < all.axes().length; axis++) {
          place[axis] = all.axes()[axis][i];
        }
        if (random.nextDouble()
            < InputException.within("model", () -> chance(keep, place, window.dimension()))) {
          points.add(place);
          for (int mark = 0; mark < all.marks().length; mark++) {
            points.mark(points.count() - 1, mark, all.marks()[mark][i]);
          }
        }
      }
      return thinned(sample, points, inner, window);
    };
  }

  /** Returns the kept points, with the inner intensity multiplied by the chance of being kept. */
  private Sample thinned(Sample sample, PointBuffer kept, Plan inner, Window window) {
    Formula keep = arguments.get(KEEP);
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
          inner.pixels().orElseThrow().locate(i, place);
          intensity[i] *= window.contains(place[0], place[1], place[2]) ? keep.value(place) : 0;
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
          MarkedProcess.parameters(PROCESS, KEEP));
    }

    @Override
    public Model create(Arguments arguments) {
      return new ThinnedProcess(arguments);
    }
  }
}
