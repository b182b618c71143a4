package dev.roughcast.models.multivariate;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.models.gaussian.MeanKey;
import dev.roughcast.schemes.gaussian.conditioning.Conditioning;
import dev.roughcast.support.text.LayerNames;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * The variables of a model: their names, their stated means and their covariances.
 *
 * @param means one for each variable, or none
 */
record Variables(
    List<String> names, List<Formula> means, CrossCovariance covariance, boolean vector) {
  static final Parameter<List<Formula>> MEAN =
      Parameter.formulas(
              "mean",
              "a number or a trend for each variable; left out, 0, or estimated if there are data",
              "x",
              "y",
              "z",
              "t")
          .optional();

  /** A variable is a layer and a column of the outputs, so it cannot take these names. */
  private static final Set<String> TAKEN =
      Set.of(
          "x",
          "y",
          "z",
          "t",
          "time",
          "lon",
          "lat",
          "crs",
          "sample",
          "field",
          "mean",
          "sd",
          "above",
          "latent",
          Conditioning.MEAN,
          Conditioning.VARIANCE);

  static Variables of(
      List<String> names, CrossCovariance covariance, boolean vector, Arguments arguments) {
    List<Formula> means = arguments.find(MEAN).orElse(List.of());
    if (arguments.find(MEAN).isPresent() && means.size() != names.size()) {
      throw InputException.at(
          MEAN.name(),
          "must have one entry for each of " + String.join(", ", names) + "; got " + means.size());
    }
    return new Variables(names, means, covariance, vector);
  }

  /** Refuses names that cannot stand for layers, or that do not suit a covariance. */
  static void requireUsable(String key, List<String> names, CrossCovariance covariance) {
    if (names.size() < 2) {
      throw InputException.at(
          key, "must name at least two, such as [Cd, Zn]; for one variable use the model gaussian");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      String plain = name.toLowerCase(Locale.ROOT);
      if (!LayerNames.usable(name) || TAKEN.contains(plain)) {
        throw InputException.at(
            key,
            "has "
                + UserText.quote(name)
                + ", which cannot name a layer; "
                + (TAKEN.contains(plain)
                    ? "it is the name of a coordinate or of another layer, so rename the variable"
                        + " and its column"
                    : LayerNames.remedy(name)));
      }
      if (!seen.add(plain)) {
        throw InputException.at(
            key, "has " + UserText.quote(name) + " twice; give each variable a name of its own");
      }
    }
    if (names.size() != covariance.variables()) {
      throw InputException.at(
          key,
          "names "
              + names.size()
              + ", but the covariance has "
              + NumberText.count(covariance.variables(), "variable")
              + "; give it a row and a column for each");
    }
  }

  MeanKey mean(int variable) {
    return new MeanKey(means.isEmpty() ? Optional.empty() : Optional.of(means.get(variable)));
  }
}
