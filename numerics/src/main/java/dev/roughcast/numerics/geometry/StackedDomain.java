package dev.roughcast.numerics.geometry;

import dev.roughcast.api.domain.Domain;

/** All the places of a domain for one variable, then all of them for the next, and so on. */
public record StackedDomain(Domain places, int variables) implements VariablePlaces {
  @Override
  public int dimension() {
    return places.dimension();
  }

  @Override
  public long size() {
    return places.size() * variables;
  }

  @Override
  public void locate(long index, double[] place) {
    places.locate(index % places.size(), place);
  }

  @Override
  public int variable(long index) {
    return (int) (index / places.size());
  }

  @Override
  public String toString() {
    return variables + " variables on " + places;
  }
}
