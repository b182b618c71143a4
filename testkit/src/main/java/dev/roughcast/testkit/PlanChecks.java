package dev.roughcast.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What every plan must do, whichever provider made it. */
final class PlanChecks {
  private static final long SEED = 7;

  private PlanChecks() {}

  /** Returns a small grid with unequal axes, from 0 with a step of about 0.1. */
  static Grid grid(int dimension) {
    int[] points =
        List.of(new int[] {40}, new int[] {11, 18}, new int[] {5, 4, 6}).get(dimension - 1);
    return Grid.spaced(
        new double[dimension], Arrays.copyOf(new double[] {0.1, 0.08, 0.12}, dimension), points);
  }

  private static List<List<double[]>> run(Simulation simulation, int samples, int threads) {
    List<List<double[]>> all = new ArrayList<>();
    List<String> layers = simulation.plan().layers();
    simulation
        .newRun()
        .seed(SEED)
        .samples(samples)
        .threads(threads)
        .onSample(
            (index, sample) ->
                all.add(layers.stream().map(name -> sample.layer(name).clone()).toList()))
        .start();
    return all;
  }

  /** Bytes depend on the seed and the index, and not on threads, counts, order or other layers. */
  static void assertReproducible(Simulation simulation, String what) {
    List<List<double[]>> reference = run(simulation, 6, 1);
    for (int[] samplesAndThreads : new int[][] {{5, 3}, {1, 4}, {3, 4}}) {
      int samples = samplesAndThreads[0];
      int threads = samplesAndThreads[1];
      List<List<double[]>> other = run(simulation, samples, threads);
      for (int index = 0; index < samples; index++) {
        assertArrayEquals(
            reference.get(index).toArray(),
            other.get(index).toArray(),
            what + ": sample " + index + " of " + samples + " on " + threads + " threads");
      }
    }
    List<String> layers = simulation.plan().layers();
    for (int layer = 0; layer < layers.size(); layer++) {
      Sampler sampler = simulation.sampler(SEED);
      for (int index : new int[] {5, 0, 3, 2}) {
        double[] values = sampler.draw(index).layer(layers.get(layer));
        String which = what + ": " + layers.get(layer) + " of sample " + index + " alone";
        assertEquals(simulation.domain().size(), values.length, which);
        assertArrayEquals(reference.get(index).get(layer), values, which);
        assertTrue(Arrays.stream(values).allMatch(Double::isFinite), which + " is not finite");
      }
    }
  }

  /** The run record gives the same bytes, and another seed gives others. */
  static void assertRecordReproduces(Roughcast roughcast, Simulation simulation, String what) {
    Simulation again = roughcast.plan(simulation.newRun().seed(SEED).start().runRecord());
    double[] field = simulation.sampler(SEED).draw(0).field();
    assertArrayEquals(field, again.sampler(SEED).draw(0).field(), what + ": from its run record");
    assertFalse(
        Arrays.equals(field, again.sampler(SEED + 1).draw(0).field()), what + " ignores the seed");
  }

  /** Paired samples are uncorrelated, and the variance is the reported one, to about 16%. */
  static void assertReportedVariance(Simulation simulation, String what) {
    int pairs = 1000;
    double[] differences = new double[pairs];
    double[] products = new double[pairs];
    Sampler sampler = simulation.sampler(SEED);
    int place =
        simulation.plan().accuracy().figures().get(Accuracy.VARIANCE_INDEX) instanceof Number index
            ? index.intValue()
            : (int) (simulation.domain().size() / 3);
    double[] values = new double[2 * pairs];
    Arrays.setAll(values, index -> sampler.draw(index).field()[place]);
    double mean = Arrays.stream(values).average().orElseThrow();
    for (int pair = 0; pair < pairs; pair++) {
      double a = values[2 * pair] - mean;
      double b = values[2 * pair + 1] - mean;
      differences[pair] = (a * a + b * b) / 2;
      products[pair] = a * b;
    }
    Statistics.assertMean(0, products, what + ": the covariance of samples 2m and 2m + 1");
    if (simulation.plan().accuracy().figures().get(Accuracy.SIMULATED_VARIANCE)
        instanceof Double variance) {
      Statistics.assertMean(variance, differences, what + ": the simulated variance");
    }
  }
}
