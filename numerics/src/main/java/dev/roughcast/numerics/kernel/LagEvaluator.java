package dev.roughcast.numerics.kernel;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.LagFunction;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Evaluates a kernel or covariance quickly: from a table if it is radial. Not thread-safe. */
public final class LagEvaluator implements SpatialFunction {
  private final LagFunction function;
  private final Metric metric;
  private final @Nullable RadialTable table;
  private final double[] lag;

  /** Prepares a function of a lag with this many coordinates; the error is about 1e-13 of it. */
  public LagEvaluator(LagFunction function, int dimension) {
    this(function, dimension, Metric.EUCLIDEAN);
  }

  /** The same, with the metric that suits the function if it is not radial. */
  LagEvaluator(LagFunction function, int dimension, Metric suited) {
    this.function = function;
    Optional<Radial> radial = function.radial();
    metric = radial.map(Radial::metric).orElse(suited);
    table = radial.map(r -> new RadialTable(r.profile(), 5e-13, 0)).orElse(null);
    lag = new double[dimension];
  }

  /** Returns an evaluator that another thread may use; a table is shared. */
  public LagEvaluator forAnotherThread() {
    return table != null ? this : new LagEvaluator(function, lag.length, metric);
  }

  /**
   * Returns the same function for threads to share. Without a table, that makes an array for each
   * lag.
   */
  public SpatialFunction shared() {
    int dimension = lag.length;
    return table != null
        ? this
        : (x, y, z) -> function.value(Arrays.copyOf(new double[] {x, y, z}, dimension));
  }

  /** Returns the function's own metric, or if it is not radial, one that suits it. */
  public Metric metric() {
    return metric;
  }

  /** Returns whether the function is known to be unchanged by reversing any one axis. */
  public boolean mirrored() {
    double plain = metric.squaredLength(1, 1, 1);
    return table != null
        && plain == metric.squaredLength(-1, 1, 1)
        && plain == metric.squaredLength(1, -1, 1)
        && plain == metric.squaredLength(1, 1, -1);
  }

  /** Returns the table of the profile, if the function is radial. */
  public Optional<RadialTable> table() {
    return Optional.ofNullable(table);
  }

  @Override
  public double at(double x, double y, double z) {
    if (table != null) {
      return table.atSquared(metric.squaredLength(x, y, z));
    }
    lag[0] = x;
    if (lag.length > 1) {
      lag[1] = y;
    }
    if (lag.length > 2) {
      lag[2] = z;
    }
    return function.value(lag);
  }
}
