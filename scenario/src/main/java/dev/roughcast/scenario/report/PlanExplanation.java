package dev.roughcast.scenario.report;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.plan.Layers;
import dev.roughcast.engine.Simulation;
import dev.roughcast.support.plan.LayerName;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What {@code explain} prints: the verdict on accuracy, the size of the run, and every figure. */
public final class PlanExplanation {
  /** The keys of a report that are not rows of a model's section. */
  private static final Set<String> SHOWN_APART =
      Set.of(
          "scheme",
          "notes",
          "errorKinds",
          "nested",
          "reprojections",
          "warnings",
          "model",
          "memoryBytes",
          "layers",
          "variables",
          "classes",
          "addressable",
          "mask",
          "tiles");

  private PlanExplanation() {}

  /** Returns the text for a simulation and its {@link Simulation#explain report}. */
  public static String of(Simulation simulation, Map<String, Object> report) {
    double bytes = ((Number) requireNonNull(report.get("memoryBytes"))).doubleValue();
    StringBuilder text =
        new StringBuilder(AccuracyVerdict.of(report, simulation.warnings().size()))
            .append('\n')
            .append(ValueText.row("domain", RunSummary.places(simulation)))
            .append(ValueText.row("samples", simulation.samples()))
            .append(ValueText.row("memory", NumberText.bytes(bytes)))
            .append(layers(simulation))
            .append(ValueText.row("addressable", report.get("addressable")));
    RunSummary.inside(simulation, report)
        .ifPresent(places -> text.append(ValueText.row("with values", places)));
    if (report.get("tiles") instanceof Map<?, ?> tiles) {
      text.append("\ntiles\n");
      tiles.forEach((name, value) -> text.append(ValueText.row("  " + name, value)));
    }
    ModelReport.all(report).forEach(model -> text.append(section(model, report)));
    return text.toString();
  }

  /** Each variable has the same layers, so they are listed once. */
  private static String layers(Simulation simulation) {
    List<String> variables = List.copyOf(simulation.variablesOf(Layers.FIELD).keySet());
    List<String> plain =
        simulation.plan().layers().stream()
            .filter(layer -> LayerName.of(layer, variables).variable().isEmpty())
            .toList();
    List<String> classes = simulation.classesOf(Layers.CLASS);
    String text = String.join(", ", plain);
    if (!variables.isEmpty()) {
      String last =
          plain.stream()
              .filter(layer -> !simulation.variablesOf(layer).isEmpty())
              .reduce(Layers.FIELD, (first, next) -> next);
      text += "; for one variable alone, write " + Layers.of(variables.get(0), last);
    }
    return (variables.isEmpty() ? "" : ValueText.row("variables", String.join(", ", variables)))
        + (classes.isEmpty() ? "" : ValueText.row("classes", String.join(", ", classes)))
        + ValueText.row("layers", text);
  }

  private static String section(ModelReport model, Map<?, ?> report) {
    StringBuilder text = new StringBuilder("\n" + model.path() + "\n");
    text.append(ValueText.row("  scheme", scheme(model, report)));
    for (Map.Entry<?, ?> figure : model.entries().entrySet()) {
      String name = figure.getKey().toString();
      if (!SHOWN_APART.contains(name)) {
        text.append(
            ValueText.row("  " + name, ValueText.of(figure.getValue()) + howFound(model, name)));
      }
    }
    ((List<?>) requireNonNull(model.entries().get("notes")))
        .forEach(note -> text.append("  ").append(note).append('\n'));
    return text.toString();
  }

  /** Returns the scheme with its settings if the model has the key, and otherwise just its name. */
  private static @Nullable Object scheme(ModelReport model, Map<?, ?> report) {
    Object settings = report;
    for (String key : (model.path() + ".scheme").split("\\.", -1)) {
      settings = settings instanceof Map<?, ?> map ? map.get(key) : null;
    }
    return settings != null ? settings : model.entries().get("scheme");
  }

  /** Says how an error was found, unless it is 0. */
  private static String howFound(ModelReport model, String figure) {
    return model
        .kind(figure)
        .filter(any -> model.number(figure) > 0)
        .map(
            kind ->
                switch (kind) {
                  case EXACT -> " (exact)";
                  case BOUND -> " (an upper bound)";
                  case PROBES -> " (from probes)";
                })
        .orElse("");
  }
}
