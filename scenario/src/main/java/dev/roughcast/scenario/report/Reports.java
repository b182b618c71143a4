package dev.roughcast.scenario.report;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import dev.roughcast.support.text.NumberText;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The text of {@code explain}, and the summary of a run. */
public final class Reports {
  private static final Set<String> SHOWN_APART =
      Set.of(
          "scheme",
          "notes",
          "errorKinds",
          "nested",
          "warnings",
          "model",
          "memoryBytes",
          "layers",
          "addressable",
          "tiles");

  private static final Map<String, String> KINDS =
      Map.of("exact", "exact", "bound", "an upper bound", "probes", "from probes");

  private Reports() {}

  /** Returns a simulation's report for people. */
  public static String explanation(Simulation simulation, Map<String, Object> report) {
    StringBuilder text = new StringBuilder();
    row(text, "domain", simulation.domain());
    row(text, "samples", simulation.samples());
    row(
        text,
        "memory",
        NumberText.bytes(((Number) requireNonNull(report.get("memoryBytes"))).doubleValue()));
    row(text, "layers", String.join(", ", simulation.plan().layers()));
    row(text, "addressable", report.get("addressable"));
    if (report.get("tiles") instanceof Map<?, ?> tiles) {
      text.append("\ntiles\n");
      tiles.forEach((name, value) -> row(text, "  " + name, value));
    }
    section(text, "model", report, report);
    ((Map<?, ?>) requireNonNull(report.get("nested")))
        .forEach((path, nested) -> section(text, path.toString(), (Map<?, ?>) nested, report));
    return text.toString();
  }

  private static void section(
      StringBuilder text, String path, Map<?, ?> figures, Map<?, ?> report) {
    text.append('\n').append(path).append('\n');
    Object settings = report;
    for (String key : (path + ".scheme").split("\\.", -1)) {
      settings = settings instanceof Map<?, ?> map ? map.get(key) : null;
    }
    row(text, "  scheme", settings != null ? settings : figures.get("scheme"));
    figures.forEach(
        (name, value) -> {
          if (!SHOWN_APART.contains(name.toString())) {
            row(
                text,
                "  " + name,
                show(value) + kind(figures, name).map(kind -> " (" + kind + ")").orElse(""));
          }
        });
    ((List<?>) requireNonNull(figures.get("notes")))
        .forEach(note -> text.append("  ").append(note).append('\n'));
  }

  /** Says how an error figure was found, unless it is 0. */
  private static Optional<String> kind(Map<?, ?> figures, Object name) {
    return Optional.ofNullable(((Map<?, ?>) requireNonNull(figures.get("errorKinds"))).get(name))
        .filter(any -> figures.get(name) instanceof Double error && error > 0)
        .map(kind -> KINDS.get(kind.toString()));
  }

  /** Returns what a run prints when it has finished. */
  public static String summary(
      Simulation simulation, RunResult result, double seconds, List<?> files) {
    Plan plan = simulation.plan();
    boolean pattern = simulation.domain() instanceof Window;
    int digits = pattern ? Math.max(5, Long.toString((long) result.max()).length()) : 4;
    StringBuilder text = new StringBuilder();
    text.append(
        String.format(
            "%s on %s by %s, seed %s, in %s s\n",
            NumberText.count(result.samples(), "sample"),
            simulation.domain(),
            plan.scheme().type(),
            result.seed(),
            NumberText.number(seconds, 3)));
    String accuracy =
        plan.accuracy()
            .bound()
            .map(
                b ->
                    b.figure()
                        + " "
                        + NumberText.number(b.error(), 3)
                        + " ("
                        + kind(simulation.explain(1), b.figure())
                            .filter(kind -> !kind.equals("exact"))
                            .map(kind -> kind + "; ")
                            .orElse("")
                        + "tolerance "
                        + show(b.tolerance().value())
                        + ")")
            .orElseGet(() -> nestedError(simulation));
    text.append("accuracy: ").append(plan.accuracy().exact() ? "exact" : accuracy).append('\n');
    if (simulation.explain(1).get("tiles") instanceof Map<?, ?> tiles) {
      text.append("addressable, in ")
          .append(
              NumberText.count(((Number) requireNonNull(tiles.get("count"))).longValue(), "tile"))
          .append(" of ")
          .append(show(tiles.get("points")))
          .append('\n');
    }
    if (result.resumedShare() > 0) {
      text.append("resumed: ")
          .append(NumberText.number(100 * result.resumedShare(), 3))
          .append("% was there already, and is left out of the figures\n");
    }
    text.append(
        result.resumedShare() == 1
            ? ""
            : String.format(
                "%s: mean %s, sd %s, min %s, max %s\n",
                pattern ? "points" : "values",
                NumberText.number(result.mean(), digits),
                NumberText.number(result.sd(), digits),
                NumberText.number(result.min(), digits),
                NumberText.number(result.max(), digits)));
    result
        .diagnostics()
        .forEach(
            (name, value) ->
                text.append(name).append(": ").append(NumberText.number(value, 3)).append('\n'));
    files.forEach(file -> text.append("wrote ").append(file).append('\n'));
    return text.toString();
  }

  /** Returns an estimate for people: its tables, then its figures and notes, which stay in view. */
  public static String estimate(Estimate estimate, List<Path> files) {
    StringBuilder figures = new StringBuilder();
    StringBuilder tables = new StringBuilder();
    estimate
        .figures()
        .forEach(
            (name, value) -> {
              if (value instanceof List<?> rows
                  && !rows.isEmpty()
                  && rows.get(0) instanceof Map<?, ?> first
                  && !first.containsKey("type")) {
                tables.append(line(first.keySet()));
                rows.forEach(row -> tables.append(line(((Map<?, ?>) row).values())));
                tables.append('\n');
              } else {
                row(figures, name, value);
              }
            });
    figures.insert(0, tables).append(estimate.notes().isEmpty() && files.isEmpty() ? "" : "\n");
    estimate.notes().forEach(note -> figures.append(note).append('\n'));
    files.forEach(file -> figures.append("wrote ").append(file).append('\n'));
    return figures.toString();
  }

  private static String line(Collection<?> cells) {
    return cells.stream()
        .map(cell -> String.format("%12s", show(cell)))
        .collect(Collectors.joining(" ", "", "\n"));
  }

  private static String nestedError(Simulation simulation) {
    if (simulation.plan().accuracy().figures().get(Accuracy.MAX_COVARIANCE_ERROR)
            instanceof Double own
        && own > 0) {
      return "maxCovarianceError "
          + NumberText.number(own, 3)
          + kind(simulation.explain(1), Accuracy.MAX_COVARIANCE_ERROR)
              .map(kind -> " (" + kind + ")")
              .orElse("");
    }
    return ((Map<?, ?>) requireNonNull(simulation.explain(1).get("nested")))
        .values().stream()
            .map(nested -> ((Map<?, ?>) nested).get(Accuracy.MAX_COVARIANCE_ERROR))
            .filter(Double.class::isInstance)
            .map(Double.class::cast)
            .max(Double::compare)
            .filter(error -> error > 1e-10)
            .map(
                error ->
                    "approximate; maxCovarianceError "
                        + NumberText.number(error, 3)
                        + " in a nested field")
            .orElse("approximate; see roughcast explain");
  }

  private static void row(StringBuilder text, String name, @Nullable Object value) {
    text.append(String.format("%-25s %s\n", name, show(value)));
  }

  private static String show(@Nullable Object value) {
    if (value instanceof Double number) {
      return number.isNaN() ? "none" : NumberText.number(number);
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Reports::show).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> component) {
      StringJoiner settings = new StringJoiner(", ", " (", ")").setEmptyValue("");
      component.forEach(
          (key, member) -> {
            if (!key.equals("type")) {
              settings.add(key + " " + show(member));
            }
          });
      return (Objects.toString(component.get("type"), "") + settings).strip();
    }
    return String.valueOf(value);
  }
}
