package dev.roughcast.numerics.random;

import dev.roughcast.api.plan.RandomStream;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Xoshiro256++ (Blackman and Vigna, 2021), restarted for each block from a hash of its key.
 *
 * <p>The generator is written out here because a library's cannot be reseeded in place, and a
 * convolution restarts it for every 64 cells. Normal and exponential numbers come from Commons
 * RNG's ziggurats.
 */
public final class KeyedStream implements RandomStream {

  /** 2^64 over the golden ratio, the increment of SplitMix64. */
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private static final double[] LAYER_WIDTHS = layerWidths();

  private final long key;
  private final State state = new State();
  private final ZigguratSampler.NormalizedGaussian normal =
      ZigguratSampler.NormalizedGaussian.of(state);
  private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(state);

  /** Starts the stream of a key, at block (0, 0, 0) of sample 0. */
  public KeyedStream(long key) {
    this.key = key;
    seek(0, 0, 0, 0);
  }

  /** Returns the key for a purpose under a seed or another key. */
  public static long derive(long parent, String purpose) {
    long hash = absorb(mix(parent + GOLDEN), purpose.length());
    for (int i = 0; i < purpose.length(); i++) {
      hash = absorb(hash, purpose.charAt(i));
    }
    return hash;
  }

  @Override
  public void seek(long sample, long i, long j, long k) {
    // Two separate hashes: with one of 64 bits, a field of 2^32 blocks would repeat some.
    long first = absorb(absorb(absorb(absorb(key, sample), k), j), i);
    long second = absorb(absorb(absorb(absorb(~key, i), j), k), sample);
    state.s0 = first;
    state.s1 = second;
    state.s2 = mix(first + GOLDEN) + second;
    state.s3 = mix(second + GOLDEN) ^ first;
  }

  @Override
  public long nextLong() {
    return state.nextLong();
  }

  @Override
  public double nextGaussian() {
    return normal.sample();
  }

  @Override
  public double nextExponential() {
    return exponential.sample();
  }

  /** The same numbers as {@link #nextGaussian}, in half the time: the state stays in registers. */
  @Override
  public void gaussians(double[] values, int count) {
    for (int i = withinLayers(values, 0, count);
        i < count;
        i = withinLayers(values, i + 1, count)) {
      values[i] = normal.sample();
    }
  }

  @Override
  public void uniforms(double[] values, int from, int to) {
    State local = new State(); // stays in registers
    local.copy(state);
    for (int i = from; i < to; i++) {
      values[i] = (double) (local.nextLong() >>> 11) * 0x1p-53;
    }
    state.copy(local);
  }

  /** Fills values until one falls at the ziggurat's edge, and returns its index, undrawn. */
  private int withinLayers(double[] values, int from, int count) {
    long s0 = state.s0;
    long s1 = state.s1;
    long s2 = state.s2;
    long s3 = state.s3;
    int i = from;
    for (; i < count; i++) {
      long bits = Long.rotateLeft(s0 + s3, 23) + s0;
      int layer = (int) bits & 0xff;
      if (layer >= LAYER_WIDTHS.length) {
        break;
      }
      values[i] = LAYER_WIDTHS[layer] * (double) bits;
      long shifted = s1 << 17;
      s2 ^= s0;
      s3 ^= s1;
      s1 ^= s2;
      s0 ^= s3;
      s2 ^= shifted;
      s3 = Long.rotateLeft(s3, 45);
    }
    state.s0 = s0;
    state.s1 = s1;
    state.s2 = s2;
    state.s3 = s3;
    return i;
  }

  /**
   * Reads the widths off the library's sampler. In McFarland's ziggurat the low byte of a draw
   * picks a layer, and for the first 253 the result is the draw times that layer's width.
   */
  private static double[] layerWidths() {
    double[] widths = new double[253];
    Arrays.setAll(
        widths,
        layer -> ZigguratSampler.NormalizedGaussian.of(() -> (1L << 62) + layer).sample() / 0x1p62);
    return widths;
  }

  long[] state() {
    return new long[] {state.s0, state.s1, state.s2, state.s3};
  }

  private static long absorb(long hash, long value) {
    return mix(hash + GOLDEN * (value + 1));
  }

  /** Stafford's variant 13 of the 64-bit finaliser, as in SplitMix64. */
  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  private static final class State implements UniformRandomProvider {
    long s0;
    long s1;
    long s2;
    long s3;

    void copy(State other) {
      s0 = other.s0;
      s1 = other.s1;
      s2 = other.s2;
      s3 = other.s3;
    }

    @Override
    public long nextLong() {
      long a = s0;
      long b = s1;
      long c = s2 ^ a;
      long d = s3 ^ b;
      long result = Long.rotateLeft(a + s3, 23) + a;
      s0 = a ^ d;
      s1 = b ^ c;
      s2 = c ^ (b << 17);
      s3 = Long.rotateLeft(d, 45);
      return result;
    }
  }
}
