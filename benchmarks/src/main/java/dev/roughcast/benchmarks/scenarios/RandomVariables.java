package dev.roughcast.benchmarks.scenarios;

import dev.roughcast.api.Spec;
import java.util.List;
import java.util.Map;

/** Draws fields of several variables, flows and classes, with or without data. */
record RandomVariables(Region region) {
  Spec model(boolean grid) {
    RandomFields fields = new RandomFields(region);
    Spec facies =
        Spec.of("facies")
            .with("fields", List.of(fields.gaussian(), fields.gaussian()))
            .with(
                "proportions",
                List.of(
                    0.2,
                    "0.3 + 0.2 * sin(" + region.across("x") + ")",
                    "0.5 - 0.2 * sin(" + region.across("x") + ")"));
    if (region.chance(0.25)) {
      return facies;
    }
    if (region.dimension() > 1 && region.chance(0.2)) {
      // A flow's differences follow its derivatives only if it is smooth over several cells.
      Spec smooth = Spec.of("gaussian").with("scale", region.extent() * region.between(0.3, 2));
      return Spec.of("incompressible")
          .with("covariance", region.stretched(smooth))
          .with("scheme", grid ? "projection" : "auto");
    }
    Spec model = Spec.of("multivariate").with("variables", List.of("a", "b"));
    if (region.chance(0.2)) {
      return model.with("covariance", coregionalization(fields)).with("scheme", "term-by-term");
    }
    Spec matern =
        region.stretched(
            Spec.of("multivariate-matern")
                .with("smoothness", List.of(0.5, region.any(0.3, 1.5)))
                .with("scale", region.scale())
                .with("correlation", region.any(-0.5, 0.7))
                .with("nugget", List.of(0.1, 0.05)));
    Spec free = model.with("covariance", region.any(matern, coregionalization(fields)));
    return region.chance(0.5)
        ? free
        : free.with(
            "condition",
            Map.of(
                "files",
                Map.of("a", data("a"), "b", data("b")),
                "error-variance",
                List.of(0.01, 0.01)));
  }

  private String data(String name) {
    return region.table(name, region.sites((int) region.between(3, 200)), 1);
  }

  private Spec coregionalization(RandomFields fields) {
    return Spec.of("coregionalization")
        .with(
            "terms",
            List.of(
                Map.of(
                    "covariance",
                    fields.covariance(),
                    "matrix",
                    List.of(List.of(1, 0.6), List.of(0.6, 2))),
                Map.of(
                    "covariance",
                    fields.covariance(),
                    "matrix",
                    List.of(List.of(0.25, -0.5), List.of(-0.5, 1)))));
  }
}
