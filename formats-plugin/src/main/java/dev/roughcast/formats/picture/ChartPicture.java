package dev.roughcast.formats.picture;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.estimate.Chart;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Draws a chart's series with a legend, and its map beside them. */
final class ChartPicture {
  private static final int[] COLOURS = {
    0x3b2f80, 0xd9731a, 0x1f9470, 0xb0306a, 0x2f7fd0, 0x808020, 0x202020, 0x8a5a30, 0xd02020
  };

  private ChartPicture() {}

  static Canvas draw(Chart chart) {
    List<Panels.Panel> panels = new ArrayList<>();
    panels.add(
        new Panels.Panel(
            "",
            axis(chart.xLabel(), chart, Chart.Series::x, 1),
            axis(chart.yLabel(), chart, Chart.Series::y, 2.5),
            chart.map().isPresent() ? 480 : 680,
            420,
            (canvas, frame) -> paint(chart, canvas, frame)));
    if (chart.map().isEmpty()) {
      return Panels.draw(chart.title(), panels, Optional.empty());
    }
    Raster map = chart.map().get();
    Labels labels = Labels.ofMap(chart, map);
    GridSlice slice = GridSlice.of(map.grid(), labels, map.values(), 540);
    ColourScale scale =
        chart.centredMap()
            ? ColourScale.centred(labels.values(), slice.pixels())
            : new ColourScale(labels.values(), slice.pixels());
    panels.add(HeatMaps.panel(slice, scale));
    return Panels.draw(chart.title(), panels, Optional.of(scale));
  }

  /** Leaves a margin, and this many of them at the upper end, where the legend goes. */
  private static PlotAxis axis(
      String label, Chart chart, Function<Chart.Series, double[]> values, double above) {
    DoubleSummaryStatistics range =
        chart.series().stream()
            .flatMapToDouble(series -> Arrays.stream(values.apply(series)))
            .filter(Double::isFinite)
            .summaryStatistics();
    double margin = (range.getMax() - range.getMin()) / 25;
    return range.getCount() == 0
        ? new PlotAxis(label, 0, 1)
        : PlotAxis.around(label, range.getMin() - margin, range.getMax() + above * margin);
  }

  private static void paint(Chart chart, Canvas canvas, PlotFrame frame) {
    Graphics2D g = canvas.graphics();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    int colour = -1;
    int legend = frame.area().x + 12;
    int line = frame.area().y + 12;
    for (Chart.Series series : chart.series()) {
      boolean guide = series.style() == Chart.Style.GUIDE;
      // A series with no label belongs to the one before it.
      colour += guide || series.label().isEmpty() ? 0 : 1;
      g.setColor(guide ? Color.GRAY : new Color(COLOURS[Math.max(0, colour) % COLOURS.length]));
      g.setStroke(new BasicStroke(guide ? 1 : 1.8f));
      Path2D path = new Path2D.Double();
      for (int i = 0; i < series.x().length; i++) {
        double x = frame.pixelX(series.x()[i]);
        double y = frame.pixelY(series.y()[i]);
        if (Double.isFinite(x + y) && series.style() == Chart.Style.DOTS) {
          g.fill(new Ellipse2D.Double(x - 3, y - 3, 6, 6));
        } else if (Double.isFinite(x + y)) {
          if (path.getCurrentPoint() == null) {
            path.moveTo(x, y);
          } else {
            path.lineTo(x, y);
          }
        }
      }
      g.draw(path);
      if (!series.label().isEmpty()) {
        if (legend + Canvas.CHARACTER_WIDTH * series.label().length() > frame.area().getMaxX()) {
          legend = frame.area().x + 12;
          line += 16;
        }
        canvas.text(series.label(), legend, line, 0);
        legend += 16 + Canvas.CHARACTER_WIDTH * series.label().length();
      }
    }
    g.setStroke(new BasicStroke(1));
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
  }
}
