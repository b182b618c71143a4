package dev.roughcast.numerics.geometry;

import dev.roughcast.api.domain.Domain;

/**
 * Places each of which belongs to one of several variables. To a scheme or to kriging they are
 * sites, so several variables need no code of their own there.
 */
public interface VariablePlaces extends Domain {
  /** Returns the variable whose value is at an index of a sample. */
  int variable(long index);
}
