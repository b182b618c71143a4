package dev.roughcast.scenario.report;

import dev.roughcast.api.Kind;
import java.util.Map;
import java.util.Optional;

/** What each kind of component is for, in a sentence that assumes no knowledge of Roughcast. */
public final class KindMeanings {
  private static final Map<String, String> BY_KIND =
      Map.ofEntries(
          Map.entry(
              "analysis",
              "An analysis measures a data file. Use it as: roughcast analyze NAME DATA."),
          Map.entry(
              "covariance",
              "A covariance says how alike two values are at a distance r. The variogram is its"
                  + " value at 0 minus its value at r."),
          Map.entry(
              "cross-covariance",
              "A cross-covariance says how alike the values of several variables are, at one place"
                  + " and at a distance."),
          Map.entry(
              "distribution",
              "A distribution gives single random numbers, such as the marks of points or the sizes"
                  + " of a noise's jumps."),
          Map.entry(
              "fft",
              "An fft is a routine for the fast Fourier transform. You seldom need to choose one."),
          Map.entry(
              "fit",
              "A fit estimates a model's parameters from a data file. Use it as: roughcast fit NAME"
                  + " DATA."),
          Map.entry(
              "format",
              "A format reads or writes one type of file. The file's extension picks it."),
          Map.entry(
              "kernel",
              "A kernel gives the weight, at a distance r, with which a moving average smooths"
                  + " random noise into a field."),
          Map.entry(
              "model", "A model is what a scenario simulates: a random field or a point pattern."),
          Map.entry(
              "noise",
              "A noise gives the independent random values that a moving average smooths. One that"
                  + " is not Gaussian can give skewed or heavy-tailed fields."),
          Map.entry(
              "scheme",
              "A scheme is a numerical method that simulates a model. Roughcast chooses one unless"
                  + " you name it."),
          Map.entry(
              "volatility",
              "A volatility, sigma, multiplies the noise of a moving average, so that the field"
                  + " varies more in some places than in others."),
          Map.entry(
              "window",
              "A window is the region in which a point pattern is simulated or was observed."));

  private KindMeanings() {}

  /** Returns the meaning of a kind, unless it is a plugin's own. */
  public static Optional<String> of(Kind<?> kind) {
    return Optional.ofNullable(BY_KIND.get(kind.name()));
  }
}
