package dev.roughcast.points.pixel;

import dev.roughcast.support.plan.Advice;
import java.util.Optional;

/** The key of a process that would lower its error, with the value to give it. */
public record KeyAdvice(String key, Object value) {
  /** Returns the advice as a sentence, or if there is none, how to accept the error. */
  public static String remedy(Optional<KeyAdvice> advice, double error) {
    return advice.map(KeyAdvice::sentence).orElseGet(() -> Advice.accept(error));
  }

  /** Returns the same advice for a process that lies under a key of another. */
  public KeyAdvice under(String outer) {
    return new KeyAdvice(outer + "." + key, value);
  }

  String sentence() {
    return Advice.set(key, value);
  }
}
