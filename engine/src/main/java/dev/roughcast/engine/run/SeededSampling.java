package dev.roughcast.engine.run;

import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.random.KeyedStream;
import java.util.function.Consumer;

/**
 * Streams derived from a seed.
 *
 * @param key the seed, or a key derived from it for a nested model
 * @param workers the threads within one sample
 * @param warnings receives what a sampler warns of; thread-safe
 * @param shift which the run may change between draws
 */
public record SeededSampling(long key, Workers workers, Consumer<String> warnings, double[] shift)
    implements Sampling {
  /** Makes the streams for the calling thread, with no one to warn. */
  public SeededSampling(long key) {
    this(key, Workers.SERIAL, warning -> {}, new double[3]);
  }

  @Override
  public RandomStream stream(String purpose) {
    return new KeyedStream(KeyedStream.derive(key, "stream " + purpose));
  }

  @Override
  public Sampling nested(String purpose) {
    return new SeededSampling(
        KeyedStream.derive(key, "nested " + purpose), workers, warnings, shift);
  }

  @Override
  public void warn(String message) {
    warnings.accept(message);
  }
}
