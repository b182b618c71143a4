package dev.roughcast.benchmarks.scenarios;

import dev.roughcast.api.Spec;
import java.util.List;
import java.util.Map;

/** Draws field models and their parts for a region, each with a law that exists. */
record RandomFields(Region region) {

  Spec covariance() {
    double scale = region.scale();
    Spec one =
        region
            .any(
                Spec.of("exponential"),
                Spec.of("gaussian"),
                Spec.of("spherical"),
                Spec.of("cauchy"),
                Spec.of("wendland"),
                Spec.of("hole-effect"),
                Spec.of("matern").with("smoothness", region.any(0.3, 1.0, 2.5)),
                Spec.of("powered-exponential").with("power", region.any(0.7, 1.5)),
                Spec.of(List.of("linear", "circular", "spherical").get(region.dimension() - 1)))
            .with("scale", scale);
    Spec other = Spec.of("exponential").with("scale", region.scale());
    Spec whole =
        region.chance(0.85)
            ? region.stretched(one)
            : region.any(
                Spec.of("sum").with("terms", List.of(one, other)),
                Spec.of("product").with("factors", List.of(one, other)),
                formula("exp(-r / " + scale + ")"));
    return whole.with("variance", region.any(0.3, 1.0)).with("nugget", region.any(0.0, 0.0, 0.1));
  }

  static Spec formula(String text) {
    return Spec.of("formula").with("formula", text);
  }

  Spec gaussian() {
    return Spec.of("gaussian").with("covariance", covariance());
  }

  /** A kernel that is finite and never negative. */
  Spec boundedKernel(double scale) {
    return region.stretched(
        region.any(
            Spec.of("gaussian").with("scale", scale),
            Spec.of("power-exponential").with("exponent", 0).with("scale", scale),
            Spec.of("epanechnikov").with("radius", scale),
            Spec.of("tent").with("radius", scale),
            Spec.of("disc").with("radius", scale)));
  }

  Spec kernel(double scale) {
    int dimension = region.dimension();
    Spec rough =
        region.stretched(
            region
                .any(
                    Spec.of("matern").with("smoothness", region.any(0.4, 0.75, 1.5, 2.5)),
                    Spec.of("power-exponential")
                        .with("exponent", region.any(-0.2 * dimension, 0.3)),
                    Spec.of("power-law")
                        .with("exponent", region.any(-0.2, 0.0))
                        .with("tail", -2.0 * dimension - 1))
                .with("scale", scale));
    Spec written =
        region.any(
            formula("exp(-(r / " + scale + ")^2) * (1 + 0.5 * tanh(x / " + scale + "))"),
            formula("exp(-r / " + scale + ") * cos(r / " + scale + ")"),
            varyingKernel(scale));
    return region.chance(0.15)
        ? written
        : region.any(rough, boundedKernel(scale)).with("variance", 1);
  }

  Spec varyingKernel(double scale) {
    return formula(
            "exp(-(r / (" + scale + " * (0.5 + 0.4 * sin(5 * " + region.across("tx") + "))))^2)")
        .with("radius", 2.5 * scale);
  }

  Spec jumps() {
    return region.any(
        Spec.of("constant"),
        Spec.of("exponential"),
        Spec.of("gamma").with("shape", 2),
        Spec.of("log-normal"),
        Spec.of("normal"),
        Spec.of("uniform"),
        Spec.of("pareto").with("alpha", 3));
  }

  /** A noise with from one to fifty jumps in the kernel's volume. */
  Spec levyNoise(double scale) {
    double rate = region.between(1, 50) / Math.pow(2 * scale, region.dimension());
    return region.any(
        Spec.of("stable")
            .with("alpha", region.any(1.2, 1.5, 1.8))
            .with("beta", region.<Object>any(0, 0.5, "sin(" + region.across("x") + ")")),
        Spec.of("gamma").with("shape", rate),
        Spec.of("inverse-gaussian").with("mean", rate).with("variance", rate),
        Spec.of("poisson").with("intensity", rate),
        Spec.of("compound-poisson").with("intensity", rate).with("jumps", jumps()),
        Spec.of("normal-inverse-gaussian").with("delta", rate),
        Spec.of("variance-gamma").with("nu", 1 / rate),
        Spec.of("triplet").with("levy-density", rate + " * exp(-abs(x)) / abs(x)"));
  }

  Spec fixedVolatility() {
    String x = region.across("x");
    return region.chance(0.25)
        ? Spec.of("raster").with("file", region.raster(1))
        : formula(
            region.any(
                "1 + 0.8 * sin(7 * " + x + ")",
                "0.3 + 1.5 * (" + x + " > 0.47)",
                "0.5 + 2 * exp(-((" + x + " - 0.6) / 0.1)^2)"));
  }

  Spec randomVolatility() {
    double scale = region.scale();
    Spec inner =
        Spec.of("moving-average").with("kernel", boundedKernel(scale).with("variance", 0.5));
    return region.any(
        Spec.of("log-variance").with("field", gaussian()),
        Spec.of("log-variance").with("field", inner),
        Spec.of("variance")
            .with(
                "field",
                inner.with(
                    "noise",
                    Spec.of("gamma")
                        .with(
                            "shape",
                            region.between(1, 20) / Math.pow(2 * scale, region.dimension())))));
  }

  String density() {
    return region.any(
        "1 + 0.5 * cos(4 * " + region.across("x") + ")",
        "0.2 + (" + region.across("x") + " < 0.31)");
  }

  Spec movingAverage() {
    double scale = region.scale();
    Spec noise = region.chance(0.55) ? Spec.of("gaussian") : levyNoise(scale);
    return Spec.of("moving-average")
        .with("kernel", kernel(scale))
        .with("noise", region.chance(0.1) ? noise.with("control-density", density()) : noise)
        .with("volatility", region.chance(0.45) ? Spec.of("constant") : varyingVolatility());
  }

  private Spec varyingVolatility() {
    return region.chance(0.45) ? fixedVolatility() : randomVolatility();
  }

  /** A model for a grid or for sites. */
  Spec anywhere() {
    if (region.chance(0.62)) {
      return movingAverage();
    }
    Spec plain =
        region.chance(0.9)
            ? gaussian()
            : Spec.of("gaussian")
                .with(
                    "covariance",
                    Spec.of("varying-matern")
                        .with("smoothness", region.any(0.5, 1.5))
                        .with(
                            "scale",
                            region.scale() + " * (1 + 0.5 * sin(4 * " + region.across("x") + "))"));
    Spec field =
        region.chance(0.25)
            ? plain.with(
                "condition",
                Map.of(
                    "file",
                    region.table("data", region.sites(region.any(5, 60)), 1),
                    "error-variance",
                    0.01))
            : plain;
    return region.any(
        field,
        field,
        field,
        field.with("mean", region.across("x")),
        Spec.of("log-normal").with("field", field),
        Spec.of("threshold").with("field", field),
        field.values().containsKey("condition")
            ? Spec.of("normal-score").with("field", field)
            : Spec.of("transform").with("field", field).with("formula", "value^2"));
  }

  /** A scheme by its name, on a model that it is meant for. */
  Spec namedScheme(boolean grid) {
    double scale = region.extent() / 4;
    Spec exponential =
        Spec.of("gaussian").with("covariance", Spec.of("exponential").with("scale", scale));
    Spec smooth =
        Spec.of("moving-average").with("kernel", Spec.of("gaussian").with("scale", scale));
    Spec rough =
        Spec.of("moving-average")
            .with("kernel", Spec.of("matern").with("smoothness", 0.5).with("scale", scale));
    Spec shots =
        smooth
            .with("noise", Spec.of("poisson").with("intensity", 50 / region.volume()))
            .with("scheme", "shot-noise");
    return grid
        ? region.any(
            exponential.with(
                "scheme", Spec.of("circulant").with("fft", region.any("tuned", "jtransforms"))),
            rough.with("scheme", "hybrid"),
            rough.with("scheme", "multilevel"),
            smooth.with("scheme", region.any("riemann", "step", "haar")),
            shots)
        : region.any(
            exponential.with("scheme", "cholesky"),
            exponential.with("scheme", "fine-grid"),
            exponential.with("scheme", "nearest-neighbour"),
            rough.with("scheme", "adaptive"),
            smooth.with("scheme", "step"),
            shots);
  }

  /** A model that needs a grid. */
  Spec onGrid() {
    List<Double> row = List.of(-0.2, 1.0, -0.2);
    Object stencil =
        region.dimension() == 1 ? row : List.of(List.of(0, -0.2, 0), row, List.of(0, -0.2, 0));
    Spec sheet = Spec.of("fractional-sheet").with("hurst", region.any(0.3, 0.7));
    if (region.dimension() == 1 && region.chance(0.3)) {
      return Spec.of("brownian-motion");
    }
    return region.any(
        sheet,
        Spec.of("fractional-brownian").with("hurst", region.any(0.2, 0.8)),
        Spec.of("levy-process").with("noise", levyNoise(region.extent())),
        region.dimension() == 3 ? sheet : Spec.of("gmrf").with("stencil", stencil),
        Spec.of("wiener-pillow"),
        Spec.of("wiener-bridge"));
  }
}
