package dev.roughcast.inference.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.inference.likelihood.LikelihoodFit;
import dev.roughcast.inference.likelihood.MaximumLikelihood;
import dev.roughcast.inference.unknowns.FittedCovariance;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.inference.unknowns.SearchRanges;
import dev.roughcast.inference.unknowns.SpaceTimeParts;
import dev.roughcast.inference.unknowns.SphereModels;
import dev.roughcast.inference.variogram.VariogramFit;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Fits covariances to one set of data by any method, and cross-validates each. Not thread-safe. */
final class CovarianceFitter {
  private final FitData data;
  private final Arguments keys;
  private final Context context;
  private final Workers workers;
  private final Map<Boolean, VariogramFit> variograms = new HashMap<>();
  private final Map<FitMethod, LikelihoodFit> likelihoods = new EnumMap<>(FitMethod.class);

  CovarianceFitter(FitData data, Arguments keys, Workers workers) {
    this.data = data;
    this.keys = keys;
    this.workers = workers;
    context = keys.context().in(data.axes());
  }

  int size() {
    return data.sites().size();
  }

  private boolean flows(Spec stated) {
    if (!data.axes().timed()) {
      return false;
    }
    FreeParameters unknowns =
        InputException.within(
            FitKeys.MODEL.name(),
            () -> new FreeParameters(completed(stated), SearchRanges.ofLengths(x -> 1), context));
    return FreeParameters.numbers(unknowns.at(new double[unknowns.free().size()], 1, path -> 1))
        .keySet()
        .stream()
        .anyMatch(path -> path.contains(FreeParameters.VELOCITY));
  }

  private Spec completed(Spec stated) {
    return InputException.within(
        FitKeys.MODEL.name(), () -> new SpaceTimeParts(context).completed(stated));
  }

  Axes axes() {
    return data.axes();
  }

  /** Returns the variogram that suits a model: by directions, if it is anisotropic or flows. */
  VariogramFit variogram(Spec stated, FreeAnisotropy anisotropy) {
    return variograms.computeIfAbsent(
        data.dimension() > 1
            && data.axes().sphere().isEmpty()
            && (anisotropy != FreeAnisotropy.NONE
                || FreeAnisotropy.isStated(stated)
                || flows(stated)),
        directional -> VariogramFit.of(data.residuals(), keys, directional));
  }

  LikelihoodFit likelihood(FitMethod method) {
    return likelihoods.computeIfAbsent(
        method,
        own ->
            new LikelihoodFit(
                data.sites(), data.regression(), own == FitMethod.REML, context, workers));
  }

  /** Fits a model, or returns nothing if its likelihood has no value at these data. */
  Optional<CheckedFit> fit(Spec stated, FreeAnisotropy anisotropy, FitMethod method) {
    if (method == FitMethod.VARIOGRAM) {
      FittedCovariance fit =
          variogram(stated, anisotropy).fit(completed(stated), anisotropy, data.sites().flatness());
      return Optional.of(
          new CheckedFit(stated, anisotropy, method, fit, Optional.empty(), check(fit)));
    }
    return draft(stated, anisotropy, method)
        .flatMap(likelihood(method)::finish)
        .map(top -> checked(stated, anisotropy, method, top));
  }

  Optional<LikelihoodFit.Draft> draft(Spec stated, FreeAnisotropy anisotropy, FitMethod method) {
    Spec whole = completed(stated);
    return InputException.within(
        FitKeys.MODEL.name(), () -> likelihood(method).draft(whole, anisotropy));
  }

  CheckedFit checked(
      Spec stated, FreeAnisotropy anisotropy, FitMethod method, MaximumLikelihood top) {
    return new CheckedFit(
        stated, anisotropy, method, top.fit(), Optional.of(top), check(top.fit()));
  }

  Covariance create(Spec covariance) {
    return context.create(FitKeys.MODEL.name(), Covariance.KIND, covariance);
  }

  private SelfCheck check(FittedCovariance fit) {
    Covariance covariance = create(fit.covariance());
    SphereModels.requireValid(covariance, data.axes());
    return SelfCheck.of(data.pairs(covariance), data, workers);
  }
}
