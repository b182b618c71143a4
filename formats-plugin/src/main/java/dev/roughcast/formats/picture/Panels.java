package dev.roughcast.formats.picture;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Plots side by side under one title, with one colour bar if they have a scale. */
final class Panels {
  private static final int LEAST_BAR_HEIGHT = 160;
  private static final int CAPTION_HEIGHT = 18;

  /** A longer plot than this is squeezed, so that it stays readable. */
  private static final double MOST_ELONGATED = 8;

  /** One plot: its axes, its size in pixels, and what paints inside its frame. */
  record Panel(
      String caption,
      PlotAxis x,
      PlotAxis y,
      int width,
      int height,
      MapProjection projection,
      BiConsumer<Canvas, PlotFrame> painter) {
    /** Makes a plot with straight axes. */
    Panel(
        String caption,
        PlotAxis x,
        PlotAxis y,
        int width,
        int height,
        BiConsumer<Canvas, PlotFrame> painter) {
      this(caption, x, y, width, height, MapProjection.flat(x, y), painter);
    }

    /** Returns the same plot under another caption. */
    Panel captioned(String other) {
      return new Panel(other, x, y, width, height, projection, painter);
    }

    /** Returns the same plot with something painted over it. */
    Panel andThen(BiConsumer<Canvas, PlotFrame> more) {
      return new Panel(caption, x, y, width, height, projection, painter.andThen(more));
    }
  }

  private Panels() {}

  /** Returns the width over the height that a plot gets, given its true one. */
  static double readable(double aspect) {
    return Math.max(1 / MOST_ELONGATED, Math.min(MOST_ELONGATED, aspect));
  }

  static Canvas draw(String title, List<Panel> panels, Optional<? extends ColourKey> scale) {
    return draw(title, panels, panels.size(), scale);
  }

  /** Draws the plots in rows of so many. */
  static Canvas draw(
      String title, List<Panel> panels, int columns, Optional<? extends ColourKey> scale) {
    boolean captioned = panels.size() > 1 || !panels.get(0).caption.isEmpty();
    int top = PlotFrame.TOP + (captioned ? CAPTION_HEIGHT : 0);
    int height = height(panels, scale);
    int pitch = height + PlotFrame.BOTTOM + CAPTION_HEIGHT + 8;
    List<PlotFrame> frames = new ArrayList<>();
    int right = 0;
    int bar = 0;
    for (Panel panel : panels) {
      int row = frames.size() / columns;
      int left =
          (frames.size() % columns == 0 ? 0 : right) + PlotFrame.margin(panel.y, panel.height);
      frames.add(
          new PlotFrame(
              new Rectangle(
                  left, top + row * pitch + (height - panel.height) / 2, panel.width, panel.height),
              panel.x,
              panel.y,
              panel.projection));
      right = left + panel.width + 22;
      bar = Math.max(bar, right);
    }
    int all = height + (panels.size() - 1) / columns * pitch;
    int titleLeft = frames.get(0).area().x;
    int width =
        Math.max(
            bar + scale.map(own -> own.room(all)).orElse(10),
            titleLeft + Canvas.CHARACTER_WIDTH * title.length());
    Canvas canvas = new Canvas(width, top + all + PlotFrame.BOTTOM);
    canvas.text(title, titleLeft, PlotFrame.TOP / 2, 0);
    for (int i = 0; i < panels.size(); i++) {
      PlotFrame frame = frames.get(i);
      panels.get(i).painter.accept(canvas, frame);
      frame.draw(canvas);
      // A polar map has a longitude written above it.
      int above = frame.projection() instanceof PolarMap ? 24 : 12;
      canvas.text(
          panels.get(i).caption,
          frame.area().x + frame.area().width / 2,
          frame.area().y - above,
          0.5);
    }
    if (scale.isPresent()) {
      scale.get().draw(canvas, bar, top, all);
    }
    return canvas;
  }

  /** Returns the height of the tallest plot, or more if a vertical label would be cut off. */
  private static int height(List<Panel> panels, Optional<? extends ColourKey> scale) {
    int longestLabel = panels.stream().mapToInt(panel -> panel.y.label().length()).max().orElse(0);
    int least =
        Math.max(
            Math.max(LEAST_BAR_HEIGHT, scale.map(ColourKey::leastHeight).orElse(0)),
            Canvas.CHARACTER_WIDTH * longestLabel - 2 * PlotFrame.TOP);
    return panels.stream().mapToInt(Panel::height).reduce(least, Math::max);
  }
}
