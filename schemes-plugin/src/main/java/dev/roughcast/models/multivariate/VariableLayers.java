package dev.roughcast.models.multivariate;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.kernel.JointCovariance;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.schemes.gaussian.conditioning.Conditioning;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.Reports;
import dev.roughcast.support.plan.StepwiseSample;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Turns a plan of standardised variables, one after another in each layer, into one with a layer
 * for each variable, in its own unit and with its mean.
 *
 * @param space the places of one variable, at one time
 */
record VariableLayers(Plan stacked, Variables variables, JointCovariance joint, Domain space) {
  private record Source(String layer, int variable) {}

  private Map<String, Source> sources() {
    Map<String, Source> sources = new LinkedHashMap<>();
    for (String layer : stacked.layers()) {
      sources.put(layer, new Source(layer, 0));
      for (int variable = 0; variable < joint.names().size(); variable++) {
        sources.put(Layers.of(joint.names().get(variable), layer), new Source(layer, variable));
      }
    }
    return sources;
  }

  Plan plan() {
    double[][] means =
        IntStream.range(0, variables.means().size())
            .mapToObj(own -> variables.mean(own).on(space))
            .toArray(double[][]::new);
    return plan(
        sampling -> {
          Sampler sampler = stacked.sampler(sampling);
          Splitter splitter = new Splitter();
          return index -> splitter.split(sampler.draw(index), variable -> means[variable]);
        });
  }

  /** The same, for a plan whose samples are read step by step. */
  Plan planThroughTime(TimeAxis time, Context context) {
    int places = (int) space.size();
    return plan(
        sampling -> {
          Sampler sampler = stacked.sampler(sampling);
          Splitter splitter = new Splitter();
          double[] mean = new double[variables.means().isEmpty() ? 0 : places];
          return index -> {
            Sample whole = sampler.draw(index);
            return new StepwiseSample(
                step ->
                    splitter.split(
                        whole.step(step, places * joint.names().size()),
                        variable ->
                            InputException.within(
                                "model",
                                () ->
                                    variables
                                        .mean(variable)
                                        .fill(space, OptionalDouble.of(time.at(step)), mean))),
                time.points(),
                places,
                context);
          };
        });
  }

  private Plan plan(Function<Sampling, Sampler> samplers) {
    long bytes = 8 * space.size() * joint.names().size();
    return new BasicPlan(
            stacked.scheme(),
            report(),
            stacked
                .memory()
                .plus(
                    new Memory(
                        variables.means().isEmpty() ? 0 : bytes, bytes * stacked.layers().size())),
            samplers)
        .withLayers(List.copyOf(sources().keySet()));
  }

  /**
   * Leaves out the one variance that the schemes state, which is that of standardised variables.
   */
  private Accuracy report() {
    return Reports.without(
            stacked.accuracy(),
            Set.of(Accuracy.MODEL_VARIANCE, Accuracy.SIMULATED_VARIANCE, Accuracy.VARIANCE_INDEX))
        .with("variables", joint.names())
        .with(
            "modelVariances",
            IntStream.range(0, joint.names().size())
                .mapToObj(own -> Math.pow(joint.deviation(own), 2))
                .toList())
        .note(
            "maxCovarianceError covers each pair of variables, as a share of the product of their"
                + " standard deviations.");
  }

  /** One sampler's arrays, each of which is filled when its layer is first read. */
  private final class Splitter {
    private final Map<String, Source> sources = sources();
    private final Map<Source, double[]> arrays = new HashMap<>();

    Sample split(Sample drawn, IntFunction<double[]> means) {
      Map<String, double[]> read = new HashMap<>();
      Map<Source, double[]> filled = new HashMap<>();
      return layer ->
          filled.computeIfAbsent(
              requireNonNull(sources.get(layer), layer),
              source -> fill(source, read.computeIfAbsent(source.layer, drawn::layer), means));
    }

    private double[] fill(Source source, double[] all, IntFunction<double[]> means) {
      double[] values = arrays.computeIfAbsent(source, any -> new double[(int) space.size()]);
      boolean variance = source.layer.equals(Conditioning.VARIANCE);
      double factor = Math.pow(joint.deviation(source.variable), variance ? 2 : 1);
      int from = source.variable * values.length;
      for (int i = 0; i < values.length; i++) {
        values[i] = factor * all[from + i];
      }
      if (!variance && !variables.means().isEmpty()) {
        Vectors.addScaled(values, means.apply(source.variable), 1, values.length);
      }
      return values;
    }
  }
}
