package dev.roughcast.schemes.gaussian.circulant;

/**
 * How one axis of a covariance is laid on a circle: index k takes {@code direct[k]} times the value
 * at lag k, and {@code wrapped[k]} times that at lag k - length. The grid's own lags keep their
 * values exactly.
 */
record AxisPeriodisation(double[] direct, double[] wrapped) {
  static AxisPeriodisation of(LatticeCovariance covariance, int axis, int points, int length) {
    double[] direct = new double[length];
    double[] wrapped = new double[length];
    boolean periodic = covariance.period(axis) == length;
    boolean compact = length >= points + covariance.range(axis);
    for (int k = 0; k < length; k++) {
      if (periodic || length == 1) {
        direct[k] = 1;
      } else if (compact) {
        direct[k] = k <= covariance.range(axis) ? 1 : 0;
        wrapped[k] = length - k <= covariance.range(axis) ? 1 : 0;
      } else {
        // Plain embedding leaves a kink half-way round, whose slowly decaying spectrum makes
        // eigenvalues negative. Fading one side into the other over the spare lags removes it.
        double across = (k - (points - 1.0)) / (length - 2 * (points - 1.0));
        wrapped[k] = smoothStep(across);
        direct[k] = 1 - wrapped[k];
      }
    }
    return new AxisPeriodisation(direct, wrapped);
  }

  /** Rises from 0 to 1 over [0, 1], with four vanishing derivatives at each end. */
  private static double smoothStep(double u) {
    if (u <= 0 || u >= 1) {
      return u <= 0 ? 0 : 1;
    }
    return u * u * u * u * u * (126 + u * (-420 + u * (540 + u * (-315 + 70 * u))));
  }

  /** Returns the weight at an index of the direct lag, side 0, or of the wrapped one, side 1. */
  double weight(int side, int k) {
    return (side == 0 ? direct : wrapped)[k];
  }

  int lag(int side, int k) {
    return k - side * direct.length;
  }
}
