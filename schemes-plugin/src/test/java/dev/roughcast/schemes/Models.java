package dev.roughcast.schemes;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.Roughcast;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Short ways to write the models and grids that tests use. */
public final class Models {
  public static final Roughcast ROUGHCAST = Roughcast.load();

  /** Sigma = 1 in a form that takes the convolution's path. */
  public static final Spec UNIT_FORMULA = formula("1");

  private Models() {}

  public static Spec matern(double smoothness, double scale) {
    return Spec.of("matern").with("smoothness", smoothness).with("scale", scale);
  }

  public static Spec powerExponential(double exponent, double scale) {
    return Spec.of("power-exponential").with("exponent", exponent).with("scale", scale);
  }

  public static Spec movingAverage(Object kernel) {
    return Spec.of("moving-average").with("kernel", kernel);
  }

  public static Spec formula(String text) {
    return Spec.of("formula").with("formula", text);
  }

  public static Spec logVariance(Spec field) {
    return Spec.of("log-variance").with("field", field);
  }

  /** A grid from 0 with one spacing. */
  public static Grid grid(double spacing, int... points) {
    double[] steps = new double[points.length];
    Arrays.fill(steps, spacing);
    return Grid.spaced(new double[points.length], steps, points);
  }

  public static Plan plan(Spec model, Domain domain) {
    return ROUGHCAST.plan(model, domain).plan();
  }

  public static double figure(Plan plan, String name) {
    return (Double) plan.accuracy().figures().get(name);
  }

  public static double error(Plan plan) {
    return figure(plan, Accuracy.MAX_COVARIANCE_ERROR);
  }

  /** The lag from place b to place a. */
  public static double[] lag(Domain domain, int a, int b) {
    double[] first = new double[domain.dimension()];
    double[] second = new double[domain.dimension()];
    domain.locate(a, first);
    domain.locate(b, second);
    Arrays.setAll(first, axis -> first[axis] - second[axis]);
    return first;
  }

  public static Spec exponential(double scale) {
    return Spec.of("exponential").with("scale", scale);
  }

  public static Spec gaussian(Spec covariance) {
    return Spec.of("gaussian").with("covariance", covariance);
  }

  /** Fixed uniform places in the unit cube. */
  public static Sites sites(int count, int dimension) {
    SplittableRandom random = new SplittableRandom(5);
    return Sites.of(
        Stream.generate(() -> random.doubles(count).toArray())
            .limit(dimension)
            .toArray(double[][]::new));
  }

  public static Spec compact(String kernel, double radius) {
    return Spec.of(kernel).with("radius", radius);
  }

  public static Spec stable(double alpha, double beta) {
    return Spec.of("stable").with("alpha", alpha).with("beta", beta);
  }

  /** How a plan's maxCovarianceError was found. */
  public static ErrorKind kind(Plan plan) {
    return plan.accuracy().errorKinds().get(Accuracy.MAX_COVARIANCE_ERROR);
  }
}
