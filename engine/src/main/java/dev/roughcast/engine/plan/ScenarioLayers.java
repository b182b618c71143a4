package dev.roughcast.engine.plan;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.support.plan.LayerName;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The layers that can be asked of a scenario: those of each sample and those across the samples,
 * with what each means for several variables and for classes.
 *
 * @param ofEach the plan's layers
 * @param vector whether the variables are a vector's components
 * @param categorical whether the field is the classes
 * @param types the names of the types of a pattern's points
 */
public record ScenarioLayers(
    List<String> ofEach,
    List<String> variables,
    boolean vector,
    List<String> classes,
    boolean categorical,
    List<String> types) {
  /** The layers across samples that every field has, as a message lists them. */
  private static final List<String> SUMMARIES = List.of("mean", "sd", LayerName.ABOVE + "T");

  /** The layers that are vectors if the field is. Variances and shares have no direction. */
  private static final Set<String> DIRECTED = Set.of(Layers.FIELD, "mean", "kriging-mean");

  private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

  static ScenarioLayers of(Model model, Plan plan) {
    boolean field = !plan.layers().contains(Layers.POINTS);
    return new ScenarioLayers(
        plan.layers(),
        field ? model.variables() : List.of(),
        model.vector(),
        field && plan.layers().contains(Layers.CLASS) ? model.classes() : List.of(),
        model.categorical(),
        field ? List.of() : model.classes());
  }

  /** Takes a layer's name apart. */
  public LayerName name(String layer) {
    return LayerName.of(layer, variables);
  }

  /** Returns the layers across samples, as a message lists them. */
  public List<String> across() {
    return classes.isEmpty()
        ? SUMMARIES
        : Stream.concat(
                SUMMARIES.stream(),
                Stream.of(
                    LayerName.PROBABILITIES, LayerName.PROBABILITY + "NAME", LayerName.LIKELIEST))
            .toList();
  }

  /**
   * Returns whether a layer is one across the samples.
   *
   * @throws InputException if it is, but its threshold is no number or its class is unknown
   */
  public boolean isAcross(String layer) {
    if (ofEach.contains(layer)) {
      return false;
    }
    String plain = name(layer).plain();
    if (plain.startsWith(LayerName.ABOVE) && !plain.matches(LayerName.ABOVE + NUMBER)) {
      throw new InputException(
          "the layer "
              + UserText.quote(layer)
              + " needs a number after the colon, as in above:1.5");
    }
    if (countsClasses(layer) && layer.startsWith(LayerName.PROBABILITY)) {
      String wanted = layer.substring(LayerName.PROBABILITY.length());
      if (!classes.contains(wanted)) {
        throw new InputException(Spelling.unknown("class", wanted, classes, "This model has"));
      }
    }
    return countsClasses(layer)
        || plain.equals("mean")
        || plain.equals("sd")
        || plain.startsWith(LayerName.ABOVE);
  }

  /** Returns whether a layer across samples is made from their classes. */
  public boolean countsClasses(String layer) {
    return !classes.isEmpty()
        && (layer.equals(LayerName.LIKELIEST)
            || layer.equals(LayerName.PROBABILITIES)
            || layer.startsWith(LayerName.PROBABILITY));
  }

  /** Returns the layer of each sample that a layer across samples is made from. */
  public String source(String layer) {
    return countsClasses(layer) ? Layers.CLASS : name(layer).variable().orElse(Layers.FIELD);
  }

  /**
   * Returns the layers that a plain one stands for, by variable or by class; none if it is one by
   * itself.
   */
  public Map<String, String> parts(String layer) {
    Map<String, String> parts = new LinkedHashMap<>();
    if (countsClasses(layer)) {
      if (layer.equals(LayerName.PROBABILITIES)) {
        classes.forEach(name -> parts.put(name, LayerName.PROBABILITY + name));
      }
    } else if (name(layer).variable().isEmpty()) {
      for (String variable : variables) {
        if (isAcross(layer) || ofEach.contains(Layers.of(variable, layer))) {
          parts.put(variable, Layers.of(variable, layer));
        }
      }
    }
    return Collections.unmodifiableMap(parts);
  }

  /** Returns a layer's parts, or else itself. */
  public List<String> expanded(String layer) {
    Map<String, String> parts = parts(layer);
    return parts.isEmpty() ? List.of(layer) : List.copyOf(parts.values());
  }

  /** Returns whether a layer's parts are the components of a vector. */
  public boolean isVector(String layer) {
    return vector && DIRECTED.contains(layer) && parts(layer).size() == variables.size();
  }

  /** Returns the names that a layer's values stand for, if they are classes. */
  public List<String> classesOf(String layer) {
    if (layer.equals(Layers.POINTS)) {
      return types;
    }
    boolean ownField = layer.equals(Layers.FIELD) && categorical;
    return ownField || layer.equals(Layers.CLASS) || layer.equals(LayerName.LIKELIEST)
        ? classes
        : List.of();
  }

  /** Returns the refusal of a name that is no layer. */
  public InputException unknown(String layer) {
    if (ofEach.contains(Layers.POINTS)) {
      return new InputException(Spelling.unknown("layer", layer, ofEach, "This model has"));
    }
    Stream<String> ofVariables =
        variables.stream().flatMap(own -> SUMMARIES.stream().map(plain -> Layers.of(own, plain)));
    return new InputException(
        Spelling.unknown(
            "layer",
            layer,
            Stream.of(ofEach.stream(), across().stream(), ofVariables).flatMap(all -> all).toList(),
            "This model has"));
  }
}
