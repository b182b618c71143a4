package dev.roughcast.inference.covariance;

import java.util.Locale;

/** How a covariance is fitted. */
enum FitMethod {
  VARIOGRAM,
  LIKELIHOOD,
  REML;

  /** Returns the word of {@code --method}. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
