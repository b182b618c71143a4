package dev.roughcast.inference.patternfit;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.model.Window;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.pattern.Boundary;
import dev.roughcast.inference.pattern.ObservedPattern;
import dev.roughcast.inference.pointsummary.OneType;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.validation.PredictionScores;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Fits a Strauss process by pseudo-likelihood, with any trend, and with its radius stated or by
 * profile.
 */
public record StraussFit(Arguments arguments) implements Estimator {
  private static final Parameter<Double> RADIUS =
      Parameter.number(
              StraussLikelihood.RADIUS,
              "the distance within which points repel; left out, it is fitted")
          .above(0)
          .optional();
  private static final Parameter<Double> MAX_RADIUS =
      Parameter.number(
              "max-radius",
              "the largest radius that is tried; left out, 1.5 / sqrt(intensity), or less in a"
                  + " narrow window")
          .above(0)
          .optional();
  private static final Parameter<String> CORRECTION =
      Parameter.choice(
              "correction",
              "border takes the points near the edge as neighbours only, since theirs may lie"
                  + " outside; none suits a pattern that really ends at the window's edge",
              "border",
              "none")
          .orElse("border");

  /**
   * The densest packing has its points 1.07 / sqrt(intensity) apart, and weak repulsion may reach
   * further.
   */
  private static final double SPACINGS = 1.5;

  /**
   * The first quadrature has 128 x 128 cells, or more if they would be wider than this share of the
   * radius.
   */
  private static final int FEWEST_CELLS = 1 << 14;

  private static final double CELL = 0.25;

  /**
   * The finer of two quadratures that differ by this many standard errors is off by about a third
   * of it.
   */
  private static final double FINE_ENOUGH = 0.1;

  /**
   * Each pair counts twice, so the gain is about the square of gamma's distance from 1 in standard
   * errors. Repulsion is clear from 2 of those, or from 3 if the radius is the best of many.
   */
  private static final double CLEAR_GAIN = 4;

  private static final double CLEAR_BEST_GAIN = 9;

  /**
   * The border correction assumes that the pattern goes on outside the window, so its scenario does
   * too, as far as in spatstat. Without that the Swedish pines' fit gives 12% more points.
   */
  private static final double MARGIN_RADII = 2;

  private record Fitted(StraussLikelihood likelihood, StraussLikelihood.Maximum best) {}

  @Override
  public Estimate estimate(Resources resources) {
    if (arguments.find(RADIUS).isPresent() && arguments.find(MAX_RADIUS).isPresent()) {
      throw InputException.at(
          MAX_RADIUS.name(), "limits the search for a radius, but --radius states one; keep one");
    }
    Estimate estimate = new Estimate();
    ObservedPattern pattern = OneType.read(arguments, 1, estimate);
    Window window = pattern.window();
    Trend trend = Trend.read(arguments, window, pattern.points(), estimate);
    Optional<RadiusProfile> profile = Optional.empty();
    if (arguments.find(RADIUS).isEmpty()) {
      double largest = arguments.find(MAX_RADIUS).orElseGet(() -> largestRadius(pattern));
      profile = Optional.of(RadiusProfile.of(trend, pattern, largest, border(largest)));
    }
    double radius = profile.map(RadiusProfile::best).orElseGet(() -> arguments.get(RADIUS));
    Quadrature<Fitted> quadrature =
        Quadrature.refined(
            trend,
            window,
            Math.max(FEWEST_CELLS, WindowCells.countFor(window, CELL * radius)),
            FINE_ENOUGH,
            cells -> {
              StraussLikelihood likelihood =
                  new StraussLikelihood(trend, pattern, cells, border(radius));
              return new Fitted(likelihood, likelihood.at(radius));
            },
            (fine, coarse) -> fine.best.fit().distanceFrom(coarse.best.fit()));
    Fitted fitted = quadrature.result();
    report(fitted, trend, pattern.points(), radius, estimate);
    quadrature.report(estimate);
    warnOfDoubt(fitted.best, profile, estimate);
    if (trend.isConstant()) {
      HiddenTrend.warnOfUnevenness(pattern.points(), window, estimate);
    }
    Spec model =
        Spec.of("strauss")
            .with("beta", trend.exponential(fitted.best.fit().coefficients()))
            .with("gamma", fitted.best.gamma())
            .with(RADIUS.name(), radius);
    if (border(radius) > 0 && fitted.best.gamma() < 1) {
      double margin = MARGIN_RADII * radius;
      if (trend.holdsAround(window, margin)) {
        model = model.with("margin", margin);
      } else {
        estimate.warn(
            "the trend has no value just outside the window, so no points repel from there in the"
                + " scenario, whose edge is too dense; use terms that hold there, or --correction"
                + " none");
      }
    }
    Optional<Raster> map = trend.map(fitted.best.fit().coefficients(), window);
    return estimate
        .scenario(trend.scenario(model, pattern.windowSpec()))
        .chart(
            profile
                .map(own -> own.chart(pattern.unit(), map))
                .orElseGet(() -> neighbourChart(fitted, radius, map)));
  }

  private double border(double radius) {
    return arguments.get(CORRECTION).equals("none") ? 0 : radius;
  }

  /** The border must leave at least half of the points. */
  private double largestRadius(ObservedPattern pattern) {
    Places points = pattern.points();
    double reach = SPACINGS * Math.sqrt(pattern.window().volume() / points.size());
    Boundary edge = pattern.edges().reaching(reach).boundary();
    double[] clear =
        IntStream.range(0, points.size())
            .mapToDouble(n -> edge.clearance(points.x()[n], points.y()[n]))
            .sorted()
            .toArray();
    double median = clear[clear.length / 2];
    return border(reach) > 0 && median > 0 ? Math.min(reach, median) : reach;
  }

  private static void report(
      Fitted fitted, Trend trend, Places points, double radius, Estimate estimate) {
    StraussLikelihood.Maximum best = fitted.best;
    double[] coefficients = best.fit().coefficients();
    double[] errors = StraussErrors.of(fitted.likelihood, best, points, radius);
    estimate.with("model", "strauss");
    if (trend.isConstant()) {
      estimate.with("beta", Math.exp(coefficients[0]));
    }
    estimate.with("gamma", best.gamma());
    if (best.interior()) {
      double factor = Math.exp(PredictionScores.Z95 * errors[errors.length - 1]);
      estimate
          .with("gammaError", best.gamma() * errors[errors.length - 1])
          .with("gamma95", List.of(best.gamma() / factor, Math.min(1, best.gamma() * factor)));
    }
    estimate.with(RADIUS.name(), radius).with("pointsUsed", fitted.likelihood.inner().length);
    new CoefficientTable(trend, coefficients, errors).addTo(estimate, Optional.empty());
    estimate
        .with("logPseudoLikelihood", best.fit().logLikelihood())
        .note(
            "The logarithm of beta is the intercept plus each term times its estimate. Beta is the"
                + " intensity that the points would have if they did not repel. "
                + (best.gamma() == 0
                    ? "No pair is closer than the radius, so gamma is 0, a hard core, which has no"
                        + " standard errors."
                    : "The standard errors take the radius as known."));
  }

  private static void warnOfDoubt(
      StraussLikelihood.Maximum best, Optional<RadiusProfile> profile, Estimate estimate) {
    if (best.gamma() == 1) {
      estimate.warn(
          "the points do not repel, so gamma is held at its limit of 1 and the scenario's points"
              + " are independent; if they cluster, use fit cluster");
    } else if (best.gain() < (profile.isPresent() ? CLEAR_BEST_GAIN : CLEAR_GAIN)) {
      estimate.warn(
          "the points repel no more than independent ones may by chance, so the fitted numbers mean"
              + " little; use fit intensity, or try another --radius");
    } else if (profile.filter(RadiusProfile::packed).isPresent()) {
      estimate.warn(
          "the points are packed so evenly that a larger radius leaves no room for another, and has"
              + " no best fit; so beta is poorly determined, and --correction none may suit the"
              + " pattern better");
    } else if (profile.filter(RadiusProfile::atEnd).isPresent()) {
      estimate.warn("the best radius is about the largest that was tried; raise --max-radius");
    }
  }

  /**
   * By the Georgii-Nguyen-Zessin formula, the model's intensity summed over such places should give
   * each count.
   */
  private static Chart neighbourChart(Fitted fitted, double radius, Optional<Raster> map) {
    double[] ofPoints = fitted.likelihood.neighboursOfPoints(radius);
    double[] ones = new double[ofPoints.length];
    Arrays.fill(ones, 1);
    double[] counted = StraussLikelihood.byCount(ofPoints, ones);
    // One more class shows that the model expects few points there.
    int classes = counted.length + 1;
    double[] expected =
        StraussLikelihood.byCount(
            fitted.likelihood.neighboursOfNodes(radius), fitted.best.fit().masses());
    double[] neighbours = IntStream.range(0, classes).asDoubleStream().toArray();
    return new Chart(
        map.isPresent() ? "Strauss fit, and the trend's beta" : "Strauss fit",
        "neighbours within the radius",
        "number of points",
        List.of(
            new Chart.Series(
                "observed", Chart.Style.DOTS, neighbours, Arrays.copyOf(counted, classes)),
            new Chart.Series(
                "fitted", Chart.Style.LINE, neighbours, Arrays.copyOf(expected, classes))),
        map);
  }

  /** Provides {@code strauss}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          FIT,
          "strauss",
          "fits a Strauss process to points that keep apart, with any trend",
          DataKeys.forPattern(
              ObservedPattern.WINDOW,
              RADIUS,
              MAX_RADIUS,
              Drift.RASTERS,
              Trend.FORMULAS,
              CORRECTION,
              OneType.COLUMN,
              OneType.FROM));
    }

    @Override
    public String details() {
      return """
      The fit is by maximum pseudo-likelihood, as in spatstat's ppm with Strauss(radius), and
      the radius by its profile, as in profilepl. The logarithm of beta is linear in the terms.
      Gamma is kept from 0 to 1, where the process exists.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new StraussFit(arguments);
    }
  }
}
