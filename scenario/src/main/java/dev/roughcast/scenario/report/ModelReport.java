package dev.roughcast.scenario.report;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.plan.ErrorKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A typed view of one model's part of the report that {@code explain --json} prints.
 *
 * @param path the model's place in the scenario, such as model.volatility.field
 */
record ModelReport(String path, Map<?, ?> entries) {
  private static final String TOP = "model";

  /** Returns the scenario's own model, followed by those nested in it. */
  static List<ModelReport> all(Map<String, ?> report) {
    List<ModelReport> all = new ArrayList<>(List.of(new ModelReport(TOP, report)));
    ((Map<?, ?>) requireNonNull(report.get("nested")))
        .forEach((path, nested) -> all.add(new ModelReport(path.toString(), (Map<?, ?>) nested)));
    return all;
  }

  boolean nested() {
    return !path.equals(TOP);
  }

  boolean exact() {
    return entries.get("exact") instanceof Boolean exact && exact;
  }

  boolean has(String figure) {
    return entries.containsKey(figure);
  }

  /** Returns a figure, or NaN if it is absent or was not measured. */
  double number(String figure) {
    return entries.get(figure) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** Returns the limit on {@link #boundedFigure}, or NaN if there is none. */
  double tolerance() {
    double limit = number("tolerance");
    return Double.isFinite(limit) ? limit : Double.NaN;
  }

  /** Returns the figure that a tolerance limits, which the engine lists first in errorKinds. */
  Optional<String> boundedFigure() {
    return errorKinds().keySet().stream()
        .findFirst()
        .map(Object::toString)
        .filter(any -> !Double.isNaN(tolerance()));
  }

  /** Returns whether there is a tolerance that the error is not known to be within. */
  boolean missesTolerance() {
    return boundedFigure().filter(figure -> !(number(figure) <= tolerance())).isPresent();
  }

  /** Returns how an error was found, if the plan says. */
  Optional<ErrorKind> kind(String figure) {
    String written = String.valueOf(errorKinds().get(figure));
    return Arrays.stream(ErrorKind.values())
        .filter(kind -> kind.name().equalsIgnoreCase(written))
        .findAny();
  }

  private Map<?, ?> errorKinds() {
    return (Map<?, ?>) requireNonNull(entries.get("errorKinds"));
  }
}
