package dev.roughcast.runner.serve.reply;

import dev.roughcast.api.estimate.Chart;
import dev.roughcast.runner.serve.data.SentRaster;
import dev.roughcast.runner.serve.wire.Members;
import dev.roughcast.runner.serve.wire.RawArray;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A chart as a message carries it, so that a client can plot it in its own way or have us draw it.
 */
public final class Charts {
  private Charts() {}

  /** Returns the members of a chart. */
  public static Map<String, Object> sent(Chart chart) {
    Map<String, Object> sent = new LinkedHashMap<>();
    sent.put("title", chart.title());
    sent.put("xLabel", chart.xLabel());
    sent.put("yLabel", chart.yLabel());
    sent.put(
        "series",
        chart.series().stream()
            .map(
                series ->
                    Map.of(
                        "label",
                        series.label(),
                        "style",
                        series.style().name().toLowerCase(Locale.ROOT),
                        "x",
                        RawArray.of(series.x()),
                        "y",
                        RawArray.of(series.y())))
            .toList());
    chart
        .map()
        .ifPresent(
            map -> {
              Map<String, Object> raster = new LinkedHashMap<>(PlacesReply.of(map.grid()));
              raster.put(
                  "values", new RawArray(PlacesReply.shape(map.grid()), map.values(), false));
              map.crs().ifPresent(crs -> raster.put("crs", crs));
              sent.put("map", raster);
              sent.put("centred", chart.centredMap());
            });
    return sent;
  }

  /** Returns the chart that some members describe. */
  public static Chart read(Members sent) {
    List<Chart.Series> series =
        sent.list("series").stream().map(item -> series(Members.of("series", item))).toList();
    Chart chart =
        new Chart(
            sent.text("title").orElse(""),
            sent.text("xLabel").orElse(""),
            sent.text("yLabel").orElse(""),
            series,
            sent.find("map")
                .map(any -> new SentRaster(sent.object("map")).readRaster(Path.of("the map"))));
    return sent.flag("centred") ? chart.withCentredMap() : chart;
  }

  private static Chart.Series series(Members sent) {
    String style = sent.text("style").orElse("");
    return new Chart.Series(
        sent.text("label").orElse(""),
        Arrays.stream(Chart.Style.values())
            .filter(known -> known.name().equalsIgnoreCase(style))
            .findFirst()
            .orElse(Chart.Style.LINE),
        sent.array("x").values(),
        sent.array("y").values());
  }
}
