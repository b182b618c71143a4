package dev.roughcast.schemes.gaussian.separable;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.LargestVariance;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.StepwiseSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A sum of independent series of maps, each with a separable covariance. */
final class SeparablePlan {
  /** One series: its maps, and what combines them through time. */
  record Term(SpaceFactor space, TimeFactor time) {}

  private final List<Term> terms;
  private final Domain space;
  private final int places;
  private final int steps;
  private final Context context;

  SeparablePlan(List<Term> terms, Domain space, int steps, Context context) {
    this.terms = terms;
    this.space = space;
    places = (int) space.size();
    this.steps = steps;
    this.context = context;
  }

  /**
   * With relative errors s in space and t in time, a product is off by at most s + t + s t of its
   * variance. The terms' errors add.
   */
  Plan plan(Spec scheme, Tolerance tolerance) {
    double[] variances = new double[places];
    ErrorFigure gap = ErrorFigure.NONE;
    double surplus = 0;
    for (Term term : terms) {
      double[] own = term.space.variances(space);
      Arrays.setAll(variances, i -> variances[i] + own[i % own.length] * term.time.variance());
      double largest = LargestVariance.of(own).variance() * term.time.variance();
      ErrorFigure inSpace = term.space.error();
      gap =
          gap.plus(new ErrorFigure(largest * inSpace.value(), inSpace.kind()))
              .plus(ErrorFigure.exact(largest * term.time.error() * (1 + inSpace.value())));
      surplus += largest * (term.space.drawnShare() - 1);
    }
    LargestVariance largest = LargestVariance.of(variances);
    Moment variance = new Moment(largest.variance(), largest.variance() + surplus);
    ErrorFigure error = new ErrorFigure(gap.value() / largest.variance(), gap.kind());
    Accuracy accuracy =
        GaussianReport.of(variance, error, tolerance, remedy(error))
            .with("stepByStep", terms.stream().allMatch(term -> term.time.streams()));
    for (String warning : warnings()) {
      accuracy = accuracy.warn(warning);
    }
    return new BasicPlan(scheme, largest.addTo(accuracy, space), memory(), this::sampler)
        .withMarginal(largest.marginal(variance));
  }

  /** A scheme in space names its own settings, which are under {@code space} here. */
  private String remedy(ErrorFigure error) {
    return DenseLimit.PLACES >= places
        ? Advice.set("scheme", Spec.of("separable").with("space", List.of("cholesky")))
        : Advice.accept(error.value());
  }

  private List<String> warnings() {
    return terms.stream()
        .flatMap(term -> term.space.plan().accuracy().warnings().stream())
        .distinct()
        .toList();
  }

  private int width(Term term) {
    return term.space.shared() ? 1 : places;
  }

  private Memory memory() {
    Memory memory = new Memory(0, (long) Double.BYTES * places);
    Set<SpaceFactor> counted = new HashSet<>();
    for (Term term : terms) {
      Memory maps = term.space.plan().memory();
      memory =
          memory
              .plus(counted.add(term.space) ? maps : new Memory(0, maps.perSampler()))
              .plus(term.time.memory(width(term)));
    }
    context.requireMemory(
        (double) (memory.shared() + memory.perSampler()),
        terms.stream().allMatch(term -> term.time.streams())
            ? "one step of a sample"
            : "all "
                + steps
                + " steps of a sample (only a covariance that is exponential in time is made step"
                + " by step)");
    return memory;
  }

  private Sampler sampler(Sampling sampling) {
    List<TimeFactor.Series> series = new ArrayList<>();
    for (Term term : terms) {
      Sampler maps = term.space.plan().sampler(sampling.nested("term " + series.size()));
      series.add(term.time.series(maps, width(term), sampling.workers()));
    }
    double[] sum = new double[places];
    return index -> {
      series.forEach(own -> own.start(index));
      return new StepwiseSample(
          step -> {
            Arrays.fill(sum, 0);
            series.forEach(own -> add(own.at(step), sum));
            return layer -> sum;
          },
          steps,
          places,
          context);
    };
  }

  private static void add(double[] map, double[] sum) {
    if (map.length == sum.length) {
      Vectors.addScaled(sum, map, 1, sum.length);
    } else {
      Arrays.setAll(sum, i -> sum[i] + map[0]);
    }
  }
}
