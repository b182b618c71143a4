package dev.roughcast.support.plan;

import dev.roughcast.api.Spec;
import dev.roughcast.support.text.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * Remedies for a missed tolerance. Each names a key of the model and the value to give it, so that
 * a user, or a test, can follow it to the letter.
 */
public final class Advice {
  private Advice() {}

  /** Returns "set KEY to VALUE", with the value as a scenario writes it. */
  public static String set(String key, Object value) {
    return "set " + key + " to " + written(value);
  }

  /**
   * Returns the remedy where no affordable setting lowers the error: to state it as the tolerance.
   */
  public static String accept(double error) {
    if (!(error < ErrorFigure.USELESS)) {
      return "change the model";
    }
    // A tenth more leaves room for a search that ends elsewhere when it aims at this tolerance.
    double rounded =
        new BigDecimal(1.1 * error).round(new MathContext(2, RoundingMode.UP)).doubleValue();
    return set("tolerance", Math.min(0.99, rounded)) + " to accept this error";
  }

  private static String written(Object value) {
    if (value instanceof Spec spec) {
      StringJoiner keys = new StringJoiner(", ", "{", "}").add("type: " + spec.type());
      spec.values().forEach((key, member) -> keys.add(key + ": " + written(member)));
      return keys.toString();
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Advice::written).collect(Collectors.joining(", ", "[", "]"));
    }
    // Twelve digits keep a cell a whole fraction of the grid's step.
    return value instanceof Double number ? NumberText.number(number, 12) : value.toString();
  }
}
