package dev.roughcast.formats.picture;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Plots side by side under one title, with one colour bar if they have a scale. */
final class Panels {
  private static final int LEAST_BAR_HEIGHT = 160;

  /** A longer plot than this is squeezed, so that it stays readable. */
  private static final double MOST_ELONGATED = 8;

  /** One plot: its axes, its size in pixels, and what paints inside its frame. */
  record Panel(
      String caption,
      PlotAxis x,
      PlotAxis y,
      int width,
      int height,
      BiConsumer<Canvas, PlotFrame> painter) {
    /** Returns the same plot with something painted over it. */
    Panel andThen(BiConsumer<Canvas, PlotFrame> more) {
      return new Panel(caption, x, y, width, height, painter.andThen(more));
    }
  }

  private Panels() {}

  /** Returns the width over the height of a plot with these axes. */
  static double aspect(PlotAxis x, PlotAxis y) {
    return Math.max(
        1 / MOST_ELONGATED, Math.min(MOST_ELONGATED, (x.high() - x.low()) / (y.high() - y.low())));
  }

  static Canvas draw(String title, List<Panel> panels, Optional<ColourScale> scale) {
    int top = PlotFrame.TOP + (panels.size() > 1 ? 18 : 0);
    int height = height(panels, scale);
    List<PlotFrame> frames = new ArrayList<>();
    int right = 0;
    for (Panel panel : panels) {
      int left = right + PlotFrame.margin(panel.y, panel.height);
      frames.add(
          new PlotFrame(
              new Rectangle(left, top + (height - panel.height) / 2, panel.width, panel.height),
              panel.x,
              panel.y));
      right = left + panel.width + 22;
    }
    int titleLeft = frames.get(0).area().x;
    int width =
        Math.max(
            right + scale.map(bar -> bar.room(height)).orElse(10),
            titleLeft + Canvas.CHARACTER_WIDTH * title.length());
    Canvas canvas = new Canvas(width, top + height + PlotFrame.BOTTOM);
    canvas.text(title, titleLeft, PlotFrame.TOP / 2, 0);
    for (int i = 0; i < panels.size(); i++) {
      PlotFrame frame = frames.get(i);
      panels.get(i).painter.accept(canvas, frame);
      frame.draw(canvas);
      canvas.text(
          panels.get(i).caption, frame.area().x + frame.area().width / 2, frame.area().y - 12, 0.5);
    }
    if (scale.isPresent()) {
      scale.get().drawBar(canvas, right, top, height);
    }
    return canvas;
  }

  /** Returns the height of the tallest plot, or more if a vertical label would be cut off. */
  private static int height(List<Panel> panels, Optional<ColourScale> scale) {
    int longestLabel =
        Stream.concat(
                panels.stream().map(panel -> panel.y.label()),
                scale.map(ColourScale::label).stream())
            .mapToInt(String::length)
            .max()
            .orElse(0);
    int least =
        Math.max(LEAST_BAR_HEIGHT, Canvas.CHARACTER_WIDTH * longestLabel - 2 * PlotFrame.TOP);
    return panels.stream().mapToInt(Panel::height).reduce(least, Math::max);
  }
}
