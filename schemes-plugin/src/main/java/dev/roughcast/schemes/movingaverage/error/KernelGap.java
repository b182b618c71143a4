package dev.roughcast.schemes.movingaverage.error;

import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * How far the simulated kernel is from the model's, as integrals of the s-th power.
 *
 * @param error of the difference
 * @param norm of the kernel
 * @param bound on the first; NaN if there is none
 * @param kind whether it holds at every place
 */
public record KernelGap(double error, double norm, double bound, ErrorKind kind) {
  /**
   * Searches for the place with the largest error, and returns the worst of all that it saw in each
   * respect.
   */
  public static KernelGap worst(Probes probes, double cells, Function<double[], KernelGap> gaps) {
    List<KernelGap> seen = new ArrayList<>();
    boolean everyPlace =
        probes.searchWorst(
            cells,
            place -> {
              seen.add(gaps.apply(place));
              return seen.get(seen.size() - 1).error;
            });
    KernelGap worst = seen.stream().reduce(KernelGap::worse).orElseThrow();
    return new KernelGap(
        worst.error, worst.norm, worst.bound, everyPlace ? worst.kind : ErrorKind.PROBES);
  }

  /** Returns the worse of two places in each respect. */
  public KernelGap worse(KernelGap other) {
    return new KernelGap(
        Math.max(error, other.error),
        Math.max(norm, other.norm),
        Math.max(bound, other.bound),
        kind);
  }

  /**
   * Returns the error over the norm. Probes measure the integral, so that is what takes their
   * margin.
   */
  public ErrorFigure relative(double s) {
    double relative = error == 0 ? 0 : Math.pow(error / norm, 1 / s);
    return new ErrorFigure(
        kind == ErrorKind.PROBES
            ? relative * Math.pow(ErrorFigure.PROBE_MARGIN, 1 / Math.max(1, s))
            : relative,
        kind);
  }
}
