package dev.roughcast.inference.facies;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.covariance.FitKeys;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.variogram.VariogramFit;
import dev.roughcast.inference.variogram.Variograms;
import dev.roughcast.numerics.histogram.HistogramKeys;
import dev.roughcast.numerics.truncation.TruncationRule;
import java.util.List;
import java.util.Optional;

/** The options of {@code fit facies}. */
final class FaciesKeys {
  static final Parameter<List<?>> RULE =
      Parameter.tree(
              "rule",
              "which classes may touch: [a, b, c] cuts one field in that order, and [a, [b, c]]"
                  + " parts a from the rest by one field, and b from c by another. Left out, the"
                  + " classes are cut in the order of --classes, or else in the order that the"
                  + " data's contacts suggest")
          .optional();
  static final Parameter<Long> FIELDS =
      Parameter.integer(
              "fields",
              "the number of latent fields; left out, as many as the rule has levels of brackets")
          .atLeast(1)
          .atMost(4)
          .optional();
  static final Parameter<Spec> MODEL =
      Parameter.spec(
              "model",
              "the covariance of each latent field; keys that it states are held fixed. Left out,"
                  + " exponential or a matern of smoothness 1.5, whichever suits the data",
              Covariance.KIND)
          .optional();
  static final Parameter<Boolean> CONDITION =
      Parameter.flag(
              "condition",
              "whether the scenario's samples honour the data; left out, they do, unless the data"
                  + " are a raster")
          .optional();

  /**
   * Ragged boundaries, and smooth ones. A smoother field still would be hard to condition on close
   * data.
   */
  private static final List<Spec> USUAL_MODELS =
      List.of(Spec.of("exponential"), Spec.of("matern").with("smoothness", 1.5));

  private FaciesKeys() {}

  static Parameter<?>[] all() {
    return DataKeys.forColumns(
        List.of(
            List.of(
                ClassData.VALUE,
                ClassData.CLASSES,
                RULE,
                FIELDS,
                MODEL,
                FitKeys.ANISOTROPY,
                HistogramKeys.DECLUSTERING,
                CONDITION,
                FitKeys.LIKE,
                FitKeys.CELL_SIZE,
                VariogramFit.WEIGHTS),
            Variograms.KEYS,
            List.of(IndicatorVariograms.SHOW)));
  }

  /** Returns the covariances to choose from, the roughest first. */
  static List<Spec> models(Arguments keys, Axes axes) {
    // Along great circles no field is smoother than the exponential's.
    boolean greatCircle = axes.sphere().filter(Sphere::greatCircle).isPresent();
    return keys.find(MODEL)
        .map(List::of)
        .orElse(greatCircle ? USUAL_MODELS.subList(0, 1) : USUAL_MODELS);
  }

  /** Returns the rule that the keys state, or that the contacts suggest. */
  static TruncationRule rule(Arguments keys, ClassData data, Contacts contacts, Estimate estimate) {
    Optional<Integer> fields = keys.find(FIELDS).map(Long::intValue);
    if (keys.find(RULE).isPresent()) {
      List<?> nested = keys.get(RULE);
      return InputException.within(
          RULE.name(), () -> TruncationRule.of(nested, data.names(), fields.orElse(depth(nested))));
    }
    if (keys.find(ClassData.CLASSES).isPresent()
        || fields.orElse(1) > 1
        || data.names().size() == 2) {
      return InputException.within(
          FIELDS.name(), () -> TruncationRule.standard(data.names(), fields.orElse(1)));
    }
    List<String> order = contacts.order();
    estimate.note(
        "No --rule is given, so one field is cut in the order "
            + String.join(", ", order)
            + ". Only classes that follow each other there can touch.");
    return TruncationRule.of(order, data.names(), 1);
  }

  private static int depth(Object item) {
    return item instanceof List<?> list
        ? 1 + list.stream().mapToInt(FaciesKeys::depth).max().orElse(0)
        : 0;
  }
}
