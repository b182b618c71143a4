package dev.roughcast.inference.coregionalization;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.inference.covariance.AnisotropyChoice;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.unknowns.SphereModels;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Fits coregionalizations to one set of data, chooses among them and repairs the choice. Not
 * thread-safe.
 */
final class CoregionalizationFitter {
  /** A second structure must cut the cross-validation's score to this share. */
  private static final double WORTH_STRUCTURE = 0.995;

  /** The shares of the variance that a repair tries as each variable's own nugget. */
  private static final double[] OWN_NUGGETS = {0.001, 0.01, 0.05, 0.2};

  /** A fit with its cross-validation. */
  record Checked(Structures form, FittedSills sills, CokrigingCheck check) {}

  private record Remedy(Supplier<Checked> fit, String words) {}

  private final VariableData data;
  private final Arguments keys;
  private final Workers workers;
  private final Map<Boolean, CrossVariograms> variograms = new HashMap<>();

  CoregionalizationFitter(VariableData data, Arguments keys, Workers workers) {
    this.data = data;
    this.keys = keys;
    this.workers = workers;
  }

  CrossVariograms variograms(Structures form) {
    return variograms.computeIfAbsent(
        form.directional(), directional -> CrossVariograms.measure(data, keys, directional));
  }

  CrossCovariance create(FittedSills sills) {
    return keys.context()
        .in(data.extent().axes())
        .create(Structures.MODEL.name(), CrossCovariance.KIND, sills.spec());
  }

  /** Returns the best fit that the keys allow; what the search has to say goes to the estimate. */
  Checked best(Estimate estimate) {
    return repaired(
        nested(
            AnisotropyChoice.layeredInVolume(
                keys, keys.get(Structures.MODEL), data.extent(), estimate)),
        estimate);
  }

  private Checked nested(FreeAnisotropy anisotropy) {
    List<Structures> forms = Structures.read(keys, anisotropy);
    Checked best = fit(forms.get(0));
    for (Structures form : forms.subList(1, forms.size())) {
      if (new SillLeastSquares(variograms(form), form, keys).determined()) {
        Checked other = fit(form);
        best = other.check.score() < WORTH_STRUCTURE * best.check.score() ? other : best;
      }
    }
    return best;
  }

  private Checked fit(Structures form) {
    return checked(form, new SillLeastSquares(variograms(form), form, keys).fit());
  }

  private Checked checked(Structures form, FittedSills sills) {
    CrossCovariance model = create(sills);
    model
        .terms()
        .forEach(term -> SphereModels.requireValid(term.covariance(), data.extent().axes()));
    return new Checked(form, sills, CokrigingCheck.of(model, data, workers));
  }

  /**
   * The usual cause of a fault is a combination of the variables that is smooth and has no nugget,
   * which the variograms' classes are too coarse to see. Only a dangerous fit has anything that was
   * stated overruled.
   */
  private Checked repaired(Checked fit, Estimate estimate) {
    Optional<String> fault = fit.check.fault(data.names());
    if (fault.isEmpty()) {
      return fit;
    }
    boolean dangerous = fit.check.dangerous();
    Checked best = fit;
    String words = "";
    for (Remedy remedy : remedies(fit)) {
      Checked other = remedy.fit.get();
      boolean sound = other.check.fault(data.names()).isEmpty();
      if (sound
          || (dangerous
              && !other.check.dangerous()
              && (best.check.dangerous() || other.check.score() < best.check.score()))) {
        best = other;
        words = remedy.words;
      }
      if (sound) {
        break;
      }
    }
    if (best.check.dangerous()) {
      throw new InputException(
          "the fit "
              + fault.get()
              + ", and neither a nugget nor a rougher model repairs it; look for a wrong value or"
              + " place with analyze summary");
    }
    if (!words.isEmpty()) {
      estimate.note(
          "The fit to the variograms "
              + fault.get()
              + ". It was repaired by "
              + words
              + ", so the plotted curves may lie off the dots; judge it by the cross-validation.");
    }
    if (best.form.nugget() && !fit.form.nugget()) {
      estimate.warn(
          "the model has a nugget although --model states none, since without one it "
              + fault.get());
    }
    best.check
        .fault(data.names())
        .ifPresent(
            left ->
                estimate.warn(
                    "in cross-validation the model "
                        + left
                        + "; try --transform normal-score, another --model or a shorter"
                        + " --max-distance"));
    return best;
  }

  private List<Remedy> remedies(Checked fit) {
    List<Remedy> remedies = new ArrayList<>();
    if (fit.form.nugget() || fit.check.dangerous()) {
      for (double share : OWN_NUGGETS) {
        remedies.add(new Remedy(() -> fit(fit.form.withOwnNugget(share)), ownNugget(share)));
      }
    }
    if (fit.check.dangerous()) {
      for (double share : OWN_NUGGETS) {
        remedies.add(
            new Remedy(
                () -> fit(fit.form.rougher().withOwnNugget(share)),
                "using the rougher exponential model, and " + ownNugget(share)));
      }
    }
    remedies.add(
        new Remedy(
            () -> checked(fit.form, fit.sills.times((a, b) -> a == b ? 1 : 0.5)),
            "halving the correlations between the variables"));
    remedies.add(
        new Remedy(
            () -> checked(fit.form, fit.sills.times((a, b) -> a == b ? 1 : 0)),
            "making the variables independent"));
    return remedies;
  }

  private static String ownNugget(double share) {
    return "giving each variable a nugget of its own, of at least "
        + NumberText.number(100 * share, 3)
        + "% of its variance";
  }
}
