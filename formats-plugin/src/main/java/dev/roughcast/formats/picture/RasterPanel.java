package dev.roughcast.formats.picture;

import java.awt.Rectangle;
import java.util.Arrays;

/** Paints the pixels of a slice in its map's projection, for one set of values after another. */
final class RasterPanel {
  private static final int OFF_THE_MAP = -1;

  private final GridSlice slice;

  /** The slice's pixel at each of the panel's, by rows from the bottom. */
  private final int[] sources;

  RasterPanel(GridSlice slice) {
    this.slice = slice;
    sources = new int[slice.width() * slice.height()];
    Arrays.setAll(sources, pixel -> slice.view().projection().curved() ? source(pixel) : pixel);
  }

  private int source(int pixel) {
    MapView view = slice.view();
    int row = pixel / slice.width();
    double[] place =
        view.projection()
            .inverse((pixel % slice.width() + 0.5) / slice.width(), (row + 0.5) / slice.height());
    double across = view.x().fraction(place[0]);
    double up = view.y().fraction(place[1]);
    return across >= 0 && across < 1 && up >= 0 && up < 1
        ? ((int) (up * slice.height())) * slice.width() + (int) (across * slice.width())
        : OFF_THE_MAP;
  }

  /** Returns the panel of values that are laid out as the slice's pixels are. */
  Panels.Panel of(double[] pixels, ColourKey scale) {
    MapView view = slice.view();
    return new Panels.Panel(
        slice.caption(),
        view.x(),
        view.y(),
        slice.width(),
        slice.height(),
        view.projection(),
        (canvas, frame) -> paint(canvas, frame.area(), pixels, scale));
  }

  private void paint(Canvas canvas, Rectangle area, double[] pixels, ColourKey scale) {
    int[] colours = new int[area.width];
    for (int row = 0; row < area.height; row++) {
      for (int column = 0; column < area.width; column++) {
        int source = sources[row * area.width + column];
        colours[column] = source == OFF_THE_MAP ? 0xffffff : scale.rgb(pixels[source]);
      }
      canvas
          .image()
          .getRaster()
          .setDataElements(area.x, area.y + area.height - 1 - row, area.width, 1, colours);
    }
  }
}
