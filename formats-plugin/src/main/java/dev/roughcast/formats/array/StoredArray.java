package dev.roughcast.formats.array;

import java.io.IOException;

/** Numbers in a file. */
@FunctionalInterface
public interface StoredArray {
  /**
   * Returns some as they are stored, in C order. The caller has checked that they fit in memory.
   */
  double[] read(Slab slab) throws IOException;
}
