package dev.roughcast.scenario.report;

import dev.roughcast.api.estimate.Estimate;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What {@code analyze} and {@code fit} print. */
public final class EstimateText {
  private EstimateText() {}

  /** Returns the tables first, so that the figures and notes stay in view after a long one. */
  public static String of(Estimate estimate, List<Path> files) {
    StringBuilder tables = new StringBuilder();
    StringBuilder rest = new StringBuilder();
    estimate
        .figures()
        .forEach(
            (name, value) -> {
              // A list of maps with a type is one of components, such as the terms of a sum.
              if (value instanceof List<?> rows
                  && !rows.isEmpty()
                  && rows.get(0) instanceof Map<?, ?> first
                  && !first.containsKey("type")) {
                tables.append(line(first.keySet()));
                rows.forEach(row -> tables.append(line(((Map<?, ?>) row).values())));
                tables.append('\n');
              } else {
                rest.append(ValueText.row(name, value));
              }
            });
    rest.append(estimate.notes().isEmpty() && files.isEmpty() ? "" : "\n");
    estimate.notes().forEach(note -> rest.append(note).append('\n'));
    files.forEach(file -> rest.append("wrote ").append(file).append('\n'));
    return tables.append(rest).toString();
  }

  private static String line(Collection<?> cells) {
    return cells.stream()
        .map(cell -> String.format("%12s", ValueText.of(cell)))
        .collect(Collectors.joining(" ", "", "\n"));
  }
}
