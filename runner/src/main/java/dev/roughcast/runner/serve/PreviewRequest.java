package dev.roughcast.runner.serve;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Simulation;
import dev.roughcast.runner.serve.data.SentData;
import dev.roughcast.runner.serve.keys.ClientKeys;
import dev.roughcast.runner.serve.preview.PreviewGrid;
import dev.roughcast.runner.serve.preview.SampleChart;
import dev.roughcast.runner.serve.preview.ScenarioCode;
import dev.roughcast.runner.serve.reply.Charts;
import dev.roughcast.runner.serve.reply.PlacesReply;
import dev.roughcast.runner.serve.wire.Members;
import dev.roughcast.scenario.report.AccuracyVerdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the explorer asks of one scenario: its picture, the chart beside that, or a file.
 *
 * @param roughcast may read only the files that the request lists
 */
record PreviewRequest(
    Members request, Roughcast roughcast, List<Path> files, KeptPlans plans, Caller caller) {
  /** A layer such as the mean is taken over this many samples, if the scenario has only one. */
  private static final long SUMMARY_SAMPLES = 50;

  /** A page draws this many points in about a second. */
  private static final int MOST_POINTS = 500_000;

  /** More marks than this would hide the map. */
  private static final int MOST_DATA = 20_000;

  static PreviewRequest of(Members request, Roughcast installed, KeptPlans plans, Caller caller) {
    List<Path> files =
        request.list("files").stream().map(file -> Path.of(String.valueOf(file))).toList();
    return new PreviewRequest(request, installed.readingOnly(files), files, plans, caller);
  }

  Map<String, Object> serve() {
    Map<String, Object> whole = request.object("scenario").all();
    Optional<String> file = request.text("file");
    // An explorer that is killed outright cannot remove its folder, which is empty by then.
    file.map(Path::of).map(Path::getParent).ifPresent(folder -> folder.toFile().deleteOnExit());
    PreviewGrid shown =
        file.isPresent()
            ? new PreviewGrid(whole, List.of())
            : PreviewGrid.of(whole, request.flag("thumbnail"), roughcast);
    KeptPlan plan = plan(shown.scenario());
    Simulation simulation = plan.simulation();
    Map<String, String> variables = simulation.variablesOf(Layers.FIELD);
    String layer =
        request
            .text("layer")
            .orElseGet(
                () ->
                    variables.isEmpty()
                        ? simulation.plan().layers().get(0)
                        : variables.keySet().iterator().next());
    long stated = new Members(whole).whole("samples").orElse(1L);
    long samples =
        simulation.plan().layers().contains(layer) ? 1 : stated > 1 ? stated : SUMMARY_SAMPLES;
    Members settings =
        new Members(
            Map.of("seed", SampleRequest.seed(request, new Members(whole)), "samples", samples));
    if (request.flag("chart")) {
      return SampleChart.of(
              roughcast, simulation, whole, settings.whole("seed").orElseThrow(), layer)
          .<Map<String, Object>>map(chart -> Map.of("chart", Charts.sent(chart)))
          .orElse(Map.of());
    }
    if (file.isPresent()) {
      return sample(plan, Map.of("outputs", Map.of(file.get(), layer)), settings);
    }
    // A pattern is shown on top of any other layer that it has.
    Map<String, Object> reply =
        sample(
            plan,
            Map.of(
                "layers",
                Stream.of(layer, Layers.POINTS)
                    .filter(own -> own.equals(layer) || simulation.plan().layers().contains(own))
                    .toList()),
            settings);
    reply.put("layer", layer);
    reply.put("wholePoints", shown.wholePoints());
    reply.put("code", new ScenarioCode(roughcast).of(whole));
    describe(simulation, reply);
    return reply;
  }

  private KeptPlan plan(Map<String, Object> stated) {
    Map<String, Object> scenario = new LinkedHashMap<>(stated);
    scenario.keySet().removeAll(List.of("seed", "samples"));
    ScenarioDigest digest = ScenarioDigest.of(Map.of("scenario", scenario, "files", files));
    return plans
        .find(digest.text())
        .orElseGet(
            () -> {
              plans.makeRoom();
              KeptPlan plan =
                  new KeptPlan(
                      digest,
                      roughcast.plan(scenario, Path.of(""), threads(), caller.begin("planning")),
                      false);
              plans.add(plan);
              return plan;
            });
  }

  private static int threads() {
    return Runtime.getRuntime().availableProcessors();
  }

  private Map<String, Object> sample(KeptPlan plan, Map<String, Object> wanted, Members settings) {
    // Nobody asks for the next sample of a preview, so none is drawn ahead.
    try (plan) {
      return new SampleRequest(
              new Members(wanted),
              settings,
              plan,
              new ClientKeys(roughcast, Path.of("")),
              threads(),
              new Limited(caller))
          .serve();
    }
  }

  private static void describe(Simulation simulation, Map<String, Object> reply) {
    Map<String, Object> report = simulation.explain(1);
    reply.put("places", PlacesReply.of(simulation));
    reply.put("sphere", simulation.axes().sphere().isPresent());
    reply.put("verdict", AccuracyVerdict.of(report, 0).strip());
    reply.put("scheme", simulation.plan().scheme().type());
    reply.put("transform", report.getOrDefault("transform", List.of()));
    reply.put("choices", choices(simulation));
    simulation
        .dataPlaces()
        .filter(places -> places.size() <= MOST_DATA)
        .ifPresent(places -> reply.put("data", PlacesReply.sites(places)));
  }

  /** Returns the layers that are one map each. */
  private static List<String> choices(Simulation simulation) {
    List<String> all = new ArrayList<>(simulation.plan().layers());
    if (!all.contains(Layers.POINTS)) {
      all.addAll(simulation.classesOf(Layers.FIELD).isEmpty() ? List.of("mean", "sd") : List.of());
      all.addAll(all.contains(Layers.CLASS) ? List.of("likeliest", "probability") : List.of());
    }
    return all.stream()
        .flatMap(
            layer ->
                simulation.variablesOf(layer).isEmpty()
                    ? Stream.of(layer)
                    : simulation.variablesOf(layer).values().stream())
        .distinct()
        .toList();
  }

  /** Passes samples on, unless one has too many points. */
  private record Limited(Caller caller) implements Caller {
    @Override
    public void send(Map<String, Object> values) {
      Members columns =
          new Members(values)
              .object("layers")
              .object(Layers.POINTS)
              .object(SentData.TABLE)
              .object("columns");
      if (columns.find("x").isPresent() && columns.array("x").size() > MOST_POINTS) {
        throw InputException.at(
            "model",
            "gives "
                + columns.array("x").size()
                + " points, and the page shows at most "
                + MOST_POINTS
                + "; use a smaller window");
      }
      caller.send(values);
    }

    @Override
    public void progress(String activity, long done, long total) {
      caller.progress(activity, done, total);
    }
  }
}
