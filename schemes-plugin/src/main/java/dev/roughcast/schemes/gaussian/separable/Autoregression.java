package dev.roughcast.schemes.gaussian.separable;

import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The covariance variance times correlation^steps, by X(k) = correlation X(k - 1) + a new map. The
 * correlation 1 gives a map that never changes, and 0 gives independent ones.
 */
record Autoregression(double variance, double correlation, int steps, double error)
    implements TimeFactor {
  /** A covariance this near to an exponential one, as a share of its variance, is one. */
  private static final double ROUNDING = 1e-11;

  /**
   * Returns the factors whose sum has a covariance on a time axis, if that is exponential but for a
   * nugget.
   */
  static Optional<List<TimeFactor>> of(Covariance covariance, TimeAxis time) {
    double total = covariance.value(new double[1]);
    double lasting = total - covariance.nugget();
    double correlation =
        lasting > 0 ? covariance.value(new double[] {time.spacing()}) / lasting : 0;
    correlation = Math.max(-1, Math.min(1, correlation));
    double error = 0;
    for (int lag = 1; lag < time.points() && error <= ROUNDING; lag++) {
      double gap =
          covariance.value(new double[] {lag * time.spacing()})
              - lasting * Math.pow(correlation, lag);
      error = Math.max(error, Math.abs(gap) / total);
    }
    if (!(error <= ROUNDING)) {
      return Optional.empty();
    }
    List<TimeFactor> factors = new ArrayList<>();
    if (lasting > 0) {
      factors.add(new Autoregression(lasting, correlation, time.points(), error * total / lasting));
    }
    if (covariance.nugget() > 0) {
      factors.add(new Autoregression(covariance.nugget(), 0, time.points(), 0));
    }
    return Optional.of(factors);
  }

  @Override
  public boolean streams() {
    return true;
  }

  @Override
  public Memory memory(int places) {
    return new Memory(0, (long) Double.BYTES * places);
  }

  @Override
  public Series series(Sampler maps, int places, Workers workers) {
    return new Recursion(maps, new double[places]);
  }

  private final class Recursion implements Series {
    private final Sampler maps;
    private final double[] state;
    private long sample;
    private int reached = -1;

    Recursion(Sampler maps, double[] state) {
      this.maps = maps;
      this.state = state;
    }

    @Override
    public void start(long index) {
      sample = index;
      reached = -1;
    }

    @Override
    public double[] at(int step) {
      int wanted = correlation == 1 ? 0 : step;
      if (wanted < reached) {
        reached = -1;
      }
      while (reached < wanted) {
        advance();
      }
      return state;
    }

    private void advance() {
      reached++;
      double[] map = maps.draw(TimeFactor.mapIndex(sample, steps, reached)).field();
      if (reached == 0) {
        Arrays.fill(state, 0);
      }
      double kept = reached == 0 ? 0 : correlation;
      double weight = Math.sqrt(variance * (1 - kept) * (1 + kept));
      for (int i = 0; i < state.length; i++) {
        state[i] = kept * state[i] + weight * map[i];
      }
    }
  }
}
