package dev.roughcast.inference.coregionalization;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.inference.covariance.FitKeys;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.inference.variogram.VariogramFit;
import dev.roughcast.inference.variogram.Variograms;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Optional;

/**
 * Fits a linear model of coregionalization, and hands over only a fit that can predict its data.
 */
public record CoregionalizationFit(Arguments arguments) implements Estimator {
  /** A variable with more than this share of its variance in the nugget shows no correlation. */
  private static final double PURE_NUGGET = 0.999;

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    VariableData data = VariableData.read(arguments, estimate);
    var unused = CrossVariograms.asked(data, arguments); // a wrong name is refused before the fit
    CoregionalizationScenario scenario = new CoregionalizationScenario(arguments, data, estimate);
    CoregionalizationFitter fitter =
        new CoregionalizationFitter(data, arguments, resources.sampling(0).workers());
    CoregionalizationFitter.Checked fit = fitter.best(estimate);
    CrossVariograms variograms = fitter.variograms(fit.form());
    variograms.report(Optional.of(fitter.create(fit.sills())), arguments, estimate);
    addSills(fit.sills(), variograms, estimate);
    fit.check().report(data, estimate);
    warnOfDoubts(fit, variograms, estimate);
    return estimate
        .with("weightedSquares", fit.sills().misfit())
        .scenario(scenario.of(fit.sills()));
  }

  private static void addSills(FittedSills fit, CrossVariograms variograms, Estimate estimate) {
    List<String> names = variograms.data().names();
    for (int s = 0; s <= fit.structures().size(); s++) {
      boolean nugget = s == 0;
      Spec structure = nugget ? Spec.of("nugget") : fit.structures().get(s - 1);
      List<List<Double>> matrix =
          FittedSills.written(nugget ? fit.nugget() : fit.matrices().get(s - 1));
      for (PairVariogram pair : variograms.pairs()) {
        int a = pair.first();
        int b = pair.second();
        double sill = matrix.get(a).get(b);
        estimate.row(
            "sills",
            List.of("structure", "model", "scale", "first", "second", "sill", "correlation"),
            (long) s,
            structure.type(),
            FreeParameters.numbers(structure).getOrDefault("scale", Double.NaN),
            names.get(a),
            names.get(b),
            sill,
            sill / Math.sqrt(matrix.get(a).get(a) * matrix.get(b).get(b)));
      }
    }
    Object anisotropy = fit.structures().get(0).values().get(FreeAnisotropy.KEY);
    if (anisotropy != null
        && fit.structures().stream()
            .allMatch(own -> anisotropy.equals(own.values().get(FreeAnisotropy.KEY)))) {
      estimate.with(FreeAnisotropy.KEY, anisotropy);
    }
    estimate.with("structures", fit.structures().size());
  }

  private static void warnOfDoubts(
      CoregionalizationFitter.Checked fit, CrossVariograms variograms, Estimate estimate) {
    FittedSills sills = fit.sills();
    List<String> names = variograms.data().names();
    for (int own = 0; own < names.size(); own++) {
      if (sills.nugget()[own][own] > PURE_NUGGET * sills.variance(own)) {
        estimate.warn(
            "the fit of "
                + names.get(own)
                + " is a pure nugget: its data show no correlation at these distances; try a"
                + " shorter --max-distance");
      }
      if (fit.check().known().get(own).overcautious()) {
        estimate.warn(
            "in cross-validation the errors of "
                + names.get(own)
                + " are much smaller than the model expects, so its samples will be too rough near"
                + " the data; try another --model");
      }
    }
    for (PairVariogram pair : variograms.pairs()) {
      if (fit.form().nugget() && !pair.showsNugget()) {
        estimate.note(
            "The data cannot tell how much of their nuggets "
                + names.get(pair.first())
                + " and "
                + names.get(pair.second())
                + " share, so the fit lets them share as little as it can.");
      }
    }
    if (sills.structures().size() < fit.form().stated().size()) {
      estimate.note(
          "The data need only "
              + NumberText.count(sills.structures().size(), "structure")
              + "; any other had sills of 0, and is left out.");
    }
    sills
        .atLimit()
        .forEach(
            key ->
                estimate.warn(
                    key
                        + " ended at a limit of the search, so the data hardly determine it; fix it"
                        + " in --model, or try a --drift or another --max-distance"));
  }

  /** Provides {@code coregionalization}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          FIT,
          "coregionalization",
          "fits a linear model of coregionalization to several variables, for cokriging and"
              + " co-simulation",
          DataKeys.forColumns(
              List.of(
                  VariableData.KEYS,
                  List.of(
                      Structures.MODEL,
                      Structures.COUNT,
                      FitKeys.ANISOTROPY,
                      FitKeys.CONDITION,
                      FitKeys.LIKE,
                      FitKeys.CELL_SIZE,
                      VariogramFit.WEIGHTS),
                  Variograms.KEYS,
                  List.of(CrossVariograms.SHOW))));
    }

    @Override
    public String details() {
      return """
      Example: roughcast fit coregionalization soil.csv --variables Cd,Zn --condition -o fit.yaml
      The fit finds each structure's scale and its matrix of sills, and a matrix of nuggets. The matrices are always valid
      (Goulard and Voltz 1992). Every fit is cross-validated, with and without the other variables, and one that cannot
      predict its own data is repaired, with a note.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new CoregionalizationFit(arguments);
    }
  }
}
