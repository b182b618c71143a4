package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Tile;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A 2-D sample as a map, or the three middle planes of a 3-D one, with one colour bar. */
final class HeatMaps implements GridPicture {

  private final String layer;
  private final Labels labels;
  private final List<GridSlice> slices;

  private final DataMarks marks;

  HeatMaps(Grid grid, String layer, Labels labels, DataMarks marks) {
    this.marks = marks;
    this.labels = labels;
    this.layer = layer;
    slices = slices(grid, labels);
  }

  /** Returns the planes that are shown of a grid. */
  static List<GridSlice> slices(Grid grid, Labels labels) {
    int side = side(grid, Dots.side(grid.dimension()));
    return Dots.views(grid.dimension()).stream()
        .map(axes -> new GridSlice(grid, labels, axes[0], axes[1], side))
        .toList();
  }

  @Override
  public void add(int sample, Tile tile, double[] values) {
    slices.forEach(slice -> slice.add(tile, values));
  }

  /** Returns a side near the wanted one that the most crowded axis divides evenly. */
  private static int side(Grid grid, int wanted) {
    double nodes = Math.max(grid.points(0), Math.max(grid.points(1), grid.points(2)));
    return (int)
        (wanted >= nodes ? nodes * Math.rint(wanted / nodes) : nodes / Math.rint(nodes / wanted));
  }

  @Override
  public Canvas draw(String title) {
    ColourKey scale =
        ColourKey.of(
            labels,
            layer,
            slices.stream().flatMapToDouble(s -> Arrays.stream(s.pixels())).toArray());
    return Panels.draw(
        marks.explained(title),
        slices.stream().map(slice -> slice.marked(panel(slice, scale), marks)).toList(),
        Optional.of(scale));
  }

  static Panels.Panel panel(GridSlice slice, ColourKey scale) {
    return new RasterPanel(slice).of(slice.pixels(), scale);
  }
}
