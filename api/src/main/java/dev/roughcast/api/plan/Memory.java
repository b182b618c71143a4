package dev.roughcast.api.plan;

/**
 * An estimate of the heap that a plan needs, in bytes.
 *
 * @param shared held once, by the plan
 * @param perSampler held by each sampler; a run has at most one sampler per thread
 */
public record Memory(long shared, long perSampler) {
  /** Returns the need of two plans together. */
  public Memory plus(Memory other) {
    return new Memory(shared + other.shared, perSampler + other.perSampler);
  }
}
