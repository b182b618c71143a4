package dev.roughcast.inference.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.likelihood.LikelihoodFit;
import dev.roughcast.inference.likelihood.MaximumLikelihood;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.numerics.validation.PredictionScores;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** What {@code fit covariance} tells of the fit that it hands over. */
record FitReport(CheckedFit fit, FitData data, Arguments keys, Estimate estimate) {
  /** The report's own keys, which a plugin's parameter must not hide. */
  private static final Set<String> TAKEN =
      Set.of(
          "model",
          "method",
          "mean",
          "bins",
          "notes",
          "warnings",
          "models",
          "parameters",
          "coefficients",
          "logLikelihood",
          "standardErrors",
          "crossValidation");

  private static final List<String> PARAMETER_COLUMNS =
      List.of("parameter", "estimate", "standardError", "lower95", "upper95");

  /** Returns the drift's coefficients, the constant first. */
  double[] coefficients() {
    return fit.likelihood()
        .map(MaximumLikelihood::coefficients)
        .orElseGet(
            () ->
                data.drift().size() == 0
                    ? new double[] {data.field().mean()}
                    : data.regression().coefficients(new double[data.regression().count()]));
  }

  void addFigures(OptionalDouble misfit) {
    estimate.with("method", fit.method().word()).with("model", fit.covariance().type());
    fit.covariance()
        .values()
        .forEach((key, value) -> estimate.with(TAKEN.contains(key) ? "model." + key : key, value));
    misfit.ifPresent(squares -> estimate.with("weightedSquares", squares));
    double[] coefficients = coefficients();
    double mean = coefficients[0];
    for (int term = 0; term < data.drift().size(); term++) {
      mean +=
          coefficients[term + 1]
              * Arrays.stream(data.sites().terms()[term]).average().orElseThrow();
    }
    estimate.with("mean", mean);
    if (data.drift().size() > 0) {
      estimate.with("coefficients", byTerm(coefficients));
    }
    fit.likelihood().ifPresent(this::addLikelihood);
    estimate.with("crossValidation", fit.check().scores().figures());
    fit.check()
        .sentences(valuesName(), data.drift().size() > 0 ? "the drift" : "their mean")
        .forEach(estimate::note);
    noteSwing();
    warnOfUncertainty();
    warnOfDoubtfulParameters();
  }

  private Map<String, Double> byTerm(double[] numbers) {
    Map<String, Double> named = new LinkedHashMap<>();
    named.put(data.drift().size() > 0 ? "intercept" : "mean", numbers[0]);
    for (int term = 0; term < data.drift().size(); term++) {
      named.put(data.drift().formulas().get(term), numbers[term + 1]);
    }
    return named;
  }

  private String valuesName() {
    if (FitKeys.scores(keys)) {
      return "normal scores";
    }
    return keys.get(DataKeys.TAKE_LOG) ? "logarithms" : "values";
  }

  private void addLikelihood(MaximumLikelihood top) {
    Map<String, Double> numbers = FreeParameters.numbers(fit.covariance());
    Map<String, Double> errors = new LinkedHashMap<>(top.standardErrors());
    top.intervals()
        .forEach(
            (path, ends) ->
                estimate.row(
                    "parameters",
                    PARAMETER_COLUMNS,
                    path,
                    numbers.getOrDefault(path, Double.NaN),
                    errors.getOrDefault(path, Double.NaN),
                    ends.get(0),
                    ends.get(1)));
    Map<String, Double> ofTerms = byTerm(top.coefficientErrors());
    byTerm(top.coefficients())
        .forEach(
            (name, value) -> {
              double error = ofTerms.getOrDefault(name, Double.NaN);
              double margin = PredictionScores.Z95 * error;
              // A covariate may be called scale, and must not hide the covariance's.
              String label = numbers.containsKey(name) ? "drift." + name : name;
              errors.put(label, error);
              estimate.row(
                  "parameters",
                  PARAMETER_COLUMNS,
                  label,
                  value,
                  error,
                  value - margin,
                  value + margin);
            });
    estimate
        .with("logLikelihood", top.logLikelihood())
        .with("aic", top.aic())
        .with("standardErrors", errors);
    if (data.sites().size() > LikelihoodFit.MOST_EXACT) {
      estimate.note(
          "With more than "
              + LikelihoodFit.MOST_EXACT
              + " data, the likelihood is Vecchia's approximation, from "
              + LikelihoodFit.neighbours(data.sites())
              + " neighbours of each.");
    }
  }

  private void warnOfUncertainty() {
    SelfCheck check = fit.check();
    String remedy =
        fit.method() == FitMethod.VARIOGRAM
            ? "try --method reml"
            : "state less in --model, or try --model auto or --transform normal-score";
    if (check.dangerous() || check.overconfident()) {
      estimate.warn(
          "the model is too sure of itself in cross-validation: " + check.fault() + "; " + remedy);
    } else if (check.overcautious()) {
      estimate.warn(
          "in cross-validation the errors are much smaller than the model expects, so its samples"
              + " will be too rough near the data; "
              + remedy);
    }
  }

  private void noteSwing() {
    if (fit.check().swings() && !FitKeys.scores(keys)) {
      estimate.note(
          "At the edges of the data's box, the model's 95% intervals span "
              + NumberText.number(fit.check().swing(), 2)
              + " times the data's range. Mask the places that are far from data, or use"
              + " --transform normal-score.");
    }
  }

  private void warnOfDoubtfulParameters() {
    List<String> vanished = fit.fit().vanished();
    boolean variogram = fit.method() == FitMethod.VARIOGRAM;
    for (String sill : vanished) {
      if (sill.equals(FreeParameters.VARIANCE)) {
        estimate.warn(
            "the fit is a pure nugget: the data show no correlation at these distances"
                + (variogram ? "; try a shorter --max-distance" : ""));
      } else {
        estimate.warn(
            sill
                + (variogram ? " is 0" : " is all but 0")
                + ", so the data do not need that term; "
                + (fit.covariance().type().equals("product-sum")
                    ? "compare --model separable"
                    : "remove it"));
      }
    }
    for (String key : fit.fit().atLimit()) {
      if (vanished.stream()
          .noneMatch(sill -> key.startsWith(sill.replace(FreeParameters.VARIANCE, "")))) {
        estimate.warn(
            key
                + " ended at a limit of the search, so the data hardly determine it; fix it in"
                + " --model, or try another model or "
                + (variogram ? "--max-distance" : "a --drift"));
      }
    }
  }
}
