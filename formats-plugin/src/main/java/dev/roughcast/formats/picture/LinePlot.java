package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Tile;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.util.Arrays;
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

  private final DataMarks marks;

  LinePlot(Grid grid, int samples, Labels labels, DataMarks marks) {
    this.marks = marks;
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
            .filter(Double::isFinite)
            .summaryStatistics();
    double pad = (range.getMax() - range.getMin()) / 25;
    PlotAxis x = PlotAxis.ofCells(labels.axis(0), grid, 0);
    PlotAxis y =
        range.getCount() == 0
            ? new PlotAxis(labels.values(), 0, 1)
            : PlotAxis.around(labels.values(), range.getMin() - pad, range.getMax() + pad);
    return Panels.draw(
        marks.explained(title),
        List.of(marks.below(new Panels.Panel("", x, y, WIDTH, HEIGHT, this::paint))),
        Optional.empty());
  }

  private void paint(Canvas canvas, PlotFrame frame) {
    Graphics2D g = (Graphics2D) canvas.graphics().create();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setStroke(new BasicStroke(1.1f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    for (int index = lines.length - 1; index >= 0; index--) {
      g.setColor(new Color(Palette.rgb(SHADES[index])));
      g.draw(path(lines[index], frame));
    }
    g.dispose();
  }

  /** Joins the extremes in the order of their nodes, and breaks off at a stretch with no value. */
  private Path2D path(Line line, PlotFrame frame) {
    Path2D path = new Path2D.Double();
    boolean broken = true;
    for (int pair = 0; pair < line.nodes.length; pair += 2) {
      if (Double.isInfinite(line.values[pair])) {
        broken = true;
        continue;
      }
      int first = line.nodes[pair] <= line.nodes[pair + 1] ? 0 : 1;
      for (int n : new int[] {pair + first, pair + 1 - first}) {
        double x = frame.pixelX(grid.coordinate(0, line.nodes[n]));
        if (broken) {
          path.moveTo(x, frame.pixelY(line.values[n]));
          broken = false;
        }
        path.lineTo(x, frame.pixelY(line.values[n]));
      }
    }
    return path;
  }
}
