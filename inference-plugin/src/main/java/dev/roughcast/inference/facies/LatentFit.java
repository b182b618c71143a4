package dev.roughcast.inference.facies;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.unknowns.StructureSearch;
import dev.roughcast.inference.variogram.EmpiricalVariogram;
import dev.roughcast.inference.variogram.Variograms;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/**
 * The covariances of latent fields, fitted by weighted least squares to indicator variograms.
 *
 * @param misfit the weighted sum of squares that is left
 */
record LatentFit(StructureSearch.Found found, double misfit) {
  /** Fits a covariance for each field. */
  static LatentFit of(
      List<Spec> stated,
      FreeAnisotropy anisotropy,
      IndicatorModel model,
      IndicatorVariograms variograms,
      Arguments keys) {
    String key = FaciesKeys.MODEL.name();
    ClassData data = variograms.data();
    Context context = keys.context().in(data.field().axes());
    // All classes have the same pairs.
    EmpiricalVariogram first = variograms.each().get(0);
    Variograms.requireDirections(first, anisotropy);
    List<EmpiricalVariogram.Bin> bins = first.bins();
    double[] weights = first.weights(keys);
    double total = Arrays.stream(weights).sum();
    double[] shares = data.shares();
    double[][] measured =
        variograms.each().stream()
            .map(
                own ->
                    own.bins().stream().mapToDouble(EmpiricalVariogram.Bin::semivariance).toArray())
            .toArray(double[][]::new);
    StructureSearch search =
        new StructureSearch(
            key,
            stated,
            anisotropy,
            data.field().observed().flatness(),
            bins.stream().mapToDouble(EmpiricalVariogram.Bin::distance).min().orElseThrow(),
            first.maxDistance(),
            context);
    if (bins.size() < search.count()) {
      throw new InputException(
          "there are "
              + NumberText.count(bins.size(), "bin")
              + " with pairs for "
              + search.count()
              + " unknowns; raise --bins or --max-distance, or fix some in --model");
    }
    ToDoubleFunction<List<Spec>> misfit =
        trial -> {
          BiFunction<EmpiricalVariogram.Bin, Double, double[]> semivariances =
              model.with(
                  trial.stream().map(own -> context.create(key, Covariance.KIND, own)).toList(),
                  context.dimension());
          double sum = 0;
          for (int k = 0; k < bins.size(); k++) {
            double[] each = semivariances.apply(bins.get(k), bins.get(k).distance());
            for (int own = 0; own < each.length; own++) {
              // The variance of a count of pairs grows about as the class's sill does.
              sum +=
                  weights[k]
                      * Math.pow(measured[own][k] - each[own], 2)
                      / (shares[own] * (1 - shares[own]));
            }
          }
          return sum / total;
        };
    StructureSearch.Found found = search.minimise(misfit);
    return new LatentFit(found, misfit.applyAsDouble(found.structures()));
  }

  /** Returns the fields' covariances. */
  List<Covariance> create(Context context) {
    return found.structures().stream()
        .map(own -> context.create(FaciesKeys.MODEL.name(), Covariance.KIND, own))
        .toList();
  }
}
