package dev.roughcast.inference.pointsummary;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.inference.pattern.WeightedPoints;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The types of points that the user has asked for.
 *
 * @param column the name of the data's column of types
 * @param wanted none for all the points, one type, or the two ends of a cross-type summary
 */
record PointTypes(String column, List<String> wanted) {
  static final Parameter<String> COLUMN =
      Parameter.text(
              "types",
              "the column of each point's type, which may hold names or numbers; left out, the one"
                  + " called type or marks")
          .optional();
  static final Parameter<String> FROM =
      Parameter.text(
              "from", "the type of the points to measure from; left out, all points count alike")
          .optional();
  static final Parameter<String> TO =
      Parameter.text(
              "to",
              "the type of their neighbours, for a cross-type summary; left out, the same type")
          .optional();

  /** A message lists no more types than fit a line or two. */
  private static final int MOST_LISTED = 20;

  static PointTypes of(Arguments keys, Columns columns) {
    if (keys.find(FROM).isEmpty()) {
      if (keys.find(TO).isPresent() || keys.find(COLUMN).isPresent()) {
        throw InputException.at(
            FROM.name(), "is needed with types or to; name the type to measure from");
      }
      return new PointTypes("", List.of());
    }
    String column = column(keys, columns);
    String from = keys.get(FROM);
    return new PointTypes(
        column,
        keys.find(TO)
            .filter(to -> !same(from, to))
            .map(to -> List.of(from, to))
            .orElse(List.of(from)));
  }

  static String column(Arguments keys, Columns columns) {
    return keys.find(COLUMN)
        .orElse(columns.has("marks") && !columns.has("type") ? "marks" : "type");
  }

  /** Returns whether two labels are one type: the same text, or the same number however written. */
  static boolean same(String one, String other) {
    return one.equals(other) || (number(one).isPresent() && number(one).equals(number(other)));
  }

  static OptionalDouble number(String label) {
    return label.matches("[-+]?\\d+\\.?\\d*([eE][-+]?\\d+)?")
        ? OptionalDouble.of(Double.parseDouble(label))
        : OptionalDouble.empty();
  }

  /** Picks the data's points, which come from these rows of their table. */
  ChosenPoints choose(Places points, Columns columns, int[] rows, Estimate estimate) {
    if (wanted.isEmpty()) {
      return new ChosenPoints(WeightedPoints.of(points.x(), points.y()), Optional.empty());
    }
    int position = columns.find(COLUMN.name(), column);
    List<String> labels = columns.table().text(position);
    List<String> known = Arrays.stream(rows).mapToObj(labels::get).distinct().toList();
    for (int row : rows) {
      if (labels.get(row).isEmpty()) {
        throw columns.problem(
            row, position, "the type is missing; fill it in, or remove the point");
      }
    }
    List<Set<String>> matches =
        wanted.stream()
            .map(
                type ->
                    known.stream().filter(label -> same(type, label)).collect(Collectors.toSet()))
            .toList();
    for (int end = 0; end < wanted.size(); end++) {
      if (matches.get(end).isEmpty()) {
        List<String> shown = known.stream().limit(MOST_LISTED).map(UserText::printable).toList();
        throw new InputException(
                Spelling.unknown("type", wanted.get(end), shown, "The column " + column + " has"))
            .under((end == 0 ? FROM : TO).name());
      }
    }
    ChosenPoints chosen =
        choose(
            points.size(),
            points.x(),
            points.y(),
            end -> i -> matches.get(end).contains(labels.get(rows[i])));
    if (!chosen.measurable()) {
      throw InputException.at(
          FROM.name(), "is the type of one point only, and a pattern needs pairs; choose another");
    }
    estimate.with("from", wanted.get(0)).with("fromCount", chosen.from().size());
    chosen.to().ifPresent(to -> estimate.with("to", wanted.get(1)).with("toCount", to.size()));
    return chosen;
  }

  /** Picks among some points, given a test of whether a point has the first or the second type. */
  ChosenPoints choose(int count, double[] x, double[] y, IntFunction<IntPredicate> hasType) {
    if (wanted.isEmpty()) {
      return new ChosenPoints(
          WeightedPoints.of(Arrays.copyOf(x, count), Arrays.copyOf(y, count)), Optional.empty());
    }
    List<WeightedPoints> ends =
        IntStream.range(0, wanted.size())
            .mapToObj(end -> IntStream.range(0, count).filter(hasType.apply(end)).toArray())
            .map(
                own ->
                    WeightedPoints.of(
                        Arrays.stream(own).mapToDouble(i -> x[i]).toArray(),
                        Arrays.stream(own).mapToDouble(i -> y[i]).toArray()))
            .toList();
    return new ChosenPoints(ends.get(0), ends.stream().skip(1).findFirst());
  }

  /** Returns the words that follow a summary's name in a title. */
  String suffix() {
    return switch (wanted.size()) {
      case 0 -> "";
      case 1 -> " of " + wanted.get(0);
      default -> " from " + wanted.get(0) + " to " + wanted.get(1);
    };
  }
}
