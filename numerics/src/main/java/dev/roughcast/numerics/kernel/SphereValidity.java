package dev.roughcast.numerics.kernel;

import dev.roughcast.api.domain.Sphere;
import dev.roughcast.numerics.quadrature.GaussRule;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Tests whether a function of the distance is a covariance on a sphere. The tests read its values
 * alone, so they serve any plugin's (Gneiting, Bernoulli 19, 2013).
 */
public final class SphereValidity {
  /** A spectrum may be negative by this share of the variance, for the error of the quadrature. */
  private static final double SLACK = 1e-5;

  /** The integrals take this many panels of Gauss's rule, which crowd towards the distance 0. */
  private static final int PANELS = 192;

  private static final int ORDER = 8;

  /** The highest degree of a Legendre polynomial, whose waves the panels still resolve. */
  private static final int DEGREES = 192;

  /** The spectrum in space is seen through a Gaussian window of this many correlation lengths. */
  private static final double WINDOW = 12;

  /** The window has fallen to 1e-9 at this many of its widths. */
  private static final double WINDOW_END = 4.5;

  /** The spectrum is read at this many frequencies, two in each width of the window's own. */
  private static final int FREQUENCIES = 100;

  /** Roughness is read where the variogram is this share of the variance, far above rounding. */
  private static final double NEAR = 1e-7;

  /** Twice the lag doubles the variogram of the exponential. Beyond this ratio it is smoother. */
  private static final double SMOOTH_RATIO = 2.02;

  /** The slope at the antipode is read over this share of the distance to it. */
  private static final double ANTIPODE_STEP = 1e-4;

  private final DoubleUnaryOperator profile;
  private final double variance;
  private final Sphere sphere;
  private final double antipode;

  /** Takes a function with no nugget, and the variance that its faults are measured against. */
  public SphereValidity(DoubleUnaryOperator profile, double variance, Sphere sphere) {
    this.profile = profile;
    this.variance = variance;
    this.sphere = sphere;
    antipode = sphere.distance(2 * sphere.radius());
  }

  /** Returns why it is not valid, if it is seen not to be. It is 0 beyond a support. */
  public Optional<String> fault(double support) {
    double length = lagWithin(0.5);
    boolean local = support <= antipode || WINDOW_END * WINDOW * length < antipode;
    if ((local || !sphere.greatCircle()) && !validInSpace(length)) {
      return Optional.of("it is not positive definite in 3-D, where the sphere lies");
    }
    if (sphere.greatCircle()
        && support > antipode
        && smooth(0, lagWithin(NEAR))
        && !flatOpposite()) {
      return Optional.of(
          "it is smoother than the exponential, and has a slope at the opposite side of the"
              + " sphere");
    }
    return negativeDegree()
        .map(degree -> "its Legendre coefficient of degree " + degree + " is negative");
  }

  /** Returns about the largest lag at which the variogram is within a share of the variance. */
  private double lagWithin(double share) {
    double top = profile.applyAsDouble(0);
    double lag = antipode * 0x1p-60;
    while (lag < antipode && top - profile.applyAsDouble(2 * lag) <= share * top) {
      lag *= 2;
    }
    return lag;
  }

  private boolean smooth(double from, double step) {
    double start = profile.applyAsDouble(from);
    return Math.abs(start - profile.applyAsDouble(from + 2 * step))
        > SMOOTH_RATIO * Math.abs(start - profile.applyAsDouble(from + step));
  }

  /**
   * A slope there is a cusp, whose coefficients alternate in sign and outlast those of a smooth
   * origin. A value of 0 is a tail too small to hold, which still has one.
   */
  private boolean flatOpposite() {
    double step = ANTIPODE_STEP * antipode;
    double end = profile.applyAsDouble(antipode);
    double near = Math.abs(profile.applyAsDouble(antipode - step) - end);
    double far = Math.abs(profile.applyAsDouble(antipode - 2 * step) - end);
    // A parabola gives a ratio of 4, and a slope one of 2.
    return near > 0 && Math.abs(far / near - 4) < 0.1;
  }

  /**
   * The window is a covariance in 3-D itself, so its product with another has no negative spectrum.
   */
  private boolean validInSpace(double length) {
    double width = WINDOW * length;
    double[] sums = new double[FREQUENCIES];
    integrate(
        WINDOW_END * width,
        (r, weight) -> {
          double term = weight * r * profile.applyAsDouble(r) * Math.exp(-Math.pow(r / width, 2));
          for (int j = 0; j < FREQUENCIES; j++) {
            double frequency = (j + 1) / width;
            sums[j] += term * Math.sin(frequency * r) * frequency / width;
          }
        });
    return Arrays.stream(sums).noneMatch(sum -> sum < -SLACK * variance);
  }

  private Optional<Integer> negativeDegree() {
    double[] coefficients = new double[DEGREES + 1];
    integrate(
        Math.PI,
        (angle, weight) -> {
          double distance = sphere.greatCircle() ? angle : 2 * Math.sin(angle / 2);
          double term =
              weight * Math.sin(angle) * profile.applyAsDouble(sphere.radius() * distance);
          double cos = Math.cos(angle);
          double previous = 0;
          double legendre = 1;
          for (int n = 0; n <= DEGREES; n++) {
            coefficients[n] += (n + 0.5) * term * legendre;
            double next = ((2 * n + 1) * cos * legendre - n * previous) / (n + 1);
            previous = legendre;
            legendre = next;
          }
        });
    return IntStream.rangeClosed(0, DEGREES)
        .filter(n -> !(coefficients[n] >= -SLACK * variance))
        .boxed()
        .findFirst();
  }

  private interface Node {
    void take(double at, double weight);
  }

  private static void integrate(double end, Node node) {
    GaussRule rule = GaussRule.of(ORDER);
    for (int panel = 0; panel < PANELS; panel++) {
      for (int i = 0; i < ORDER; i++) {
        double root = (panel + rule.nodes()[i]) / PANELS;
        node.take(end * root * root, 2 * end * root * rule.weights()[i] / PANELS);
      }
    }
  }
}
