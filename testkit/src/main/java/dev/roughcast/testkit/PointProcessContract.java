package dev.roughcast.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.PointProcess;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The contract of a point process. Keep the examples small: each is drawn 1,000 times. */
public abstract class PointProcessContract extends ProviderContract<Model> {
  private static final long SEED = 7;

  /** Prepares the checks. They need an installed window called {@code box}. */
  protected PointProcessContract(Spec... examples) {
    super(Model.KIND, examples);
  }

  /** Returns the window; by default a box from 0 with sides 1, 0.8 and 0.6. */
  protected Spec window(int dimension) {
    return Spec.of("box")
        .with("min", new double[dimension])
        .with("max", Arrays.copyOf(new double[] {1, 0.8, 0.6}, dimension));
  }

  private Simulation simulation(Case<Model> example) {
    return roughcast().plan(Map.of("model", example.spec(), "window", window(example.dimension())));
  }

  private static double[][] columns(Points points) {
    return Stream.concat(Arrays.stream(points.axes()), Arrays.stream(points.marks()))
        .map(column -> Arrays.copyOf(column, points.count()))
        .toArray(double[][]::new);
  }

  /** A pattern depends on the seed and its index, and not on threads, order or the layers read. */
  @Test
  public void dependsOnSeedAndIndexAlone() {
    for (Case<Model> example : cases()) {
      Simulation simulation = simulation(example);
      List<double[][]> patterns = new ArrayList<>();
      RunResult result =
          simulation
              .newRun()
              .seed(SEED)
              .samples(5)
              .threads(3)
              .onSample(
                  (index, sample) -> {
                    assertLayersFillThePixels(simulation.plan(), sample);
                    patterns.add(columns(sample.points()));
                  })
              .start();
      Sampler again = roughcast().plan(result.runRecord()).sampler(SEED);
      for (int index : new int[] {3, 0, 4}) {
        assertArrayEquals(
            patterns.get(index),
            columns(again.draw(index).points()),
            example + ": sample " + index + " from its run record");
      }
      assertFalse(Arrays.deepEquals(patterns.get(0), patterns.get(1)), example + " repeats itself");
    }
  }

  private static void assertLayersFillThePixels(Plan plan, Sample sample) {
    for (String layer : plan.layers().stream().skip(1).toList()) {
      assertEquals(plan.pixels().orElseThrow().size(), sample.layer(layer).length, layer);
    }
  }

  /** Points lie in the window with finite marks, and their mean count is the reported one. */
  @Test
  public void hasTheReportedCount() {
    for (Case<Model> example : cases()) {
      Simulation simulation = simulation(example);
      assertEquals(Layers.POINTS, simulation.plan().layers().get(0), example.toString());
      Window window = (Window) simulation.domain();
      Sampler sampler = simulation.sampler(SEED);
      double[] counts = new double[1000];
      for (int index = 0; index < counts.length; index++) {
        Points points = sampler.draw(index).points();
        double[][] columns = columns(points);
        int axes = window.dimension();
        assertEquals(
            axes + simulation.plan().marks().size(), columns.length, example + ": the columns");
        assertTrue(
            Arrays.stream(columns).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite),
            example + " has a value that is not finite");
        assertTrue(
            IntStream.range(0, points.count())
                .allMatch(
                    i ->
                        window.contains(
                            columns[0][i],
                            axes > 1 ? columns[1][i] : 0,
                            axes > 2 ? columns[2][i] : 0)),
            example + " leaves the window");
        counts[index] = points.count();
      }
      if (simulation.plan().accuracy().figures().get(PointProcess.EXPECTED_COUNT)
          instanceof Double expected) {
        Statistics.assertMean(expected, counts, example + ": the count");
      }
    }
  }

  /** A grid is refused with a reason. */
  @Test
  public void needsAWindow() {
    for (Case<Model> example : cases()) {
      assertThrows(
          InputException.class,
          () -> example.component().plan(PlanChecks.grid(example.dimension())),
          example.toString());
    }
  }
}
