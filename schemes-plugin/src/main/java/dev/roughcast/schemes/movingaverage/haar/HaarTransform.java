package dev.roughcast.schemes.movingaverage.haar;

/**
 * The fast Haar transform on a cube of 2^depth cells per axis (Karcher, Scheffler and Spodarev,
 * section 3.3.5). A wavelet is +1 or -1 on each orthant of a dyadic block, with no normaliser, and
 * its coefficient is the signed sum over the block. Coefficients are numbered in Mallat's layout.
 */
record HaarTransform(int dimension, int depth) {

  /** Receives coefficients. */
  @FunctionalInterface
  interface Sink {
    /** Takes one, whose wavelet covers this many cells. */
    void accept(int index, double cells, double sum);
  }

  int side(int axis) {
    return axis < dimension ? 1 << depth : 1;
  }

  /** Transforms values that fill a box of the cube, and are 0 elsewhere. */
  void analyse(double[] values, int[] first, int[] counts, Sink sink) {
    double[] sums = values;
    int[] low = first;
    int[] size = counts;
    int orthants = 1 << dimension;
    double[] block = new double[orthants];
    // One hot loop: each level turns blocks of 2^d sums into one sum and 2^d - 1 coefficients.
    for (int level = depth - 1; level >= 0; level--) {
      int[] coarseLow = new int[3];
      int[] coarseSize = new int[3];
      for (int axis = 0; axis < 3; axis++) {
        coarseLow[axis] = low[axis] / 2;
        coarseSize[axis] = (low[axis] + size[axis] - 1) / 2 - coarseLow[axis] + 1;
      }
      double[] coarse = new double[coarseSize[0] * coarseSize[1] * coarseSize[2]];
      double cells = Math.scalb(1.0, dimension * (depth - level));
      for (int n = 0; n < coarse.length; n++) {
        int i = coarseLow[0] + n % coarseSize[0];
        int j = coarseLow[1] + n / coarseSize[0] % coarseSize[1];
        int k = coarseLow[2] + n / coarseSize[0] / coarseSize[1];
        for (int e = 0; e < orthants; e++) {
          block[e] =
              read(
                  sums,
                  size,
                  2 * i + (e & 1) - low[0],
                  2 * j + ((e >> 1) & 1) - low[1],
                  2 * k + (e >> 2) - low[2]);
        }
        hadamard(block);
        coarse[n] = block[0];
        for (int e = 1; e < orthants; e++) {
          sink.accept(
              ((k + ((e >> 2) << level)) * side(1) + j + (((e >> 1) & 1) << level)) * side(0)
                  + i
                  + ((e & 1) << level),
              cells,
              block[e]);
        }
      }
      sums = coarse;
      low = coarseLow;
      size = coarseSize;
    }
    sink.accept(0, Math.scalb(1.0, dimension * depth), sums[0]);
  }

  private static double read(double[] values, int[] size, int i, int j, int k) {
    return i < 0 || j < 0 || k < 0 || i >= size[0] || j >= size[1] || k >= size[2]
        ? 0
        : values[(k * size[1] + j) * size[0] + i];
  }

  private static void hadamard(double[] block) {
    for (int bit = 1; bit < block.length; bit *= 2) {
      for (int e = 0; e < block.length; e++) {
        if ((e & bit) == 0) {
          double first = block[e];
          block[e] = first + block[e | bit];
          block[e | bit] = first - block[e | bit];
        }
      }
    }
  }

  /** Adds a multiple of one wavelet to the cube's cells. */
  void add(int index, double coefficient, double[] cube) {
    int[] at = {index % side(0), index / side(0) % side(1), index / side(0) / side(1)};
    int blocks = Math.max(1, Integer.highestOneBit(at[0] | at[1] | at[2]));
    int width = (1 << depth) / blocks;
    for (int n = 0; n < Math.pow(width, dimension); n++) {
      int cell = 0;
      double sign = 1;
      for (int axis = 0, rest = n, stride = 1;
          axis < dimension;
          rest /= width, stride *= side(axis), axis++) {
        cell += stride * (at[axis] % blocks * width + rest % width);
        sign = at[axis] >= blocks && 2 * (rest % width) >= width ? -sign : sign;
      }
      cube[cell] += sign * coefficient;
    }
  }

  /** Returns how many cells a wavelet covers. */
  double covered(int index) {
    int blocks =
        Math.max(
            1,
            Integer.highestOneBit(
                (index % side(0)) | (index / side(0) % side(1)) | (index / side(0) / side(1))));
    return Math.pow((double) (1 << depth) / blocks, dimension);
  }
}
