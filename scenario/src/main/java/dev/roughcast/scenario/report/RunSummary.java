package dev.roughcast.scenario.report;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import dev.roughcast.support.plan.LayerName;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What a run prints when it has finished. */
public final class RunSummary {
  private RunSummary() {}

  /** Returns what was simulated, how accurately, the range of the values, and the files. */
  public static String of(Simulation simulation, RunResult result, double seconds, List<?> files) {
    Map<String, Object> report = simulation.explain(1);
    StringBuilder text = new StringBuilder();
    text.append(
        String.format(
            "%s on %s by %s, seed %s, in %s s\n",
            NumberText.count(result.samples(), "sample"),
            places(simulation),
            simulation.plan().scheme().type(),
            result.seed(),
            NumberText.number(seconds, 3)));
    text.append(AccuracyVerdict.of(report, result.warnings().size()));
    if (report.get("tiles") instanceof Map<?, ?> tiles) {
      long count = ((Number) requireNonNull(tiles.get("count"))).longValue();
      text.append(
          String.format(
              "addressable, in %s of %s\n",
              NumberText.count(count, "tile"), ValueText.of(tiles.get("points"))));
    }
    inside(simulation, report)
        .ifPresent(
            places -> text.append(places).append(" have values; the rest are outside the mask\n"));
    if (result.resumedShare() > 0) {
      text.append("resumed: ")
          .append(NumberText.number(100 * result.resumedShare(), 3))
          .append("% was there already, and is left out of the figures\n");
    }
    if (result.resumedShare() != 1) {
      text.append(statistics(simulation, result));
    }
    result
        .diagnostics()
        .forEach(
            (name, value) ->
                text.append(name).append(": ").append(NumberText.number(value, 3)).append('\n'));
    text.append(krigingNotes(simulation, report, result));
    files.forEach(file -> text.append("wrote ").append(file).append('\n'));
    return text.toString();
  }

  /** Returns where and when, such as "360 x 181 on the sphere at 7 times". */
  static String places(Simulation simulation) {
    return simulation.domain()
        + (simulation.axes().sphere().isPresent() ? " on the sphere" : "")
        + simulation
            .time()
            .map(time -> " at " + NumberText.count(time.points(), "time"))
            .orElse("");
  }

  /** Says what a reader of the kriging maps that were written might not expect. */
  private static String krigingNotes(
      Simulation simulation, Map<String, Object> report, RunResult result) {
    if (!(result.runRecord().get("outputs") instanceof Map<?, ?> outputs)) {
      return "";
    }
    // Under a volatility, each sample may have kriging maps of its own.
    boolean repeated = result.samples() > 1 && !simulation.plan().layers().contains("volatility");
    StringBuilder text = new StringBuilder();
    outputs.forEach(
        (file, layer) -> {
          if (!LayerName.of(String.valueOf(layer)).kriged()) {
            return;
          }
          if (report.get("krigingScale") instanceof String scale) {
            text.append(
                String.format(
                    "The %s in %s is that of the %s, and is not in the data's units.\n",
                    layer, file, scale));
          }
          if (repeated && !String.valueOf(file).toLowerCase(Locale.ROOT).endsWith(".png")) {
            text.append(
                String.format(
                    "%s holds the same map %s times, once for each sample. For one copy, write it"
                        + " in a run with --samples 1.\n",
                    file, result.samples()));
          }
        });
    return text.toString();
  }

  /** Returns how many places have a value, if a mask leaves some without. */
  static Optional<String> inside(Simulation simulation, Map<String, Object> report) {
    if (!(report.get("mask") instanceof Map<?, ?> mask)) {
      return Optional.empty();
    }
    long inside = ((Number) requireNonNull(mask.get("inside"))).longValue();
    long all = simulation.domain().size();
    return Optional.of(
        mask.get("counted") instanceof Boolean counted && counted
            ? inside + " of the " + all + " places"
            : "about "
                + NumberText.number(100.0 * (double) inside / (double) all, 2)
                + "% of the places");
  }

  /** Returns a line for each variable, and one of the classes' shares. */
  private static String statistics(Simulation simulation, RunResult result) {
    StringBuilder text = new StringBuilder();
    if (!result.classShares().isEmpty()) {
      text.append(
          result.classShares().entrySet().stream()
              .map(
                  share ->
                      share.getKey() + " " + NumberText.number(100 * share.getValue(), 3) + "%")
              .collect(Collectors.joining(", ", "classes: ", "\n")));
    }
    Set<String> variables = simulation.variablesOf(Layers.FIELD).keySet();
    variables.forEach(name -> text.append(statistics(name, result.variable(name), false)));
    if (variables.isEmpty() && simulation.classesOf(Layers.FIELD).isEmpty()) {
      boolean pattern = simulation.domain() instanceof Window;
      text.append(statistics(pattern ? "points" : "values", result, pattern));
    }
    return text.toString();
  }

  /** A pattern's statistics are of its number of points, which is shown to the last digit. */
  private static String statistics(String name, RunResult result, boolean pattern) {
    if (pattern && result.samples() == 1) {
      return "points: " + (long) result.max() + "\n";
    }
    int digits = pattern ? Math.max(5, Long.toString((long) result.max()).length()) : 4;
    return String.format(
        "%s: mean %s, sd %s, min %s, max %s\n",
        name,
        NumberText.number(result.mean(), digits),
        NumberText.number(result.sd(), digits),
        NumberText.number(result.min(), digits),
        NumberText.number(result.max(), digits));
  }
}
