package dev.roughcast.kernels.spacetime;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.List;

/** A sum of terms, each a stationary covariance in space times one in time. */
public final class SeparableSum implements Covariance {
  private final List<Separable> terms;
  private final SpaceTimeLag parts;
  private final SpatialFunction[] inSpace;
  private final SpatialFunction[] inTime;

  private SeparableSum(List<Separable> terms, int space) {
    this.terms = terms;
    parts = new SpaceTimeLag(space);
    inSpace =
        terms.stream()
            .map(term -> new LagEvaluator(term.space(), space).shared())
            .toArray(SpatialFunction[]::new);
    inTime =
        terms.stream()
            .map(term -> new LagEvaluator(term.time(), 1).shared())
            .toArray(SpatialFunction[]::new);
  }

  /** Returns the sum of some terms, which is a covariance of both places if any part is. */
  public static Covariance of(List<Separable> terms, Axes axes) {
    return terms.stream()
            .anyMatch(term -> term.space().local().isPresent() || term.time().local().isPresent())
        ? new LocalSeparableSum(terms, axes.space())
        : new SeparableSum(terms, axes.space());
  }

  @Override
  public double value(double[] lag) {
    double sum = 0;
    for (int i = 0; i < inSpace.length; i++) {
      sum += parts.inSpace(inSpace[i], lag, 1) * inTime[i].at(parts.time(lag), 0, 0);
    }
    return sum;
  }

  /**
   * Only the product of two nuggets is independent from one place and time to every other. A nugget
   * of one part alone lasts along the other, and so stays in the values.
   */
  @Override
  public double nugget() {
    return terms.stream().mapToDouble(term -> term.space().nugget() * term.time().nugget()).sum();
  }

  @Override
  public boolean timed() {
    return true;
  }

  @Override
  public List<Separable> separableTerms() {
    return terms;
  }
}
