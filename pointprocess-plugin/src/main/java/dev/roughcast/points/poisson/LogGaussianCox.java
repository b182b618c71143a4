package dev.roughcast.points.poisson;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.numerics.text.Words;
import dev.roughcast.points.pattern.Draft;
import dev.roughcast.points.pattern.MarkedProcess;
import java.util.stream.IntStream;

/**
 * A Cox process whose log intensity is Gaussian (Moller, Syversveen and Waagepetersen, Scand. J.
 * Stat. 25, 1998).
 */
public final class LogGaussianCox extends CoxProcess {
  private static final double FINE_ENOUGH = 0.05;
  private static final double TOO_COARSE = 0.25;
  private static final Parameter<Covariance> COVARIANCE =
      Parameter.component("covariance", "of the log intensity", Covariance.KIND);
  private static final Parameter<Formula> MEAN =
      Parameter.formula("mean", "of the log intensity: a number or a formula", "x", "y", "z")
          .orElse(0);
  private static final Parameter<Double> TOLERANCE =
      Parameter.number(
              "tolerance",
              "that of the Gaussian field; left out, it is exact where that is feasible")
          .above(0)
          .below(1)
          .optional();

  private LogGaussianCox(Arguments arguments) {
    super(arguments);
  }

  /** The share of the variance that is lost between a pixel's centre and its corner. */
  private double pixelError(Grid raster) {
    Covariance covariance = arguments.get(COVARIANCE);
    double[] corner =
        IntStream.range(0, raster.dimension())
            .mapToDouble(axis -> raster.spacing(axis) / 2)
            .toArray();
    return 1 - covariance.value(corner) / covariance.value(new double[corner.length]);
  }

  @Override
  protected Draft draft(Window window) {
    Grid raster = pixels(window, 1);
    for (int finer = 2;
        finer <= 1 << (4 - window.dimension())
            && !pixelsStated()
            && pixelError(raster) > FINE_ENOUGH;
        finer *= 2) {
      raster = pixels(window, finer);
    }
    Spec gaussian = Spec.of("gaussian").with("covariance", arguments.get(COVARIANCE));
    Plan field =
        arguments
            .context()
            .create(
                "field",
                KIND,
                arguments
                    .find(TOLERANCE)
                    .map(limit -> gaussian.with("tolerance", limit))
                    .orElse(gaussian))
            .plan(raster);
    Formula mean = arguments.get(MEAN);
    Draft draft = driven(window, raster, field, new Link(mean));
    double count =
        expectedCount(window, raster, mean)
            * Math.exp(arguments.get(COVARIANCE).value(new double[window.dimension()]) / 2);
    Accuracy accuracy =
        draft
            .accuracy()
            .with(EXPECTED_COUNT, count)
            .with("pixelCovarianceError", pixelError(raster))
            .note(
                "pixelCovarianceError is the share of the variance that is lost from a pixel's"
                    + " centre to its corner.");
    return new Draft(
        draft.method(),
        pixelError(raster) > TOO_COARSE
            ? accuracy.warn(
                "pixelCovarianceError is "
                    + Words.number(pixelError(raster), 3)
                    + "; raise pixels, or remove any nugget")
            : accuracy,
        count,
        draft.memory(),
        draft.marks(),
        draft.pixels(),
        draft.generators());
  }

  private static double expectedCount(Window window, Grid raster, Formula mean) {
    double[] place = new double[3];
    double sum = 0;
    int inside = 0;
    for (int pixel = 0; pixel < raster.size(); pixel++) {
      raster.locate(pixel, place);
      if (window.contains(place[0], place[1], place[2])) {
        sum += Math.exp(mean.value(place));
        inside++;
        if (Double.isNaN(sum)) {
          throw InputException.at(
              MEAN.name(),
              "is not a number at " + Words.place(raster, pixel) + "; check the formula");
        }
      }
    }
    return sum / Math.max(1, inside) * window.volume();
  }

  private record Link(Formula mean) implements Formula {
    @Override
    public double value(double... variables) {
      return Math.exp(mean.value(variables) + variables[3]);
    }

    @Override
    public boolean uses(int variable) {
      return variable == 3 || mean.uses(variable);
    }

    @Override
    public double[] limits(double[] lows, double[] highs) {
      return new double[] {0, Double.POSITIVE_INFINITY};
    }
  }

  /** Provides {@code log-gaussian-cox}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "log-gaussian-cox",
          "Poisson points whose log intensity is a Gaussian field",
          MarkedProcess.parameters(COVARIANCE, MEAN, TOLERANCE));
    }

    @Override
    public String details() {
      return "The mean intensity is exp(mean + variance / 2); spatstat's rLGCP calls the mean mu."
          + " Unless\n"
          + "pixels is stated, they are refined a few times for a short range.";
    }

    @Override
    public Model create(Arguments arguments) {
      return new LogGaussianCox(arguments);
    }
  }
}
