package dev.roughcast.benchmarks.scenarios;

import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import java.util.Arrays;
import java.util.Map;

/**
 * What became of a scenario when it was planned and one sample was drawn.
 *
 * @param detail the warnings, or the message that stopped it
 */
public record Outcome(Verdict verdict, double seconds, String detail) {
  /** The ways in which a scenario can end. */
  public enum Verdict {
    /** It ran with no warning. */
    MET,
    /** It ran, and warned that it misses a default tolerance or limit. */
    MISSED,
    /** It was refused as bad input. */
    REFUSED,
    /** It threw something else, or gave a value that is not finite. */
    CRASHED
  }

  /** Runs a scenario on one thread. */
  public static Outcome of(Roughcast roughcast, Map<String, Object> scenario) {
    long start = System.nanoTime();
    Verdict verdict;
    String detail;
    try {
      Simulation simulation = roughcast.plan(scenario);
      RunResult result = simulation.newRun().threads(1).start();
      boolean finite = Double.isFinite(result.min() + result.max() + result.mean());
      detail = simulation.plan().scheme().type() + " " + String.join("; ", simulation.warnings());
      Verdict ifFinite = simulation.warnings().isEmpty() ? Verdict.MET : Verdict.MISSED;
      verdict = finite ? ifFinite : Verdict.CRASHED;
    } catch (InputException refusal) {
      verdict = Verdict.REFUSED;
      detail = refusal.toString();
    } catch (RuntimeException | OutOfMemoryError crash) {
      verdict = Verdict.CRASHED;
      detail = crash + " " + Arrays.stream(crash.getStackTrace()).limit(4).toList();
    }
    return new Outcome(verdict, (double) (System.nanoTime() - start) / 1e9, detail);
  }
}
