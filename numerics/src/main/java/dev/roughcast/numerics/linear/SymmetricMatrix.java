package dev.roughcast.numerics.linear;

/** A symmetric matrix, entry by entry. */
@FunctionalInterface
public interface SymmetricMatrix {
  /** Returns the entry in row a and column b. */
  double at(int a, int b);
}
