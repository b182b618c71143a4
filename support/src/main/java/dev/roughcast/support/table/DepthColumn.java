package dev.roughcast.support.table;

import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.UserText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Notices a depth in a table whose places are read without it, so that 3-D data would be flattened.
 */
public final class DepthColumn {
  /** Names that mean a depth whatever the places are. */
  private static final Pattern DEPTH =
      Pattern.compile("(?i)(.*[ _.])?(depth.*|tvd(ss)?|tiefe|profondeur|profundidad)");

  /**
   * Names of a height or a level. A surface sample often has one as a covariate, so it counts only
   * if it tells apart the rows at one place.
   */
  private static final Pattern LEVEL =
      Pattern.compile(
          "(?i)(z|zcoord|elev|elevation|alt|altitude|height|level|layer|rl|md|from|top|mid|midpoint|upper)(["
              + " _.(\\[].*)?");

  private DepthColumn() {}

  /**
   * Returns a warning if a column that is not in use looks like the third coordinate.
   *
   * @param axes the columns of the coordinates
   * @param inUse whether a column serves otherwise, such as for the values or in a drift
   * @param remedy says how to use a column, given its name
   */
  public static Optional<String> warning(
      Columns columns, int[] axes, IntPredicate inUse, UnaryOperator<String> remedy) {
    Table table = columns.table();
    for (int column = 0; axes.length == 2 && column < table.columns().size(); column++) {
      String name = table.columns().get(column);
      boolean depth = DEPTH.matcher(name).matches();
      if (column == axes[0]
          || column == axes[1]
          || inUse.test(column)
          || !(depth || LEVEL.matcher(name).matches())) {
        continue;
      }
      double[] values = numbersOrNone(table, column);
      boolean stacked = stacked(table, axes, values);
      if (stacked
          || (depth
              && Arrays.stream(values).filter(Double::isFinite).distinct().limit(2).count() > 1)) {
        return Optional.of(
            "the column "
                + UserText.quote(name)
                + " of "
                + columns.file()
                + " looks like a depth but is not used, so the data are taken to lie in a plane"
                + (stacked ? ", with several values at the same place" : "")
                + "; if they are 3-D, "
                + remedy.apply(UserText.printable(name)));
      }
    }
    return Optional.empty();
  }

  private static double[] numbersOrNone(Table table, int column) {
    try {
      return table.numbers(column);
    } catch (InputException text) {
      return new double[0];
    }
  }

  /**
   * Returns whether most rows share their place with a row that has another value in the column.
   */
  private static boolean stacked(Table table, int[] axes, double[] values) {
    double[] x = table.numbers(axes[0]);
    double[] y = table.numbers(axes[1]);
    Map<List<Double>, Double> first = new HashMap<>();
    int below = 0;
    for (int row = 0; row < values.length; row++) {
      Double above = first.putIfAbsent(List.of(x[row], y[row]), values[row]);
      below += above != null && Math.abs(above - values[row]) > 0 ? 1 : 0;
    }
    // In holes of two samples each, half of the rows lie below another.
    return below > 0 && 4 * below >= values.length;
  }
}
