package dev.roughcast.engine.covariate;

import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.numerics.quadrature.Kronecker;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Checks that covariates cover the window of a point process, which has no missing values to fall
 * back on.
 */
public final class WindowCoverage {
  /** Enough places to find a gap of a thousandth of the window. */
  private static final int PROBES = 10_000;

  private WindowCoverage() {}

  /**
   * Returns a warning for each covariate that misses a part of the window.
   *
   * @throws InputException if one misses all of it
   */
  public static List<String> warnings(Map<String, Covariate> covariates, Window window) {
    List<String> warnings = new ArrayList<>();
    covariates.forEach(
        (name, covariate) -> {
          DoubleSummaryStatistics missing =
              IntStream.rangeClosed(1, PROBES)
                  .mapToObj(n -> probe(window, n))
                  .filter(place -> window.contains(place[0], place[1], place[2]))
                  .mapToDouble(place -> covariate.covers(place) ? 0 : 1)
                  .summaryStatistics();
          if (missing.getAverage() == 1) {
            throw InputException.at(
                "covariates." + name,
                "has no value in the window, "
                    + window
                    + ": it has "
                    + covariate
                    + "; check both coordinate systems");
          }
          if (missing.getAverage() > 0) {
            warnings.add(
                "the covariate "
                    + name
                    + " is missing in about "
                    + NumberText.number(100 * missing.getAverage(), 2)
                    + "% of the window, and takes the values of nearby pixels there; fill the"
                    + " raster, or narrow the window");
          }
        });
    return warnings;
  }

  private static double[] probe(Window window, int n) {
    return IntStream.range(0, 3)
        .mapToDouble(
            axis ->
                window.min(axis)
                    + Kronecker.fraction(n, axis) * (window.max(axis) - window.min(axis)))
        .toArray();
  }
}
