package dev.roughcast.inference.pointsummary;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.formula.FormulaParser;
import java.util.Map;

/** Reads the intensity of a point process off its keys, as the text of a formula. */
final class ModelIntensity {
  private ModelIntensity() {}

  /** Returns the formula of a model that has been checked. */
  static String of(Spec model, Context context) {
    if (model.values().keySet().stream()
        .anyMatch(key -> key.matches("(.*-)?(raster|field)") && !key.equals("mark-field"))) {
      throw unknown(model);
    }
    return switch (model.type()) {
      case "poisson" -> formula(model, "intensity");
      case "thinned" -> of(part(model, "process"), context) + " * " + formula(model, "keep", 1);
      case "log-gaussian-cox" ->
          "exp(" + formula(model, "mean", 0) + " + " + halfVariance(model, context) + ")";
      case "thomas", "matern-cluster", "neyman-scott" ->
          constant(model, "parent-intensity") + " * " + formula(model, "mean-children");
      default -> throw unknown(model);
    };
  }

  private static double halfVariance(Spec model, Context context) {
    Covariance covariance =
        context.create("covariance", Covariance.KIND, part(model, "covariance"));
    return covariance.value(new double[2]) / 2;
  }

  private static Spec part(Spec model, String key) {
    Object value = model.values().get(key);
    if (value instanceof Spec spec) {
      return spec;
    }
    Map<?, ?> keys = value instanceof Map<?, ?> map ? map : Map.of("type", String.valueOf(value));
    Spec spec = Spec.of(String.valueOf(keys.get("type")));
    for (Map.Entry<?, ?> entry : keys.entrySet()) {
      spec =
          entry.getKey().equals("type")
              ? spec
              : spec.with(entry.getKey().toString(), entry.getValue());
    }
    return spec;
  }

  private static String formula(Spec model, String key, double usual) {
    return model.values().containsKey(key) ? formula(model, key) : Double.toString(usual);
  }

  private static String formula(Spec model, String key) {
    Object value = model.values().get(key);
    if (value instanceof Number || value instanceof String) {
      return "(" + value + ")";
    }
    throw unknown(model);
  }

  /** Where parents vary, the children's intensity is a convolution, which has no formula. */
  private static String constant(Spec model, String key) {
    String formula = formula(model, key);
    if (!FormulaParser.variablesIn(formula).isEmpty()) {
      throw unknown(model);
    }
    return formula;
  }

  private static InputException unknown(Spec model) {
    return new InputException(
        "the intensity of this "
            + model.type()
            + " model is no plain formula; give the file of a raster, a formula, kernel, or the"
            + " scenario that fit intensity or fit cluster writes");
  }
}
