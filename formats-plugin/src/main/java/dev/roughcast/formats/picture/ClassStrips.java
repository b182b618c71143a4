package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Tile;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.List;
import java.util.Optional;

/** Classes along one axis, as a strip of colours for each sample, like the log of a borehole. */
final class ClassStrips implements GridPicture {
  private static final int WIDTH = 820;
  private static final int STRIP = 60;
  private static final int GAP = 4;

  private final Grid grid;
  private final Labels labels;
  private final DataMarks marks;

  /** The class at the middle of each pixel, by sample. */
  private final double[][] strips;

  ClassStrips(Grid grid, int samples, Labels labels, DataMarks marks) {
    this.grid = grid;
    this.labels = labels;
    this.marks = marks;
    strips = new double[samples][WIDTH];
  }

  @Override
  public void add(int sample, Tile tile, double[] values) {
    for (int pixel = 0; pixel < WIDTH; pixel++) {
      int node = (int) ((pixel + 0.5) / WIDTH * grid.points(0)) - tile.start()[0];
      if (node >= 0 && node < tile.size()) {
        strips[sample][pixel] = values[node];
      }
    }
  }

  @Override
  public Canvas draw(String title) {
    Legend legend = new Legend(labels.values(), labels.classes());
    Panels.Panel panel =
        new Panels.Panel(
            "",
            PlotAxis.ofCells(labels.axis(0), grid, 0),
            new PlotAxis("sample", -0.5, strips.length - 0.5),
            WIDTH,
            STRIP * strips.length,
            (canvas, frame) -> paint(canvas.graphics(), frame.area(), legend));
    return Panels.draw(marks.explained(title), List.of(marks.below(panel)), Optional.of(legend));
  }

  private void paint(Graphics2D g, Rectangle area, Legend legend) {
    for (int sample = 0; sample < strips.length; sample++) {
      int top = area.y + area.height - STRIP * (sample + 1);
      for (int pixel = 0; pixel < WIDTH; pixel++) {
        g.setColor(new Color(legend.rgb(strips[sample][pixel])));
        g.fillRect(area.x + pixel, top + GAP, 1, STRIP - 2 * GAP);
      }
    }
  }
}
