package dev.roughcast.numerics.random;

import java.util.SplittableRandom;

/** Picks some of a list's items, where a calculation cannot afford them all. */
public final class RandomSubset {
  private RandomSubset() {}

  /**
   * Returns at most so many positions, in order, and the same ones in every run (Knuth's selection
   * sampling).
   */
  public static int[] of(int size, int most) {
    SplittableRandom random = new SplittableRandom(1);
    int[] chosen = new int[Math.min(size, most)];
    for (int i = 0, taken = 0; taken < chosen.length; i++) {
      if (random.nextInt(size - i) < chosen.length - taken) {
        chosen[taken++] = i;
      }
    }
    return chosen;
  }
}
