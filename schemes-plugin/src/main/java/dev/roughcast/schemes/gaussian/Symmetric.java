package dev.roughcast.schemes.gaussian;

/** A symmetric matrix, entry by entry. */
@FunctionalInterface
public interface Symmetric {
  /** Returns the entry in row a and column b. */
  double at(int a, int b);
}
