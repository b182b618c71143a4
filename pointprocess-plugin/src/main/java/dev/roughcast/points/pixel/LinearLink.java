package dev.roughcast.points.pixel;

import dev.roughcast.api.Formula;
import dev.roughcast.numerics.formula.ConstantFormula;
import java.util.stream.IntStream;

/** Tells whether a link is a straight line in the field's value, and the same at every place. */
public final class LinearLink {
  private LinearLink() {}

  /** Tries values from 1e-20 to 1e20, of both signs unless the field is never negative. */
  public static boolean holds(Formula link, boolean nonNegative) {
    double start = link.value(0, 0, 0, 0);
    double slope = link.value(0, 0, 0, 1) - start;
    return !ConstantFormula.varies(link)
        && IntStream.rangeClosed(nonNegative ? 0 : -400, 400)
            .mapToDouble(i -> Math.signum(i) * Math.pow(10, Math.abs(i) / 10.0 - 20))
            .allMatch(
                value ->
                    Math.abs(link.value(0, 0, 0, value) - start - slope * value)
                        <= 1e-9 * (Math.abs(start) + Math.abs(slope * value)));
  }
}
