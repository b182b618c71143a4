package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Sample;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Samples on one axis. A long one keeps the extremes of each pixel's worth, so no peak is lost. */
final class LinePlot implements Figure {
  private static final double[] SHADES = {0.1, 0.65, 0.38, 0.85};
  static final int MOST_LINES = SHADES.length;
  private static final int WIDTH = 820;
  private static final int HEIGHT = 400;

  private final Grid grid;
  private final List<Line> lines = new ArrayList<>();

  private record Line(int[] nodes, double[] values) {}

  LinePlot(Grid grid) {
    this.grid = grid;
  }

  @Override
  public void add(Sample sample, String layer) {
    double[] values = sample.layer(layer);
    IntStream.Builder kept = IntStream.builder();
    int stride = Math.max(1, values.length / (2 * WIDTH));
    for (int from = 0; from < values.length; from += stride) {
      int least = from;
      int greatest = from;
      for (int i = from; i < Math.min(values.length, from + stride); i++) {
        least = values[i] < values[least] ? i : least;
        greatest = values[i] > values[greatest] ? i : greatest;
      }
      kept.add(Math.min(least, greatest)).add(Math.max(least, greatest));
    }
    int[] nodes = kept.build().toArray();
    lines.add(new Line(nodes, Arrays.stream(nodes).mapToDouble(i -> values[i]).toArray()));
  }

  @Override
  public Canvas draw(String title) {
    var range =
        lines.stream().flatMapToDouble(line -> Arrays.stream(line.values)).summaryStatistics();
    double pad = (range.getMax() - range.getMin()) / 25;
    Axis y = Axis.around("", range.getMin() - pad, range.getMax() + pad);
    int left = Frame.margin(y, HEIGHT);
    Frame frame =
        new Frame(new Rectangle(left, Frame.TOP, WIDTH, HEIGHT), Axis.ofCells(grid, 0), y);
    Canvas canvas = new Canvas(left + WIDTH + 40, Frame.TOP + HEIGHT + Frame.BOTTOM);
    canvas.text(title, left, Frame.TOP / 2, 0);
    frame.draw(canvas);

    Graphics2D g = canvas.graphics();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setStroke(new BasicStroke(1.1f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    for (int index = lines.size() - 1; index >= 0; index--) {
      Line line = lines.get(index);
      Path2D path = new Path2D.Double();
      path.moveTo(frame.pixelX(grid.coordinate(0, line.nodes[0])), frame.pixelY(line.values[0]));
      for (int i = 1; i < line.nodes.length; i++) {
        path.lineTo(frame.pixelX(grid.coordinate(0, line.nodes[i])), frame.pixelY(line.values[i]));
      }
      g.setColor(new Color(Palette.rgb(SHADES[index])));
      g.draw(path);
    }
    return canvas;
  }
}
