package dev.roughcast.scenario.report;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code analyze} and {@code fit} print. */
public final class EstimateText {
  /** A column of this width holds most numbers, so that tables line up with each other. */
  private static final int LEAST_WIDTH = 12;

  /** A table of this many rows fits a screen, and the default variogram has fewer. */
  private static final int BRIEF_ROWS = 25;

  private EstimateText() {}

  /**
   * Returns the tables first, so that the figures and notes stay in view after a long one.
   *
   * @param withTables false leaves out the first table, which has been saved
   */
  public static String of(Estimate estimate, List<Path> files, boolean withTables) {
    return of(estimate, files, withTables, Integer.MAX_VALUE);
  }

  /** Returns the same with each long table cut short, for a program that has the whole of it. */
  public static String brief(Estimate estimate) {
    return of(estimate, List.of(), true, BRIEF_ROWS);
  }

  private static String of(Estimate estimate, List<Path> files, boolean withTables, int mostRows) {
    StringBuilder tables = new StringBuilder();
    StringBuilder rest = new StringBuilder();
    estimate
        .figures()
        .forEach(
            (name, value) -> {
              List<Map<?, ?>> rows = rows(value);
              if (rows.isEmpty()) {
                rest.append(ValueText.row(name, value));
              } else if (withTables || !name.equals(firstTable(estimate))) {
                tables.append(table(rows.subList(0, Math.min(rows.size(), mostRows))));
                if (rows.size() > mostRows) {
                  tables.append(
                      String.format("... and %d more rows in %s\n", rows.size() - mostRows, name));
                }
                tables.append('\n');
              }
            });
    rest.append(estimate.notes().isEmpty() && files.isEmpty() ? "" : "\n");
    estimate.notes().forEach(note -> rest.append(note).append('\n'));
    files.forEach(file -> rest.append("wrote ").append(file).append('\n'));
    return tables.append(rest).toString();
  }

  /** Returns the first table as comma-separated values, with every digit. */
  public static String csv(Estimate estimate) {
    List<Map<?, ?>> rows = rows(estimate.figures().getOrDefault(firstTable(estimate), ""));
    if (rows.isEmpty()) {
      throw new InputException("there is no table to write as CSV; use --json for the figures");
    }
    return Stream.concat(Stream.of(rows.get(0).keySet()), rows.stream().map(Map::values))
        .map(
            cells ->
                cells.stream().map(EstimateText::cell).collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Number number) {
      return Double.isNaN(number.doubleValue()) ? "" : number.toString();
    }
    String text = ValueText.of(value);
    return text.matches("[\\w -]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  private static String firstTable(Estimate estimate) {
    return estimate.figures().entrySet().stream()
        .filter(figure -> !rows(figure.getValue()).isEmpty())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse("");
  }

  /**
   * Returns a table's rows, or none. A list of maps with a type is one of components, such as the
   * terms of a sum.
   */
  public static List<Map<?, ?>> rows(Object figure) {
    return figure instanceof List<?> rows
            && !rows.isEmpty()
            && rows.get(0) instanceof Map<?, ?> first
            && !first.containsKey("type")
        ? rows.stream().<Map<?, ?>>map(row -> (Map<?, ?>) row).toList()
        : List.of();
  }

  private static String table(List<Map<?, ?>> rows) {
    List<List<String>> lines =
        Stream.<Collection<?>>concat(
                Stream.of(rows.get(0).keySet()), rows.stream().map(Map::values))
            .map(cells -> cells.stream().map(ValueText::of).toList())
            .toList();
    int[] widths = new int[lines.stream().mapToInt(List::size).max().orElseThrow()];
    for (List<String> cells : lines) {
      IntStream.range(0, cells.size())
          .forEach(i -> widths[i] = Math.max(widths[i], cells.get(i).length()));
    }
    return lines.stream()
        .map(
            cells ->
                IntStream.range(0, cells.size())
                    .mapToObj(
                        i ->
                            String.format(
                                "%" + Math.max(LEAST_WIDTH, widths[i]) + "s", cells.get(i)))
                    .collect(Collectors.joining(" ", "", "\n")))
        .collect(Collectors.joining());
  }
}
