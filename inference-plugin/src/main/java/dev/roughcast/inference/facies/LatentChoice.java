package dev.roughcast.inference.facies;

import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.support.text.NumberText;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Chooses the latent fields that fit best, among those that can give the data's contacts.
 *
 * @param fit fits a covariance for each field, given the keys that are held fixed
 * @param steepest gives a fit's {@link Contacts#steepest} step
 */
record LatentChoice(Function<Spec, LatentFit> fit, ToDoubleFunction<LatentFit> steepest) {
  /**
   * The model refuses a step of 8 standard deviations. This leaves room for the data's move to the
   * nodes of a grid.
   */
  private static final double STEEPEST = 6;

  /** The nuggets that a repair tries, beside a variance of 1. */
  private static final double[] NUGGETS = {0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1};

  /**
   * Returns the best of some covariances, or else the first of them with the least nugget that
   * serves.
   */
  LatentFit among(List<Spec> models, Estimate estimate) {
    List<LatentFit> fits =
        models.stream().map(fit).sorted(Comparator.comparingDouble(LatentFit::misfit)).toList();
    Optional<LatentFit> sound = fits.stream().filter(this::serves).findFirst();
    if (sound.isPresent()) {
      return sound.get();
    }
    if (!models.get(0).values().containsKey(FreeParameters.NUGGET)) {
      for (double nugget : NUGGETS) {
        LatentFit other = fit.apply(models.get(0).with(FreeParameters.NUGGET, nugget));
        if (serves(other)) {
          estimate.note(
              "Some close data are of classes that the rule keeps apart, and the fitted fields"
                  + " could not change so fast. They were repaired with a nugget of "
                  + NumberText.number(nugget)
                  + ", which speckles the boundaries. A --rule that lets those classes touch needs"
                  + " none.");
          return other;
        }
      }
    }
    estimate.warn(
        "some close data are of classes that the rule keeps apart, and these fields can hardly"
            + " change so fast, so a run may refuse them; let those classes touch in --rule, or"
            + " remove the nugget from --model");
    return fits.get(0);
  }

  private boolean serves(LatentFit own) {
    return steepest.applyAsDouble(own) <= STEEPEST;
  }
}
