package dev.roughcast.benchmarks.scenarios;

import dev.roughcast.engine.Roughcast;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Runs many sensible scenarios, prints each that goes wrong or is slow, and counts how they end.
 * The arguments are the number of scenarios and the first seed.
 */
public final class ScenarioSurvey {
  /** A small job that takes longer than this counts as hanging. */
  private static final double HANGING = 30;

  /** One that takes longer than this is listed. */
  private static final double SLOW = 10;

  private ScenarioSurvey() {}

  /** Runs the survey. */
  public static void main(String[] arguments) throws IOException {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1000;
    long first = arguments.length > 1 ? Long.parseLong(arguments[1]) : 0;
    Roughcast roughcast = Roughcast.load();
    Path folder = Files.createTempDirectory("survey");
    List<Outcome> outcomes = new ArrayList<>();
    for (long seed = first; seed < first + count; seed++) {
      Map<String, Object> scenario = SensibleScenarios.of(seed, folder);
      Outcome outcome = Outcome.of(roughcast, scenario);
      outcomes.add(outcome);
      if (outcome.verdict() != Outcome.Verdict.MET || outcome.seconds() > SLOW || count == 1) {
        System.out.printf(
            "seed %d: %s in %.1f s: %s%n  %s%n",
            seed, outcome.verdict(), outcome.seconds(), outcome.detail(), new TreeMap<>(scenario));
      }
    }
    for (Outcome.Verdict verdict : Outcome.Verdict.values()) {
      System.out.printf(
          "%s %d%n",
          verdict, outcomes.stream().filter(outcome -> outcome.verdict() == verdict).count());
    }
    double[] seconds = outcomes.stream().mapToDouble(Outcome::seconds).sorted().toArray();
    System.out.printf(
        "over %.0f s: %d; median %.2f s, 99%% within %.1f s, slowest %.1f s%n",
        HANGING,
        Arrays.stream(seconds).filter(time -> time > HANGING).count(),
        seconds[count / 2],
        seconds[count * 99 / 100],
        seconds[count - 1]);
  }
}
