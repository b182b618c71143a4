package dev.roughcast.runner.serve;

import com.google.common.base.Throwables;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Simulation;
import dev.roughcast.runner.serve.keys.ClientKeys;
import dev.roughcast.runner.serve.keys.ClientScenario;
import dev.roughcast.runner.serve.keys.ClientWording;
import dev.roughcast.runner.serve.keys.Declarations;
import dev.roughcast.runner.serve.reply.Charts;
import dev.roughcast.runner.serve.reply.EstimateReply;
import dev.roughcast.runner.serve.reply.PlacesReply;
import dev.roughcast.runner.serve.wire.Members;
import dev.roughcast.scenario.report.PlanExplanation;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;

/**
 * Answers the requests of docs/protocol.md, one at a time, however they arrive. Not thread-safe.
 */
public final class Service {
  /** The version of the protocol. It changes only if an older client could not go on working. */
  public static final int PROTOCOL = 1;

  private static final List<String> OPERATIONS =
      List.of("catalogue", "plan", "sample", "estimate", "draw", "release", "status");

  private final Roughcast roughcast;
  private final ClientWording wording;
  private final KeptPlans plans;
  private final boolean previews;

  /**
   * The refusal of a plan's name that is not kept, which a client answers by sending the scenario.
   */
  static final class PlanNotKept extends InputException {
    private static final long serialVersionUID = 1L;

    PlanNotKept() {
      super("that plan is no longer kept; send its scenario again");
    }
  }

  /** Serves an installation, and keeps plans of so many bytes in all. */
  public Service(Roughcast roughcast, long planBytes) {
    this(roughcast, planBytes, false);
  }

  private Service(Roughcast roughcast, long planBytes, boolean previews) {
    this.roughcast = roughcast;
    this.previews = previews;
    wording = previews ? new ClientWording() : new ClientWording(roughcast);
    plans = new KeptPlans(planBytes);
  }

  /**
   * Serves the explorer, whose keys are spelt as in a scenario file. It also has the operation
   * {@code preview}, which is no part of the protocol.
   */
  public static Service forExplorer(Roughcast roughcast, long planBytes) {
    return new Service(roughcast, planBytes, true);
  }

  /** Returns what a client is told before its first request. */
  Map<String, Object> greeting() {
    return Map.of(
        "protocol",
        PROTOCOL,
        "release",
        Roughcast.release(),
        "pid",
        ProcessHandle.current().pid(),
        "warnings",
        roughcast.warnings());
  }

  /** Does what a request asks, and returns its result. */
  public Map<String, Object> serve(Members request, Caller caller) {
    String operation = request.text("op").orElse("");
    ClientKeys keys =
        new ClientKeys(
            roughcast,
            new ClientKeys(roughcast, Path.of("")).path(request.text("folder").orElse("")));
    try {
      if (previews && operation.equals("preview")) {
        return PreviewRequest.of(request, roughcast, plans, caller).serve();
      }
      return switch (operation) {
        case "catalogue" -> new Declarations(roughcast, wording).all();
        case "plan" -> plan(request, keys, caller);
        case "sample" -> sample(request, keys, caller);
        case "estimate" -> {
          plans.makeRoom();
          yield EstimateReply.of(new EstimateRequest(request, keys, caller).serve(), wording);
        }
        case "draw" -> draw(request, keys);
        case "release" -> {
          request.text("plan").ifPresentOrElse(plans::drop, plans::clear);
          yield Map.of();
        }
        case "status" -> status();
        default -> throw new InputException(Spelling.unknown("op", operation, OPERATIONS, "Known"));
      };
    } catch (OutOfMemoryError e) {
      plans.clear();
      throw new InputException(
              "out of memory; use fewer grid points, threads or layers, or give Java a larger heap"
                  + " (JAVA_OPTS=-Xmx...)")
          .because(InputException.Reason.MEMORY);
    } finally {
      plans.trim(1);
    }
  }

  private Map<String, Object> plan(Members request, ClientKeys keys, Caller caller) {
    Map<String, Object> scenario = new ClientScenario(keys).of(request.object("scenario").all());
    Members settings = takeSettings(scenario);
    long seed = SampleRequest.seed(request, settings);
    KeptPlan plan = planOf(scenario, request, keys, caller);
    Simulation simulation = plan.simulation().withSamples(settings.whole("samples").orElse(1L));
    Map<String, Object> report = simulation.explain(threads(request));
    return Map.of(
        "plan",
        plan.name(),
        "seed",
        seed,
        "seeded",
        settings.find("seed").isPresent(),
        "samples",
        simulation.samples(),
        "report",
        report,
        "text",
        wording.of(PlanExplanation.of(simulation, report)),
        "warnings",
        wording.of(simulation.warnings()));
  }

  private Map<String, Object> sample(Members request, ClientKeys keys, Caller caller) {
    Map<String, Object> scenario = new ClientScenario(keys).of(request.object("scenario").all());
    Members settings = takeSettings(scenario);
    Optional<String> name = request.text("plan");
    KeptPlan plan =
        name.isPresent()
            ? plans.find(name.get()).orElseThrow(PlanNotKept::new)
            : planOf(scenario, request, keys, caller);
    Map<String, Object> reply;
    boolean finished = false;
    try {
      reply = new SampleRequest(request, settings, plan, keys, threads(request), caller).serve();
      finished = true;
    } finally {
      if (!finished) {
        plan.close(); // a draw that was broken off may have left half a sample in the workspace
      }
    }
    reply.put(
        "warnings",
        new Members(reply)
            .list("warnings").stream()
                .map(warning -> wording.of(String.valueOf(warning)))
                .toList());
    if (request.flag("places")) {
      reply.put("places", PlacesReply.of(plan.simulation()));
    }
    return reply;
  }

  /** Removes the keys that do not change a plan, so that one plan serves every seed. */
  private static Members takeSettings(Map<String, Object> scenario) {
    Map<String, Object> settings = new HashMap<>(scenario);
    settings.keySet().retainAll(Set.of("seed", "samples"));
    scenario.keySet().removeAll(settings.keySet());
    return new Members(settings);
  }

  private KeptPlan planOf(
      Map<String, Object> scenario, Members request, ClientKeys keys, Caller caller) {
    ScenarioDigest digest = ScenarioDigest.of(scenario);
    return plans
        .find(digest.text())
        .filter(any -> !digest.namesFiles())
        .orElseGet(
            () -> {
              plans.makeRoom();
              KeptPlan plan =
                  new KeptPlan(
                      digest,
                      roughcast.plan(
                          scenario, keys.folder(), threads(request), caller.begin("planning")),
                      "float32".equals(scenario.get("precision")));
              plans.add(plan);
              return plan;
            });
  }

  private static int threads(Members request) {
    return request
        .whole("threads")
        .map(count -> (int) Math.max(Integer.MIN_VALUE, Math.min(count, Integer.MAX_VALUE)))
        .orElse(Runtime.getRuntime().availableProcessors());
  }

  private Map<String, Object> draw(Members request, ClientKeys keys) {
    Path file = keys.path(request.text("file").orElseThrow(() -> Members.missing("file")));
    try {
      roughcast
          .create(Format.KIND, Spec.of("png"), 2)
          .draw(file, Charts.read(request.object("chart")));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + FileProblems.reason(e), e);
    }
    return Map.of();
  }

  private Map<String, Object> status() {
    System.gc(); // so that the figure is of what is held, and not of what has yet to be freed
    Runtime runtime = Runtime.getRuntime();
    return Map.of(
        "plans",
        plans.count(),
        "planBytes",
        plans.bytes(),
        "heapBytes",
        runtime.totalMemory() - runtime.freeMemory(),
        "threads",
        Thread.activeCount());
  }

  /** Returns a failure as a reply has it. */
  public Map<String, Object> failure(Throwable thrown) {
    if (thrown instanceof InputException refusal) {
      String reason = refusal instanceof PlanNotKept ? "PLAN_NOT_KEPT" : refusal.reason().name();
      String argument = wording.path(refusal.key());
      return Map.of(
          "reason",
          reason.toLowerCase(Locale.ROOT).replace('_', '-'),
          "argument",
          argument,
          "message",
          wording.of(String.valueOf(refusal.withKey(argument).getMessage())));
    }
    if (thrown instanceof CancellationException || thrown instanceof UncheckedIOException) {
      return Map.of(
          "reason",
          thrown instanceof CancellationException ? "cancelled" : "io",
          "argument",
          "",
          "message",
          wording.of(String.valueOf(thrown.getMessage())));
    }
    return Map.of(
        "reason",
        "fault",
        "argument",
        "",
        "message",
        "a fault in Roughcast or in a plugin:\n" + Throwables.getStackTraceAsString(thrown));
  }
}
