package dev.roughcast.api.data;

import dev.roughcast.api.Formula;

/**
 * A known quantity that changes with the place, such as the height of the ground. As a formula of
 * x, y and z it is finite everywhere: where it was not measured, it has a value from nearby.
 */
public interface Covariate extends Formula {
  /** Returns whether it was measured at a place, given by three coordinates. */
  boolean covers(double... place);
}
