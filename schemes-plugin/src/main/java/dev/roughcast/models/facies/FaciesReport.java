package dev.roughcast.models.facies;

import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.numerics.truncation.ClassNames;
import dev.roughcast.numerics.truncation.TruncationRule;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a facies plan says of its rule, and what its latent fields' errors do to the classes. */
record FaciesReport(
    Proportions proportions,
    FaciesPlanner.PartPlans parts,
    FaciesPlanner.Cutting cutting,
    Optional<LatentData> data) {
  private static final String ONE_PLACE = "classProbabilityError";
  private static final String TWO_PLACES = "pairProbabilityError";

  Accuracy accuracy() {
    boolean exact =
        Stream.concat(parts.latent().stream(), parts.properties().values().stream())
            .allMatch(plan -> plan.accuracy().exact());
    Accuracy report = withErrors(withRule(Accuracy.of(exact)));
    report = ClassNames.renumbering(proportions.rule().classes()).map(report::note).orElse(report);
    if (cutting.thresholds().rescaled()) {
      report = report.note("The proportions miss a sum of 1 a little, and are divided by it.");
    }
    if (cutting.scales().stream().anyMatch(scale -> scale.means().length > 1)) {
      report =
          report.warn(
              "a latent field's mean is taken off before it is cut, so its trend does not move the"
                  + " classes; write the trend in the proportions");
    }
    return data.isPresent() ? data.get().describe(report) : report;
  }

  private Accuracy withRule(Accuracy report) {
    TruncationRule rule = proportions.rule();
    Proportions.Thresholds thresholds = cutting.thresholds();
    Accuracy full =
        report
            .with("classes", rule.classes())
            .with("rule", rule.toString())
            .with(
                proportions.varies() ? "meanProportions" : "proportions",
                Arrays.stream(thresholds.means()).boxed().toList());
    if (!proportions.varies() && Arrays.stream(thresholds.values()).allMatch(Double::isFinite)) {
      full =
          full.with("thresholds", Arrays.stream(thresholds.values()).boxed().toList())
              .with(
                  "thresholdFields",
                  IntStream.range(0, thresholds.values().length).mapToObj(rule::fieldOf).toList());
    }
    List<String> apart = new ArrayList<>();
    for (int a = 0; a < rule.classes().size(); a++) {
      for (int b = a + 1; b < rule.classes().size(); b++) {
        if (!thresholds.touch()[b][a]) {
          apart.add(rule.classes().get(a) + " and " + rule.classes().get(b));
        }
      }
    }
    if (cutting.time().isPresent() && proportions.changesAfter(cutting.places().dimension())) {
      full = full.note("meanProportions and neverTouch are those of the first time.");
    }
    return apart.isEmpty()
        ? full
        : full.with("neverTouch", apart)
            .note(
                "Classes that never touch can still be neighbours on a grid, where what parts them"
                    + " is thinner than a cell, or a field or a proportion jumps.");
  }

  private Accuracy withErrors(Accuracy report) {
    List<ErrorFigure> errors = new ArrayList<>();
    for (Plan plan : parts.latent()) {
      Optional<ErrorFigure> own =
          plan.accuracy().exact() ? Optional.of(ErrorFigure.NONE) : ErrorFigure.of(plan.accuracy());
      if (own.isEmpty()) {
        return report.note("A latent field states no error, so that of the classes is unknown.");
      }
      errors.add(own.get());
    }
    ErrorFigure worst = Collections.max(errors, Comparator.comparingDouble(ErrorFigure::value));
    if (worst.value() == 0) {
      return ErrorFigure.NONE.addTo(report, ONE_PLACE);
    }
    ErrorKind kind =
        errors.stream().anyMatch(own -> own.kind() == ErrorKind.PROBES)
            ? ErrorKind.PROBES
            : ErrorKind.BOUND;
    // A field's error is a share of its largest variance, and counts for more where that is less.
    IntToDoubleFunction error = n -> errors.get(n).value() * cutting.scales().get(n).spread();
    Accuracy full = worst.addTo(report, ErrorFigure.LATENT);
    if (data.isPresent()) {
      return new ErrorFigure(summed(n -> givenData(error.applyAsDouble(n))), kind)
          .addTo(full, ONE_PLACE)
          .note(
              "classProbabilityError is what the latent fields' errors can do to the probability of"
                  + " a class at a place, on average over the data that the model could give.");
    }

    full =
        new ErrorFigure(summed(n -> atOnePlace(error.applyAsDouble(n))), kind)
            .addTo(full, ONE_PLACE);
    return new ErrorFigure(summed(n -> atTwoPlaces(error.applyAsDouble(n))), kind)
        .addTo(full, TWO_PLACES)
        .note(
            "classProbabilityError is what the latent fields' errors can do to the probability of a"
                + " class at a place, and pairProbabilityError to that of two classes at two.");
  }

  /** Returns the largest sum over the thresholds of a class, given the error of one on a field. */
  private double summed(IntToDoubleFunction perThreshold) {
    TruncationRule rule = proportions.rule();
    double sum = 0;
    for (int n = 0; n < rule.fields(); n++) {
      int field = n;
      sum +=
          perThreshold.applyAsDouble(field)
              * IntStream.range(0, rule.classes().size())
                  .map(own -> rule.ends(own, field))
                  .max()
                  .orElseThrow();
    }
    return Math.min(1, sum);
  }

  /**
   * The probability below t changes by t phi(t) times the change of the logarithm of the standard
   * deviation, and t phi(t) is largest at 1.
   */
  private static double atOnePlace(double error) {
    return error < 1 ? -Math.log1p(-error) / 2 / Math.sqrt(2 * Math.PI * Math.E) : 1;
  }

  /**
   * The probability below two thresholds changes with the correlation r by their joint density
   * (Plackett, Biometrika 41, 1954), which is at most 1 / (2 pi sqrt(1 - r^2)). Of a rectangle's
   * corners, half count with either sign.
   */
  private static double atTwoPlaces(double error) {
    double correlation = error < 1 ? Math.max(-1, 1 - 2 * error / (1 - error)) : -1;
    return Math.acos(correlation) / (2 * Math.PI) + 2 * atOnePlace(error);
  }

  /**
   * The conditional mean is exact, and the conditional deviation is off by at most the root of the
   * error. Two values that differ so have a threshold between them with about this probability,
   * which is twice what it tends to for a small error.
   */
  private static double givenData(double error) {
    return 2 * Math.sqrt(error) / Math.PI;
  }
}
