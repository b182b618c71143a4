package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Grid;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A 2-D sample as a map, or the three middle planes of a 3-D one, with one colour bar. */
final class HeatMaps implements Figure {
  private static final int LEAST_BAR_HEIGHT = 160;

  private final Grid grid;
  private final List<Slice> slices = new ArrayList<>();

  HeatMaps(Grid grid) {
    this.grid = grid;
  }

  @Override
  public void add(double[] values) {
    if (grid.dimension() == 2) {
      slices.add(Slice.of(grid, values, 0, 1, side(600)));
    } else {
      slices.add(Slice.of(grid, values, 0, 1, side(380)));
      slices.add(Slice.of(grid, values, 0, 2, side(380)));
      slices.add(Slice.of(grid, values, 1, 2, side(380)));
    }
  }

  /** Returns a side near the wanted one that the most crowded axis divides evenly. */
  private int side(int wanted) {
    double nodes = Math.max(grid.points(0), Math.max(grid.points(1), grid.points(2)));
    return (int)
        (wanted >= nodes ? nodes * Math.rint(wanted / nodes) : nodes / Math.rint(nodes / wanted));
  }

  @Override
  public Canvas draw(String title) {
    ColourScale scale =
        new ColourScale(slices.stream().flatMapToDouble(s -> Arrays.stream(s.pixels())).toArray());
    int top = Frame.TOP + (slices.size() > 1 ? 18 : 0);
    int height =
        Math.max(LEAST_BAR_HEIGHT, slices.stream().mapToInt(Slice::height).max().orElse(0));
    List<Frame> frames = new ArrayList<>();
    int right = 0;
    for (Slice slice : slices) {
      int left = right + Frame.margin(slice.y(), slice.height());
      Rectangle area =
          new Rectangle(left, top + (height - slice.height()) / 2, slice.width(), slice.height());
      frames.add(new Frame(area, slice.x(), slice.y()));
      right = left + slice.width() + 22;
    }
    int titleLeft = frames.get(0).area().x;
    int width = Math.max(right + scale.room(height), titleLeft + 8 * title.length());
    Canvas canvas = new Canvas(width, top + height + Frame.BOTTOM);
    canvas.text(title, titleLeft, Frame.TOP / 2, 0);
    for (int i = 0; i < slices.size(); i++) {
      paint(canvas, slices.get(i), frames.get(i), scale);
    }
    scale.drawBar(canvas, right, top, height);
    return canvas;
  }

  private static void paint(Canvas canvas, Slice slice, Frame frame, ColourScale scale) {
    Rectangle area = frame.area();
    int[] colours = new int[area.width];
    for (int row = 0; row < area.height; row++) {
      for (int column = 0; column < area.width; column++) {
        colours[column] = Palette.rgb(scale.fraction(slice.pixels()[row * area.width + column]));
      }
      canvas
          .image()
          .getRaster()
          .setDataElements(area.x, area.y + area.height - 1 - row, area.width, 1, colours);
    }
    frame.draw(canvas);
    canvas.text(slice.caption(), area.x + area.width / 2, area.y - 12, 0.5);
  }
}
