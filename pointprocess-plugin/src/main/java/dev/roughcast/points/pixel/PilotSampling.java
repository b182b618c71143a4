package dev.roughcast.points.pixel;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.random.KeyedStream;
import java.util.function.Supplier;

/** Streams for the draws that a plan makes to measure itself. No run's seed has a say in them. */
public record PilotSampling(long key) implements Sampling {
  /** The streams that every plan uses. */
  public static final Sampling FIXED = new PilotSampling(0).nested("pilot");

  @Override
  public RandomStream stream(String purpose) {
    return new KeyedStream(KeyedStream.derive(key, "stream " + purpose));
  }

  @Override
  public Sampling nested(String purpose) {
    return new PilotSampling(KeyedStream.derive(key, "nested " + purpose));
  }

  @Override
  public Workers workers() {
    return Workers.SERIAL;
  }

  @Override
  public void warn(String message) {
    // A pilot's samples are thrown away, so their faults concern no one.
  }

  /** The start of a key that a sampler names, since it knows of no model around its own. */
  public static final String TOP = "model.";

  /** Does a sampler's work for a plan, whose refusals name their keys from the model on. */
  public static <T> T trial(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException refusal) {
      throw refusal.key().startsWith(TOP)
          ? refusal.withKey(refusal.key().substring(TOP.length()))
          : refusal;
    }
  }
}
