package dev.roughcast.api;

/** Arithmetic that a user wrote. It is immutable and thread-safe, and can only compute a number. */
@FunctionalInterface
public interface Formula {
  /** Returns the value, given the variables in the order that the parameter declares them. */
  double value(double... variables);

  /** Returns whether the value may depend on the variable at this position. */
  default boolean uses(int variable) {
    return true;
  }
}
