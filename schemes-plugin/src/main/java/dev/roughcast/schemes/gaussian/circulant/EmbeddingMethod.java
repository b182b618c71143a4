package dev.roughcast.schemes.gaussian.circulant;

/** How a covariance is extended from a grid's lags to a whole torus. */
public enum EmbeddingMethod {
  /** The model's own values at the further lags. */
  PLAIN("plain"),
  /** See {@link CutOffCovariance}. */
  CUT_OFF("cut-off"),
  /** See {@link TaperedCovariance}. */
  TAPERED("tapered"),
  /** The torus is the grid itself; see {@link PeriodicCovariance}. */
  PERIODIC("periodic");

  private final String label;

  EmbeddingMethod(String label) {
    this.label = label;
  }

  /** Returns the name in a report. */
  String label() {
    return label;
  }
}
