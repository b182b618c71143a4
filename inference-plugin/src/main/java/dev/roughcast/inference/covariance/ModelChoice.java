package dev.roughcast.inference.covariance;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.inference.likelihood.LikelihoodFit;
import dev.roughcast.inference.likelihood.MaximumLikelihood;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.support.text.UserText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Compares the usual families of covariances, for {@code --model auto}. */
final class ModelChoice {
  private static final List<String> FAMILIES =
      List.of("exponential", "spherical", "gaussian", "matern");

  private static final List<String> TIMED_FAMILIES =
      List.of("separable", "product-sum", "gneiting", "advected");

  /** Fewer data than this seldom tell two structures from one. */
  private static final int LEAST_FOR_NESTING = 300;

  /** With more data than this, only the best family is taken to its exact maximum. */
  private static final int MOST_FOR_FINISHING_ALL = 500;

  /** The keys that mean the same in every family. */
  private static final Set<String> SHARED = Set.of(FreeParameters.NUGGET, FreeAnisotropy.KEY);

  private final CovarianceFitter fitter;
  private final FitMethod method;
  private final List<Spec> models = new ArrayList<>();

  ModelChoice(Spec auto, CovarianceFitter fitter, FitMethod method) {
    this.fitter = fitter;
    this.method = method;
    families(fitter.axes()).forEach(family -> models.add(Spec.of(family)));
    if (fitter.size() >= LEAST_FOR_NESTING) {
      models.add(Spec.of("sum").with("terms", terms()));
    }
    auto.values()
        .forEach(
            (key, value) -> {
              if (!SHARED.contains(key)) {
                throw InputException.at(
                    FitKeys.MODEL.name(),
                    "auto can hold only nugget and anisotropy fixed; remove "
                        + UserText.quote(key)
                        + ", or name a family");
              }
              models.replaceAll(model -> model.with(key, value));
            });
  }

  /** Returns those that are valid on some axes. */
  private static List<String> families(Axes axes) {
    boolean greatCircle = axes.sphere().filter(Sphere::greatCircle).isPresent();
    return (axes.timed() ? TIMED_FAMILIES : FAMILIES)
        .stream()
            .filter(family -> !(greatCircle && List.of("gaussian", "gneiting").contains(family)))
            .filter(family -> !(axes.sphere().isPresent() && family.equals("advected")))
            .toList();
  }

  /** Returns the terms of the model with two structures. */
  private List<String> terms() {
    return fitter.axes().timed()
        ? List.of("separable", "separable")
        : List.of("matern", "exponential");
  }

  static boolean isAuto(Spec model) {
    return model.type().equals("auto");
  }

  /** Returns the best fit, and reports them all. */
  Optional<CheckedFit> choose(FreeAnisotropy anisotropy, Estimate estimate) {
    List<CheckedFit> fits =
        method == FitMethod.VARIOGRAM ? byVariogram(anisotropy) : byLikelihood(anisotropy);
    for (CheckedFit fit : fits) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put(
          "model",
          fit.stated().type().equals("sum") ? String.join(" + ", terms()) : fit.stated().type());
      row.put("unknowns", (long) fit.fit().unknowns());
      fit.likelihood()
          .ifPresent(
              top -> {
                row.put("logLikelihood", top.logLikelihood());
                row.put("aic", top.aic());
              });
      row.put("rmse", fit.check().scores().rmse());
      row.put("crps", fit.check().scores().crps());
      row.put("meanSquaredZ", fit.check().scores().meanSquaredZ());
      estimate.row("models", List.copyOf(row.keySet()), row.values().toArray());
    }
    estimate.note(
        "The models are ranked by "
            + (method == FitMethod.VARIOGRAM
                ? "the crps of their cross-validation, of which less is better."
                : "aic, of which less is better. The data hardly tell apart two that differ by"
                    + " under 2."));
    if (fitter.size() > LikelihoodFit.MOST_EXACT) {
      estimate.note(
          "With so many data, that ranks the models by how they predict between near neighbours."
              + " Across wide gaps another may do better, so compare their maps.");
    }
    return fits.stream().findFirst();
  }

  private List<CheckedFit> byVariogram(FreeAnisotropy anisotropy) {
    return models.stream()
        .flatMap(model -> fitter.fit(model, anisotropy, method).stream())
        .sorted(
            Comparator.comparing((CheckedFit fit) -> fit.check().overconfident())
                .thenComparingDouble(fit -> fit.check().scores().crps()))
        .toList();
  }

  /** All are drafted before any is measured, so that each is measured with the same neighbours. */
  private List<CheckedFit> byLikelihood(FreeAnisotropy anisotropy) {
    record Entry(Spec model, LikelihoodFit.Draft draft, MaximumLikelihood top) {}
    LikelihoodFit likelihood = fitter.likelihood(method);
    Map<Spec, LikelihoodFit.Draft> drafts = new LinkedHashMap<>();
    models.forEach(
        model ->
            fitter.draft(model, anisotropy, method).ifPresent(draft -> drafts.put(model, draft)));
    boolean few = fitter.size() <= MOST_FOR_FINISHING_ALL;
    List<Entry> entries = new ArrayList<>();
    drafts.forEach(
        (model, draft) ->
            (few ? likelihood.finish(draft) : likelihood.measure(draft))
                .ifPresent(top -> entries.add(new Entry(model, draft, top))));
    entries.sort(Comparator.comparingDouble(entry -> entry.top.aic()));
    if (!few && !entries.isEmpty()) {
      Entry best = entries.get(0);
      entries.set(
          0, new Entry(best.model, best.draft, likelihood.finish(best.draft).orElse(best.top)));
    }
    return entries.stream()
        .map(entry -> fitter.checked(entry.model, anisotropy, method, entry.top))
        .toList();
  }
}
