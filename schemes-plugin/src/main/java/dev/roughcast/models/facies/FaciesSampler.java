package dev.roughcast.models.facies;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.truncation.TruncationRule;
import dev.roughcast.support.plan.Lazy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One thread's workspace, in which latent values become classes, and classes properties. */
final class FaciesSampler {
  private static final String LATENT = "latent-";

  private final TruncationRule rule;
  private final List<ClassProperty> properties;
  private final Optional<LatentData> data;
  private final Sampling sampling;
  private final List<Sampler> latent;
  private final Map<Integer, Sampler> propertySamplers = new HashMap<>();
  private final double[][] standard;
  private final double[] classes;
  private final double[] values;

  /**
   * The parts of one sample.
   *
   * @param properties those that have been drawn, which is only when the field is read
   */
  record Draw(long index, List<Sample> latent, Map<Integer, Sample> properties) {}

  FaciesSampler(
      TruncationRule rule,
      FaciesPlanner.PartPlans parts,
      List<ClassProperty> properties,
      Optional<LatentData> data,
      int places,
      Sampling sampling) {
    this.rule = rule;
    this.properties = properties;
    this.data = data;
    this.sampling = sampling;
    latent =
        IntStream.range(0, rule.fields())
            .mapToObj(n -> parts.latent().get(n).sampler(sampling.nested("latent field " + n)))
            .toList();
    parts
        .properties()
        .forEach(
            (own, plan) ->
                propertySamplers.put(own, plan.sampler(sampling.nested("property " + own))));
    standard = new double[rule.fields()][places];
    classes = new double[places];
    values = properties.isEmpty() ? classes : new double[places];
  }

  /** Returns the layers of a model with so many latent fields. */
  static List<String> layers(int fields) {
    return Stream.concat(
            Stream.of(Layers.FIELD, Layers.CLASS),
            IntStream.range(0, fields).mapToObj(n -> LATENT + n))
        .toList();
  }

  Draw draw(long index) {
    return new Draw(index, latent.stream().map(own -> own.draw(index)).toList(), new HashMap<>());
  }

  /**
   * Cuts a draw into classes.
   *
   * @param part takes from a whole sample the values of the places that are cut
   */
  Sample cut(Draw drawn, FaciesPlanner.Cutting cutting, UnaryOperator<Sample> part) {
    for (int n = 0; n < standard.length; n++) {
      cutting.scales().get(n).standardise(part.apply(drawn.latent.get(n)).field(), standard[n]);
    }
    double[] thresholds = cutting.thresholds().values();
    int stride = cutting.thresholds().stride();
    for (int i = 0; i < classes.length; i++) {
      classes[i] = rule.classify(standard, i, thresholds, i * stride);
    }
    data.ifPresent(own -> own.honour(standard, classes, sampling));
    Lazy<double[]> field = new Lazy<>();
    return layer ->
        switch (layer) {
          case Layers.CLASS -> classes;
          case Layers.FIELD -> field.get(() -> filled(drawn, cutting, part));
          default -> standard[Integer.parseInt(layer.substring(LATENT.length()))];
        };
  }

  private double[] filled(Draw drawn, FaciesPlanner.Cutting cutting, UnaryOperator<Sample> part) {
    for (int own = 0; own < properties.size(); own++) {
      Sampler sampler = propertySamplers.get(own);
      if (sampler == null) {
        try {
          properties.get(own).fill(own, classes, cutting.places(), cutting.time(), values);
        } catch (InputException refusal) {
          throw refusal.under("model");
        }
        continue;
      }
      double[] within =
          part.apply(drawn.properties.computeIfAbsent(own, any -> sampler.draw(drawn.index)))
              .field();
      for (int i = 0; i < values.length; i++) {
        if (classes[i] == own) {
          values[i] = within[i];
        }
      }
    }
    return values;
  }
}
