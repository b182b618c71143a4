package dev.roughcast.runner.serve;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.engine.Run;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import dev.roughcast.runner.invocation.EstimatorChoice;
import dev.roughcast.runner.serve.keys.ClientKeys;
import dev.roughcast.runner.serve.reply.PlacesReply;
import dev.roughcast.runner.serve.reply.SampleStream;
import dev.roughcast.runner.serve.wire.Members;
import dev.roughcast.runner.serve.wire.RawArray;
import dev.roughcast.scenario.file.YamlWriter;
import dev.roughcast.support.json.Json;
import dev.roughcast.support.plan.LayerName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The request {@code sample}, once its plan has been found.
 *
 * @param settings the scenario's {@code seed} and {@code samples}, which are no part of a plan
 */
record SampleRequest(
    Members request, Members settings, KeptPlan plan, ClientKeys keys, int threads, Caller caller) {
  /**
   * A drawn seed stays below this, so that R and JavaScript, whose numbers are doubles, keep it.
   */
  private static final long RANDOM_SEEDS = 1L << 48;

  /**
   * Returns the seed of a request: the stated one, the one that the client offers in its place, or
   * a random one.
   */
  static long seed(Members request, Members settings) {
    return settings
        .whole("seed")
        .or(() -> request.whole("fallbackSeed"))
        .orElseGet(() -> new SplittableRandom().nextLong(RANDOM_SEEDS));
  }

  /**
   * Sends the samples, and returns the reply, with the warnings of the plan and then those of the
   * samples.
   */
  Map<String, Object> serve() {
    Simulation simulation = plan.simulation();
    long seed = seed(request, settings);
    long first = request.whole("first").orElse(0L);
    long samples = settings.whole("samples").orElse(1L);
    Map<String, Object> outputs = request.object("outputs").all();
    List<String> layers = layers(outputs.isEmpty());
    List<String> sent = layers.stream().flatMap(this::parts).distinct().toList();
    List<String> ofEach = sent.stream().filter(simulation.plan().layers()::contains).toList();
    Run run = simulation.newRun().seed(seed).from(first).samples(samples).threads(threads);
    layers.forEach(run::compute);
    SampleStream stream =
        new SampleStream(simulation, ofEach, samples, plan.single(), caller::send);
    Map<String, Object> reply =
        new LinkedHashMap<>(Map.of("plan", plan.name(), "seed", seed, "samples", samples));
    List<String> warnings = new ArrayList<>(krigingWarnings(layers));
    Run.Progress progress = caller.begin("simulating");
    // A run gives each thread a pair of samples. With fewer, the kept workspace is the quicker way.
    if (samples < 2L * threads
        && outputs.isEmpty()
        && ofEach.size() == sent.size()
        && !request.flag("record")) {
      Lookahead draws = plan.draws(seed, Set.copyOf(sent), threads);
      for (long done = 0; done < samples; done++) {
        stream.add(draws.draw(first + done));
        progress.show(done + 1, samples);
      }
      warnings.addAll(simulation.warnings());
      warnings.addAll(draws.warnings());
    } else {
      plan.close();
      if (!ofEach.isEmpty()) {
        run.onSample((index, sample) -> stream.add(sample));
      }
      write(run, outputs);
      RunResult result = run.onProgress(progress).start();
      reply.put(
          "summaries", summaries(result, sent.stream().filter(layer -> !ofEach.contains(layer))));
      warnings.addAll(result.warnings());
      if (request.flag("record")) {
        reply.put("record", Json.of(result.runRecord()));
      }
    }
    reply.put("layers", layers);
    reply.putAll(names(layers));
    reply.put("warnings", warnings);
    return reply;
  }

  /** Returns the layers of each variable that a plain layer stands for, or else itself. */
  private Stream<String> parts(String layer) {
    Map<String, String> parts = plan.simulation().variablesOf(layer);
    return parts.isEmpty() ? Stream.of(layer) : parts.values().stream();
  }

  /** Returns the names of the variables and of the classes, for the layers that have some. */
  private Map<String, Object> names(List<String> layers) {
    Map<String, Object> variables = new LinkedHashMap<>();
    Map<String, Object> classes = new LinkedHashMap<>();
    for (String layer : layers) {
      variables.put(layer, plan.simulation().variablesOf(layer));
      classes.put(layer, plan.simulation().classesOf(layer));
    }
    variables.values().removeIf(Map.of()::equals);
    classes.values().removeIf(List.of()::equals);
    return Map.of("variables", variables, "classes", classes);
  }

  private List<String> layers(boolean nothingWritten) {
    List<String> known = plan.simulation().plan().layers();
    List<String> layers =
        request.list("layers").stream()
            .map(layer -> layer(String.valueOf(layer)))
            .distinct()
            .toList();
    if (layers.contains("kriging-mean") && !known.contains("kriging-mean") && !conditioned()) {
      throw new InputException(
          "kriging needs data, and this model has none; give them as the condition");
    }
    return layers.isEmpty() && nothingWritten ? known.subList(0, 1) : layers;
  }

  private boolean conditioned() {
    return EstimatorChoice.partOf(plan.simulation().explain(1), "condition").isPresent();
  }

  /** The names of variables and of classes are the user's own, and keep their underscores. */
  private String layer(String name) {
    Simulation simulation = plan.simulation();
    if (simulation.plan().layers().contains(name) || name.startsWith(LayerName.PROBABILITY)) {
      return name;
    }
    LayerName parts =
        LayerName.of(name, List.copyOf(simulation.variablesOf(Layers.FIELD).keySet()));
    String plain = ClientKeys.key(parts.plain());
    return parts.variable().map(variable -> Layers.of(variable, plain)).orElse(plain);
  }

  /** The command line says this in its summary, which a program does not see. */
  private List<String> krigingWarnings(List<String> layers) {
    return layers.stream().anyMatch(layer -> LayerName.of(layer).kriged())
            && plan.simulation().explain(1).get("krigingScale") instanceof String scale
        ? List.of(
            "the kriging maps are those of the "
                + scale
                + ", and are not in the data's units; for a map in those, take the layer mean of"
                + " many samples")
        : List.of();
  }

  /** As on the command line, a run record goes beside the first file. */
  private void write(Run run, Map<String, Object> layerByFile) {
    layerByFile.forEach(
        (file, layer) ->
            run.output(
                layer.equals("")
                    ? plan.simulation().plan().layers().get(0)
                    : layer(layer.toString()),
                keys.path(file)));
    layerByFile.keySet().stream()
        .findFirst()
        .map(keys::path)
        .map(YamlWriter::runRecordBeside)
        .ifPresent(
            path -> run.report(path, result -> YamlWriter.runRecord(result.runRecord(), path)));
  }

  private Map<String, Object> summaries(RunResult result, Stream<String> layers) {
    Map<String, Object> summaries = new LinkedHashMap<>();
    layers.forEach(
        layer ->
            summaries.put(
                layer,
                new RawArray(
                    PlacesReply.shape(plan.simulation()), result.layer(layer), plan.single())));
    return summaries;
  }
}
