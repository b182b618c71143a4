package dev.roughcast.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.roughcast.api.Spec;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.numerics.random.KeyedStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * A random measure is additive, has its declared cumulants, and draws from the given stream alone.
 */
public abstract class RandomMeasureContract extends ProviderContract<RandomMeasure> {
  private static final int CELLS = 40_000;

  /** Two samples of one law exceed this Kolmogorov-Smirnov distance with probability 1e-6. */
  private static final double DISTANCE_LIMIT = 2.7 * Math.sqrt(2.0 / CELLS);

  /** Prepares the checks. */
  protected RandomMeasureContract(Spec... examples) {
    super(RandomMeasure.KIND, examples);
  }

  @Override
  protected List<Integer> dimensions() {
    return List.of(2);
  }

  private static double[] draw(RandomMeasure measure, long seed, double volume, int count) {
    double[] cells = new double[count];
    measure.draw(new KeyedStream(seed), volume, cells, count);
    return cells;
  }

  /** A cell's value depends on the stream, and not on how many cells follow it. */
  @Test
  public void drawsCellsInOrder() {
    for (Case<RandomMeasure> example : cases()) {
      double[] all = draw(example.component(), 1, 0.5, 64);
      assertArrayEquals(
          Arrays.copyOf(all, 23), draw(example.component(), 1, 0.5, 23), example.toString());
    }
  }

  /** A cell has the law of the sum of its halves, by the two-sample Kolmogorov-Smirnov distance. */
  @Test
  public void isAdditive() {
    for (Case<RandomMeasure> example : cases()) {
      for (double volume : new double[] {0.1, 3}) {
        double[] whole = draw(example.component(), 2, volume, CELLS);
        double[] halves = draw(example.component(), 3, volume / 2, 2 * CELLS);
        double[] sums = new double[CELLS];
        Arrays.setAll(sums, i -> halves[2 * i] + halves[2 * i + 1]);

        assertEquals(
            0, Statistics.distance(whole, sums), DISTANCE_LIMIT, example + " on volume " + volume);
      }
    }
  }

  /** The mean and the variance are the declared ones, where their standard errors exist. */
  @Test
  public void hasItsDeclaredCumulants() {
    double volume = 0.7;
    for (Case<RandomMeasure> example : cases()) {
      RandomMeasure measure = example.component();
      double[] cells = draw(measure, 4, volume, CELLS);
      assertTrue(Arrays.stream(cells).noneMatch(Double::isNaN), example + " drew NaN");
      assertTrue(
          !measure.nonNegative() || Arrays.stream(cells).allMatch(x -> x >= 0),
          example + " is negative");
      assertEquals(
          measure.momentIndex() > 2,
          measure.cumulant(2).isPresent(),
          example + ": momentIndex must be at most 2 just if there is no variance");
      if (measure.cumulant(2).isPresent()) {
        double mean = volume * measure.cumulant(1).orElseThrow();
        Statistics.assertMean(mean, cells, example + ": the mean");
        if (measure.cumulant(4).isPresent()) {
          double[] squares = Arrays.stream(cells).map(x -> (x - mean) * (x - mean)).toArray();
          Statistics.assertMean(
              volume * measure.cumulant(2).orElseThrow(), squares, example + ": the variance");
        }
      }
      if (measure.gaussian()) {
        double deviation = Math.sqrt(volume * measure.cumulant(2).orElseThrow());
        double[] normal = new double[CELLS];
        new KeyedStream(5).gaussians(normal, CELLS);
        Arrays.setAll(normal, i -> deviation * normal[i]);
        assertEquals(
            0, Statistics.distance(cells, normal), DISTANCE_LIMIT, example + " is not normal");
      }
    }
  }
}
