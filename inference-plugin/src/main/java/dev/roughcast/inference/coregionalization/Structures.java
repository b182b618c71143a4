package dev.roughcast.inference.coregionalization;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.unknowns.FreeParameters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * The form of a coregionalization, before its numbers are fitted.
 *
 * @param stated each structure's covariance, with the keys that are held fixed
 * @param nugget whether there is a matrix of nuggets
 * @param ownNugget the least share of each variable's variance that is a nugget of its own
 */
record Structures(List<Spec> stated, boolean nugget, double ownNugget, FreeAnisotropy anisotropy) {
  static final Parameter<Spec> MODEL =
      Parameter.spec(
              "model",
              "the covariance of each structure, or a sum whose terms are the structures; keys that"
                  + " it states are held fixed, as in {type: matern, smoothness: 1.5, nugget: 0}",
              Covariance.KIND)
          .orElse("spherical");
  static final Parameter<Long> COUNT =
      Parameter.integer(
              "structures",
              "the number of nested structures, each with a scale and a matrix of its own; left"
                  + " out, one, or two if they predict the data better")
          .atLeast(1)
          .atMost(4)
          .optional();

  private static final String TERMS = "terms";

  /** Returns the forms that the keys leave to choose from, the simplest first. */
  static List<Structures> read(Arguments keys, FreeAnisotropy anisotropy) {
    Spec model = keys.get(MODEL);
    Object nugget = model.values().get(FreeParameters.NUGGET);
    if (nugget != null && !(nugget instanceof Number number && number.doubleValue() == 0)) {
      throw InputException.at(
          MODEL.name(),
          "states a nugget, but each variable has its own; remove it, or write nugget: 0 for none");
    }
    Spec bare = without(model, FreeParameters.NUGGET);
    List<List<Spec>> choices;
    if (model.type().equals("sum")) {
      if (keys.find(COUNT).isPresent()) {
        throw InputException.at(
            COUNT.name(), "and the terms of --model both give the structures; keep one");
      }
      choices = List.of(terms(bare));
    } else if (keys.find(COUNT).isPresent()) {
      choices = List.of(Collections.nCopies(keys.get(COUNT).intValue(), bare));
    } else {
      boolean fixed =
          bare.values().containsKey("scale") || bare.values().containsKey("practical-range");
      choices = fixed ? List.of(List.of(bare)) : List.of(List.of(bare), List.of(bare, bare));
    }
    for (Spec structure : choices.get(0)) {
      if (structure.values().containsKey(FreeParameters.VARIANCE)
          || structure.values().containsKey(FreeParameters.NUGGET)) {
        throw InputException.at(
            MODEL.name(),
            "states a structure's variance or nugget, whose place the fitted matrices take; remove"
                + " it");
      }
      if (anisotropy != FreeAnisotropy.NONE && FreeAnisotropy.isStated(structure)) {
        throw InputException.at(
            MODEL.name(),
            "states an anisotropy, which would be fitted too; remove it, or add"
                + " --anisotropy=false");
      }
    }
    return choices.stream().map(own -> new Structures(own, nugget == null, 0, anisotropy)).toList();
  }

  /** Each term takes the keys that the sum states for all, such as an anisotropy. */
  private static List<Spec> terms(Spec sum) {
    List<Spec> terms =
        new ArrayList<>(
            FreeParameters.parts(TERMS, sum.values().getOrDefault(TERMS, List.of())).values());
    if (!(sum.values().get(TERMS) instanceof List<?> given)
        || terms.isEmpty()
        || terms.size() != given.size()) {
      throw InputException.at(
          MODEL.name(),
          "is a sum, which needs a list of covariances, as in {type: sum, terms: [spherical,"
              + " exponential]}");
    }
    without(sum, TERMS)
        .values()
        .forEach(
            (key, value) ->
                terms.replaceAll(
                    term -> {
                      if (term.values().containsKey(key)) {
                        throw InputException.at(
                            MODEL.name(),
                            "states " + key + " for the sum and for a term; keep one");
                      }
                      return term.with(key, value);
                    }));
    return terms;
  }

  /** Returns a covariance without one of its keys. */
  static Spec without(Spec covariance, String key) {
    Spec kept = Spec.of(covariance.type());
    for (Map.Entry<String, Object> entry : covariance.values().entrySet()) {
      kept = entry.getKey().equals(key) ? kept : kept.with(entry.getKey(), entry.getValue());
    }
    return kept;
  }

  /** Returns whether the variograms must have directions. */
  boolean directional() {
    return anisotropy != FreeAnisotropy.NONE || stated.stream().anyMatch(FreeAnisotropy::isStated);
  }

  /** Returns the same with a nugget of at least some share. */
  Structures withOwnNugget(double share) {
    return new Structures(stated, true, share, anisotropy);
  }

  /** Returns the same with the roughest usual covariance for each structure. */
  Structures rougher() {
    return new Structures(
        stated.stream()
            .map(
                own -> {
                  Object axes = own.values().get(FreeAnisotropy.KEY);
                  return axes == null
                      ? Spec.of("exponential")
                      : Spec.of("exponential").with(FreeAnisotropy.KEY, axes);
                })
            .toList(),
        true,
        ownNugget,
        anisotropy);
  }
}
