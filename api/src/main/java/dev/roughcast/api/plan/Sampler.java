package dev.roughcast.api.plan;

/** Draws samples from a plan. One thread uses it at a time. */
@FunctionalInterface
public interface Sampler {
  /**
   * Draws a sample, which stays valid until the next call.
   *
   * <p>Its bytes depend on the plan, the seed and the index alone: not on earlier calls, the number
   * of workers or the layers that are read. A run gives samples 2m and 2m + 1 to one sampler in
   * turn, so it pays to compute them together, but the pair must then always be computed whole.
   */
  Sample draw(long index);
}
