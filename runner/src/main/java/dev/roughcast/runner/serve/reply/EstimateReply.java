package dev.roughcast.runner.serve.reply;

import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.engine.Estimation;
import dev.roughcast.runner.serve.data.SentData;
import dev.roughcast.runner.serve.keys.ClientWording;
import dev.roughcast.runner.serve.wire.RawArray;
import dev.roughcast.scenario.report.EstimateText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The reply to {@code estimate}. */
public final class EstimateReply {
  private EstimateReply() {}

  /**
   * Returns the figures, with their tables by columns, and the printed text, the chart and a fit's
   * scenario.
   */
  public static Map<String, Object> of(Estimation estimation, ClientWording wording) {
    Estimate estimate = estimation.estimate();
    Map<String, Object> figures = new LinkedHashMap<>(estimate.figures());
    figures.replaceAll(
        (name, figure) -> {
          List<Map<?, ?>> rows = EstimateText.rows(figure);
          return rows.isEmpty() ? figure : SentData.table(columns(rows));
        });
    Map<String, Object> reply = new LinkedHashMap<>();
    reply.put("figures", figures);
    reply.put("text", wording.of(EstimateText.brief(estimate)));
    reply.put("notes", wording.of(estimate.notes()));
    reply.put("warnings", wording.of(estimate.warnings()));
    estimate.chart().ifPresent(chart -> reply.put("chart", Charts.sent(chart)));
    estimation.scenario().ifPresent(scenario -> reply.put("scenario", scenario));
    return reply;
  }

  private static Map<Object, Object> columns(List<Map<?, ?>> rows) {
    Map<Object, Object> columns = new LinkedHashMap<>();
    for (Object name : rows.get(0).keySet()) {
      List<?> cells = rows.stream().<@Nullable Object>map(row -> row.get(name)).toList();
      columns.put(
          name,
          cells.stream().allMatch(Number.class::isInstance)
              ? RawArray.of(
                  cells.stream().mapToDouble(cell -> ((Number) cell).doubleValue()).toArray())
              : cells);
    }
    return columns;
  }
}
