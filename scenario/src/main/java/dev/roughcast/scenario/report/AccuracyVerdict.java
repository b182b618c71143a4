package dev.roughcast.scenario.report;

import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.support.text.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Says in plain sentences how far a plan's samples can be trusted. It claims nothing that the
 * report does not, and rounds every error up. docs/accuracy.md defines the figures.
 */
public final class AccuracyVerdict {
  private static final String COVARIANCE = Accuracy.MAX_COVARIANCE_ERROR;
  private static final String KERNEL = "relativeKernelError";
  private static final String LATENT = "latentError";
  private static final String VOLATILITY = "volatilityError";
  private static final String KRIGING_MEAN = "krigingMeanError";
  private static final String KRIGING_DEVIATION = "krigingDeviationError";
  private static final String CHAIN_MEMORY = "startCorrelation";
  private static final String ON_TRUST = "shareOnTrust";
  private static final String FUNCTION_OF_FIELD =
      "the samples are an exact function of an underlying field (such as their logarithms or normal"
          + " scores)";
  private static final MathContext TWO_DIGITS_UP = new MathContext(2, RoundingMode.CEILING);

  /** A figure that can lead a report, and the clause that states it; %s stands for the amount. */
  private record Wording(String figure, String clause) {}

  private static final String JOINT_COVARIANCE =
      "the covariance of any two variables in the samples differs from the model's by %s of the"
          + " product of their standard deviations";

  /** Where no tolerance singles out a figure, the first of these that the report has leads it. */
  private static final List<Wording> WORDINGS =
      List.of(
          new Wording(
              KERNEL,
              "the typical error in a simulated value is %s of the typical size of the field"),
          new Wording(
              COVARIANCE,
              "the covariance of the samples differs from the model's by %s of the variance"),
          new Wording(
              Accuracy.NOISE_ERROR,
              "the simulated noise differs from the model's by %s of its spread"),
          new Wording(LATENT, FUNCTION_OF_FIELD + ", whose error is %s"),
          new Wording(
              "cellMeanError",
              "each cell's mean is an average over points in the cell, whose variance differs from"
                  + " the true mean's by %s of the variance at a point"),
          new Wording(
              "countError",
              "the mean and the variance of point counts differ from the model's by %s"),
          new Wording(
              "markError",
              "the mean and the variance of sums of marks differ from the model's by %s"),
          new Wording(
              "chainError",
              "the patterns come from a Markov chain, whose error (the share of points that outlast"
                  + " the second half of a trial run) is %s"),
          new Wording(
              "edgeError",
              "the share of the points at the window's edge that a wider margin would change is"
                  + " %s"),
          new Wording(
              "stepsLostToCutoff",
              "the share of the clusters' points that are left out or misplaced is %s"),
          new Wording(
              "shareLeftOut",
              "the share of the points that are left out, where the intensity has no upper limit,"
                  + " is %s"));

  private final ModelReport model;
  private final List<String> sentences = new ArrayList<>();

  private AccuracyVerdict(ModelReport model) {
    this.model = model;
  }

  /**
   * Returns the verdict, with each sentence on a line of its own.
   *
   * @param report what {@code explain --json} prints
   * @param warnings how many warnings the user is shown beside it
   */
  public static String of(Map<String, ?> report, int warnings) {
    List<ModelReport> models = ModelReport.all(report);
    // A nested model that meets its tolerance is news only if the outer one is held to none.
    boolean answersForNested = models.get(0).exact() || models.get(0).boundedFigure().isPresent();
    Set<String> lines = new LinkedHashSet<>(); // how a figure was found is said only once
    for (ModelReport model : models) {
      AccuracyVerdict verdict = new AccuracyVerdict(model);
      boolean heldToTolerance = !model.exact() && model.boundedFigure().isPresent();
      if (!model.nested() && !answersForNested && verdict.isRepeatedByOneOf(models)) {
        verdict.say(FUNCTION_OF_FIELD);
      } else if (!model.nested()
          || model.missesTolerance()
          || (heldToTolerance && !answersForNested)) {
        verdict.stateLeadingError();
      }
      verdict.stateWhatThatLeavesOut();
      lines.addAll(verdict.sentences);
    }
    if (report.get("reprojections") instanceof List<?> notes) {
      notes.forEach(note -> lines.add(note.toString()));
    }
    if (warnings > 0) {
      lines.add(
          warnings == 1
              ? "Read the warning before you use the samples."
              : "Read the " + warnings + " warnings before you use the samples.");
    }
    return String.join("\n", lines) + "\n";
  }

  private Optional<String> leadingFigure() {
    return model
        .boundedFigure()
        .or(() -> WORDINGS.stream().map(Wording::figure).filter(model::has).findFirst());
  }

  /**
   * Returns whether the leading error is the underlying field's, which that field's own verdict
   * states.
   */
  private boolean isRepeatedByOneOf(List<ModelReport> models) {
    return leadingFigure().equals(Optional.of(LATENT))
        && models.stream()
            .filter(inner -> inner.nested() && !inner.exact())
            .anyMatch(
                inner ->
                    inner
                        .boundedFigure()
                        .filter(figure -> inner.number(figure) == model.number(LATENT))
                        .isPresent());
  }

  private void stateLeadingError() {
    Optional<String> measured =
        leadingFigure().filter(figure -> Double.isFinite(model.number(figure)));
    if (model.exact() && !model.missesTolerance()) {
      say("the samples follow the model exactly, apart from rounding");
    } else if (measured.isPresent()) {
      stateError(measured.get());
    } else if (model.missesTolerance()) {
      say(
          "the error of the samples has no finite measure, so they are not known to meet the"
              + " tolerance of "
              + percent(BigDecimal.valueOf(model.tolerance())));
    } else if (!model.has(ON_TRUST) && !model.has(CHAIN_MEMORY)) {
      say("the samples are approximate, and their overall error is not measured");
    }
  }

  private void stateError(String figure) {
    String statement =
        WORDINGS.stream()
            .filter(wording -> wording.figure().equals(figure))
            .map(
                wording ->
                    figure.equals(COVARIANCE) && model.has("variables")
                        ? JOINT_COVARIANCE
                        : wording.clause())
            .map(clause -> clause.replace("%s", amount(figure)))
            .findAny()
            .orElseGet(() -> "the error that the plan calls " + figure + " is " + amount(figure));
    if (model.boundedFigure().isPresent()) {
      statement +=
          (model.missesTolerance() ? ", which does not meet" : ", which meets")
              + " the tolerance of "
              + percent(BigDecimal.valueOf(model.tolerance()));
    }
    say(statement);
    howFound(figure).ifPresent(sentences::add);
    if (figure.equals(LATENT)) {
      say("the error is measured on that underlying field only");
    } else if (model.number(figure) == 0) {
      say("the samples are not known to be exact in other respects");
    }
  }

  private Optional<String> howFound(String figure) {
    Optional<ErrorKind> kind = model.kind(figure);
    if (kind.isEmpty()) {
      return Optional.of("The plan does not say how that figure was found.");
    }
    return switch (kind.get()) {
      case EXACT -> Optional.empty();
      case BOUND -> Optional.of("That figure is an upper limit, so the true error may be smaller.");
      case PROBES -> Optional.of("That figure is an estimate from spot checks, not a guarantee.");
    };
  }

  /** Adds the departures from the model that the leading figure does not count. */
  private void stateWhatThatLeavesOut() {
    if (model.has(VOLATILITY) && !Double.isFinite(model.number(VOLATILITY))) {
      say("the error from holding the volatility constant on each cell is not measured");
    } else if (model.number(VOLATILITY) > 0 && !leadingFigure().equals(Optional.of(KERNEL))) {
      say(
          "the volatility is held constant on cells, so the strength of the extremes (the mean"
              + " square of the local variance) is off by "
              + amount(VOLATILITY));
    }
    for (String use : List.of("count", "mark")) {
      if (model.has(use + "ErrorFromPixels") && !model.has(use + "ErrorFromField")) {
        say(
            "the error in the "
                + use
                + "s covers the pixels alone; that of the field behind them is not measured");
      }
    }
    if (!model.exact() && Double.isFinite(model.number(ON_TRUST))) {
      say(
          "the points' places are exact only if the intensity stays below the stated bound, which"
              + " could not be proved for "
              + amount(ON_TRUST)
              + " of them");
    }
    if (model.has(CHAIN_MEMORY)) {
      say(
          "the latent values at the data come from a Markov chain, whose end has a correlation of"
              + " about "
              + NumberText.number(roundedUp(model.number(CHAIN_MEMORY)).doubleValue())
              + " with its start");
    }
    if (model.has(KRIGING_MEAN)) {
      say(
          "the kriging is approximate: its mean is off by "
              + amount(KRIGING_MEAN)
              + " of a kriging standard deviation, and those standard deviations by "
              + amount(KRIGING_DEVIATION));
    }
    double misfit = model.number("dataMisfit");
    if (Double.isFinite(misfit)) {
      say(
          "the samples miss the conditioning data by up to "
              + NumberText.number(roundedUp(misfit).doubleValue()));
    }
    if (model.number("intensityLayerError") > 0) {
      say("the intensity layer is approximate, but the points do not depend on it");
    }
  }

  private void say(String clause) {
    sentences.add(
        model.nested()
            ? "For the inner model at " + model.path() + ", " + clause + "."
            : Character.toUpperCase(clause.charAt(0)) + clause.substring(1) + ".");
  }

  /** Returns an error as a percentage, after words that say how firm it is. */
  private String amount(String figure) {
    BigDecimal error = roundedUp(model.number(figure));
    if (error.signum() == 0) {
      return percent(error);
    }
    if (model.boundedFigure().equals(Optional.of(figure)) && !model.missesTolerance()) {
      // Rounding must not carry an error past a tolerance that it meets.
      error = error.min(BigDecimal.valueOf(model.tolerance()));
    }
    String qualifier =
        model
            .kind(figure)
            .map(kind -> kind == ErrorKind.PROBES ? "about " : "up to ")
            .orElse("a reported ");
    return qualifier + percent(error);
  }

  private static BigDecimal roundedUp(double error) {
    return BigDecimal.valueOf(error).round(TWO_DIGITS_UP);
  }

  private static String percent(BigDecimal share) {
    return NumberText.number(share.movePointRight(2).doubleValue(), share.precision()) + "%";
  }
}
