package dev.roughcast.api.domain;

/**
 * Evenly spaced times, at each of which a field has a value at every place. Dates are counted in
 * days since the start of 1970, in UTC.
 *
 * @param min the first time
 * @param spacing from one time to the next, above 0
 * @param points how many there are
 */
public record TimeAxis(double min, double spacing, int points) {
  /** Returns the time of a step, counted from 0. */
  public double at(int step) {
    return min + spacing * step;
  }
}
