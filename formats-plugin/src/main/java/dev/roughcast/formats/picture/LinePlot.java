package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Tile;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Samples on one axis. A long one keeps the extremes of each pixel's worth, so no peak is lost. */
final class LinePlot implements GridPicture {
  private static final double[] SHADES = {0.1, 0.65, 0.38, 0.85};
  static final int MOST_LINES = SHADES.length;
  private static final int WIDTH = 820;
  private static final int HEIGHT = 400;

  private final Grid grid;
  private final Labels labels;
  private final int stride;
  private final Line[] lines;

  /** The least and the greatest value of each stretch of nodes, and where they are. */
  private record Line(int[] nodes, double[] values) {}

  LinePlot(Grid grid, int samples, Labels labels) {
    this.labels = labels;
    this.grid = grid;
    stride = Math.max(1, grid.points(0) / (2 * WIDTH));
    int kept = 2 * ((grid.points(0) - 1) / stride + 1);
    lines = new Line[samples];
    Arrays.setAll(
        lines,
        sample ->
            new Line(
                new int[kept],
                IntStream.range(0, kept)
                    .mapToDouble(
                        n -> n % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY)
                    .toArray()));
  }

  @Override
  public void add(int sample, Tile tile, double[] values) {
    Line line = lines[sample];
    for (int i = 0; i < tile.size(); i++) {
      int node = tile.start()[0] + i;
      for (int n = node / stride * 2, sign = 1; sign >= -1; n++, sign -= 2) {
        if (sign * values[i] < sign * line.values[n]
            || (values[i] == line.values[n] && node < line.nodes[n])) {
          line.values[n] = values[i];
          line.nodes[n] = node;
        }
      }
    }
  }

  @Override
  public Canvas draw(String title) {
    var range =
        Arrays.stream(lines)
            .flatMapToDouble(line -> Arrays.stream(line.values))
            .summaryStatistics();
    double pad = (range.getMax() - range.getMin()) / 25;
    PlotAxis x = PlotAxis.ofCells(labels.axis(0), grid, 0);
    PlotAxis y = PlotAxis.around(labels.values(), range.getMin() - pad, range.getMax() + pad);
    return Panels.draw(
        title, List.of(new Panels.Panel("", x, y, WIDTH, HEIGHT, this::paint)), Optional.empty());
  }

  private void paint(Canvas canvas, PlotFrame frame) {
    Graphics2D g = (Graphics2D) canvas.graphics().create();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setStroke(new BasicStroke(1.1f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    for (int index = lines.length - 1; index >= 0; index--) {
      Line line = lines[index];
      Path2D path = new Path2D.Double();
      int[] order =
          IntStream.range(0, line.nodes.length)
              .boxed()
              .sorted(Comparator.comparingInt(n -> line.nodes[n]))
              .mapToInt(n -> n)
              .toArray();
      path.moveTo(
          frame.pixelX(grid.coordinate(0, line.nodes[order[0]])),
          frame.pixelY(line.values[order[0]]));
      for (int n : order) {
        path.lineTo(frame.pixelX(grid.coordinate(0, line.nodes[n])), frame.pixelY(line.values[n]));
      }
      g.setColor(new Color(Palette.rgb(SHADES[index])));
      g.draw(path);
    }
    g.dispose();
  }
}
