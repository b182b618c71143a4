package dev.roughcast.inference.covariance;

import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;

/**
 * Replaces a fit that cannot predict its own data.
 *
 * <p>The usual cause is a smooth covariance with no nugget. A variogram's classes are too coarse to
 * see that, and kriging then swings wildly between close data. The likelihood does see it, so the
 * first remedy is the same model by REML. Only a dangerous fit has anything that was stated
 * overruled.
 */
final class FitRepair {
  /** A fit that only swings is replaced if the other's swing is under this share of its own. */
  private static final double CALMER = 0.9;

  private record Remedy(Spec model, String words) {}

  private final CovarianceFitter fitter;
  private final Estimate estimate;

  FitRepair(CovarianceFitter fitter, Estimate estimate) {
    this.fitter = fitter;
    this.estimate = estimate;
  }

  /** Returns the fit itself if it is sound, and otherwise the first remedy that is. */
  CheckedFit repaired(CheckedFit fit) {
    SelfCheck check = fit.check();
    boolean unsound = check.dangerous() || check.overconfident();
    if (fit.fit().unknowns() == 0 || !(unsound || check.swings())) {
      return fit;
    }
    String fault =
        unsound
            ? "could not predict its own data: " + check.fault()
            : "swung over "
                + NumberText.number(check.swing(), 2)
                + " times the data's range at the edges of the map";
    if (fit.method() == FitMethod.VARIOGRAM) {
      Optional<CheckedFit> again =
          fitter
              .fit(fit.stated(), fit.anisotropy(), FitMethod.REML)
              .filter(other -> cures(other.check(), check));
      if (again.isPresent()) {
        estimate.note(
            "The fit to the variogram, "
                + describe(fit.covariance())
                + ", "
                + fault
                + ". It was repaired by fitting the same model by REML, which finds the nugget and"
                + " the roughness from the closest data. REML fits the data and not their"
                + " variogram, so the plotted curve may lie far from the dots; judge it by the"
                + " cross-validation.");
        return again.get();
      }
    }
    return check.dangerous() ? overruled(fit.stated(), fit.anisotropy(), fit.method(), fault) : fit;
  }

  private static boolean cures(SelfCheck after, SelfCheck before) {
    if (after.dangerous() || before.dangerous()) {
      return !after.dangerous();
    }
    return !after.overconfident()
        && (before.overconfident() || after.swing() < CALMER * before.swing());
  }

  /** Returns a fit with a nugget or of a rougher model, in place of one with a fault. */
  CheckedFit overruled(Spec stated, FreeAnisotropy anisotropy, FitMethod method, String fault) {
    for (Remedy remedy : remedies(stated)) {
      Optional<CheckedFit> other =
          fitter
              .fit(
                  remedy.model, anisotropy, method == FitMethod.VARIOGRAM ? FitMethod.REML : method)
              .filter(fit -> !fit.check().dangerous());
      if (other.isPresent()) {
        estimate.warn(
            "the model " + describe(stated) + " " + fault + "; it was repaired by " + remedy.words);
        return other.get();
      }
    }
    throw new InputException(
        "the model "
            + describe(stated)
            + " "
            + fault
            + ", and neither a nugget nor a rougher model repairs it; look for a wrong value or"
            + " place with analyze summary");
  }

  private static List<Remedy> remedies(Spec stated) {
    List<Remedy> remedies = new ArrayList<>();
    if (stated.values().containsKey(FreeParameters.NUGGET) && !ModelChoice.isAuto(stated)) {
      remedies.add(
          new Remedy(
              keeping(stated, stated.type(), key -> !key.equals(FreeParameters.NUGGET)),
              "fitting the nugget in place of the stated one"));
    }
    remedies.add(
        new Remedy(
            keeping(stated, "exponential", FreeAnisotropy.KEY::equals),
            "fitting the rougher exponential model, with a nugget, in its place"));
    return remedies;
  }

  private static Spec keeping(Spec stated, String type, Predicate<String> kept) {
    Spec spec = Spec.of(type);
    for (Map.Entry<String, Object> entry : stated.values().entrySet()) {
      spec = kept.test(entry.getKey()) ? spec.with(entry.getKey(), entry.getValue()) : spec;
    }
    return spec;
  }

  private static String describe(Spec model) {
    StringJoiner numbers = new StringJoiner(", ", " (", ")").setEmptyValue("");
    FreeParameters.numbers(model)
        .forEach((path, value) -> numbers.add(path + " " + NumberText.number(value, 3)));
    return model.type() + numbers;
  }
}
