package dev.roughcast.inference.pointsummary;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.inference.data.PlaceColumns;
import dev.roughcast.inference.pattern.ObservedPattern;
import dev.roughcast.inference.pattern.WeightedPoints;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.TableRaster;
import java.util.List;

/**
 * Reads the pattern that a fit takes: all the points, or those of one type, chosen as for a
 * summary.
 */
public final class OneType {
  /** The column of the types. */
  public static final Parameter<String> COLUMN = PointTypes.COLUMN;

  /** The type. */
  public static final Parameter<String> FROM =
      Parameter.text(
              PointTypes.FROM.name(),
              "the type of the points to fit; left out, all points count alike")
          .optional();

  private OneType() {}

  /** Reads the pattern, with this many equal steps of the distance. */
  public static ObservedPattern read(Arguments keys, int steps, Estimate estimate) {
    PlaceColumns table = PlaceColumns.ofPattern(keys);
    Places points = table.pattern(estimate);
    if (keys.find(FROM).isPresent()) {
      Columns columns = table.columns();
      WeightedPoints own =
          new PointTypes(PointTypes.column(keys, columns), List.of(keys.get(FROM)))
              .choose(points, columns, TableRaster.firstSample(columns), estimate)
              .from();
      points = new Places(2, own.x(), own.y(), new double[own.size()]);
    } else if (keys.find(COLUMN).isPresent()) {
      throw InputException.at(FROM.name(), "is needed with types; name the type to fit");
    }
    return ObservedPattern.of(keys, table, points, steps, estimate);
  }
}
