package dev.roughcast.schemes.movingaverage.error;

import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What it costs to hold a random volatility constant on cells. That leaves a Gaussian noise's
 * covariance as it is, but not the tails, which come from the local variance V(t), the integral of
 * g(t - s)^2 sigma(s)^2. The figure is the relative error in E V(a) V(b), for a place with itself
 * and with its neighbours. With K the covariance of sigma^2 / E sigma^2, that moment is 1 + E K(U -
 * U') for two points spread as g^2 is about the places, and the scheme moves each point to its
 * cell's centre. Another noise has |g|^s for g^2. Not thread-safe.
 */
public final class VolatilityError {
  /** 512 points, each paired with 24 others, find a share of 1% in one cell to a tenth of it. */
  private static final int POINTS = 512;

  private static final int PARTNERS = 24;

  /** The places that are tried. The error depends on little but how a place lies in its cell. */
  private static final int PLACES = 3;

  /** Where a scheme takes the volatility. */
  @FunctionalInterface
  public interface Snap {
    /** Returns the place whose sigma stands for that at a lag from another. */
    double[] of(double[] place, double[] lag);

    /** Takes the centre of a lattice's cell; an unused axis has the side 0. */
    static Snap toLattice(double[] origin, double[] side) {
      return (place, lag) ->
          IntStream.range(0, 3)
              .mapToDouble(
                  axis ->
                      side[axis] == 0
                          ? 0
                          : origin[axis]
                              + side[axis]
                                  * Math.rint(
                                      (place[axis] - origin[axis] - lag[axis]) / side[axis]))
              .toArray();
    }
  }

  /** Points spread as the kernel is about a place, and where the scheme takes sigma for each. */
  private record Sources(List<double[]> exact, List<double[]> held) {}

  private final LagEvaluator covariance;
  private final List<List<double[]>> neighbourhoods;
  private final List<List<double[]>> scatters;

  VolatilityError(Covariance squares, KernelNorm norm, Probes probes) {
    covariance = new LagEvaluator(squares, norm.integrals().dimension());
    neighbourhoods = probes.neighbourhoods(PLACES);
    scatters =
        neighbourhoods.stream()
            .limit(norm.local() ? PLACES : 1)
            .map(near -> KernelScatter.of(norm, near.get(0), POINTS))
            .toList();
  }

  ErrorFigure of(Snap snap) {
    double worst = 0;
    for (int n = 0; n < neighbourhoods.size(); n++) {
      List<double[]> lags = scatters.get(n % scatters.size());
      List<Sources> near =
          neighbourhoods.get(n).stream()
              .map(
                  place ->
                      new Sources(
                          lags.stream()
                              .map(
                                  lag ->
                                      new double[] {
                                        place[0] - lag[0], place[1] - lag[1], place[2] - lag[2]
                                      })
                              .toList(),
                          lags.stream().map(lag -> snap.of(place, lag)).toList()))
              .toList();
      Sources own = near.get(0);
      for (Sources other : near) {
        double model = moment(own.exact, other.exact);
        worst = Math.max(worst, Math.abs(moment(own.held, other.held) / model - 1));
      }
    }
    return ErrorFigure.probed(worst);
  }

  private double moment(List<double[]> first, List<double[]> second) {
    double sum = 0;
    for (int i = 0; i < first.size(); i++) {
      for (int partner = 1; partner <= PARTNERS; partner++) {
        double[] a = first.get(i);
        double[] b = second.get((i + partner) % second.size());
        sum += covariance.at(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
      }
    }
    return 1 + sum / Math.max(1, first.size()) / PARTNERS;
  }
}
