package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Tile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A 2-D sample as a map, or the three middle planes of a 3-D one, with one colour bar. */
final class HeatMaps implements GridPicture {

  private final Grid grid;
  private final String layer;
  private final Labels labels;
  private final List<GridSlice> slices = new ArrayList<>();

  private final DataMarks marks;

  HeatMaps(Grid grid, String layer, Labels labels, DataMarks marks) {
    this.marks = marks;
    this.labels = labels;
    this.grid = grid;
    this.layer = layer;
    Dots.views(grid.dimension())
        .forEach(
            axes ->
                slices.add(
                    new GridSlice(
                        grid, labels, axes[0], axes[1], side(grid.dimension() == 2 ? 600 : 380))));
  }

  @Override
  public void add(int sample, Tile tile, double[] values) {
    slices.forEach(slice -> slice.add(tile, values));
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
        ColourScale.of(
            labels.values(),
            layer,
            slices.stream().flatMapToDouble(s -> Arrays.stream(s.pixels())).toArray());
    return Panels.draw(
        marks.explained(title),
        slices.stream().map(slice -> slice.marked(panel(slice, scale), marks)).toList(),
        Optional.of(scale));
  }

  static Panels.Panel panel(GridSlice slice, ColourScale scale) {
    return new RasterPanel(slice).of(slice.pixels(), scale);
  }
}
