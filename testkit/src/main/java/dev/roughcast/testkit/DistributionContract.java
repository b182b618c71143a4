package dev.roughcast.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.roughcast.api.Spec;
import dev.roughcast.api.model.Distribution;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.random.KeyedStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** A distribution has its declared moments and sign, and draws from the given stream alone. */
public abstract class DistributionContract extends ProviderContract<Distribution> {

  /** Prepares the checks. */
  protected DistributionContract(Spec... examples) {
    super(Distribution.KIND, examples);
  }

  @Override
  protected List<Integer> dimensions() {
    return List.of(2);
  }

  /** Moments are checked up to the order 3, where their standard errors exist. */
  @Test
  public void hasItsDeclaredMoments() {
    for (Case<Distribution> example : cases()) {
      Distribution law = example.component();
      RandomStream random = new KeyedStream(1);
      double[] values = DoubleStream.generate(() -> law.draw(random)).limit(40_000).toArray();
      assertEquals(values[0], law.draw(new KeyedStream(1)), example + " has randomness of its own");
      assertTrue(
          !law.nonNegative() || Arrays.stream(values).allMatch(x -> x >= 0),
          example + " is negative");
      for (int order : new int[] {1, 2, 3}) {
        assertEquals(
            order < law.momentIndex(),
            law.moment(order).isPresent(),
            example + ": whether moment " + order + " exists");
        if (law.moment(2 * order).isPresent()) {
          Statistics.assertMean(
              law.moment(order).orElseThrow(),
              Arrays.stream(values).map(x -> Math.pow(x, order)).toArray(),
              example + ": moment " + order);
        }
      }
    }
  }
}
