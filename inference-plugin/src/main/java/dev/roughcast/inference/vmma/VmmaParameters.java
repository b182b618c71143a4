package dev.roughcast.inference.vmma;

import dev.roughcast.api.Spec;
import java.util.List;

/**
 * The parameters of model (6): the rates lambda and eta of the two Gaussian kernels, and the mean a
 * and the variance b of the inner noise. With b = 0 the volatility is constant, and eta is NaN.
 */
record VmmaParameters(double lambda, double a, double b, double eta) {
  /** An eta within this factor of an end of the search is taken to have run to it. */
  private static final double NEAR_END = 1.06;

  static final List<String> NAMES = List.of("lambda", "a", "b", "eta");

  /** The ends of the search for eta, over lambda. */
  static final double LEAST_ETA = 0.02;

  static final double MOST_ETA = 8;

  /**
   * Returns the values, with an eta that has run to an end of the search, or has none, as 0 or
   * infinity.
   */
  double[] uncensored() {
    if (eta < NEAR_END * LEAST_ETA * lambda) {
      return new double[] {lambda, a, b, 0};
    }
    return new double[] {
      lambda, a, b, eta < MOST_ETA * lambda / NEAR_END ? eta : Double.POSITIVE_INFINITY
    };
  }

  double[] values() {
    return new double[] {lambda, a, b, eta};
  }

  boolean modulated() {
    return b > 0 && eta > 0;
  }

  VmmaParameters constant() {
    return new VmmaParameters(lambda, a, 0, Double.NaN);
  }

  private static Spec average(double rate) {
    return Spec.of("moving-average")
        .with(
            "kernel",
            Spec.of("gaussian")
                .with("scale", 1 / Math.sqrt(rate))
                .with("amplitude", rate / Math.PI));
  }

  /** The usual reach would lose a percent of E sigma^2; this one loses a thousandth of that. */
  private Spec inner() {
    return Spec.of("step").with("reach", 3.2 / Math.sqrt(eta));
  }

  Spec model() {
    return average(lambda)
        .with(
            "volatility",
            !modulated()
                ? Spec.of("constant").with("value", Math.sqrt(a))
                : Spec.of("variance")
                    .with(
                        "field",
                        average(eta)
                            .with(
                                "noise",
                                Spec.of("inverse-gaussian").with("mean", a).with("variance", b))
                            .with("scheme", inner())));
  }
}
