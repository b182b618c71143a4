package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Tile;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.formats.raster.OutputVariable;
import dev.roughcast.numerics.geometry.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A vector field as arrows over its speed: on a map, on the three middle planes of a volume, or at
 * sites. Not thread-safe.
 */
final class VectorMap {
  private static final String SPEED = "speed";

  private final Contents contents;
  private final Labels labels;
  private final DataMarks marks;

  /** On a grid, the slices of the speed, followed by those of each component. */
  private final List<List<GridSlice>> slices = new ArrayList<>();

  /** At sites, the speed followed by each component. */
  private final List<double[]> values = new ArrayList<>();

  VectorMap(Contents contents) {
    this.contents = contents;
    labels = Labels.of(contents);
    marks = DataMarks.of(contents);
    contents
        .domain()
        .grid()
        .ifPresent(
            grid -> {
              for (int n = 0; n <= grid.dimension(); n++) {
                slices.add(HeatMaps.slices(grid, labels));
              }
            });
  }

  /** Returns whether contents are a vector with a component along each axis of a flat space. */
  static boolean suits(Contents contents) {
    return contents.vector()
        && contents.axes().plain()
        && contents.domain().dimension() > 1
        && contents.variables().size() == contents.domain().dimension();
  }

  /** Takes a tile of the sample that is shown, or all its sites. */
  void add(Tile tile, Sample sample) {
    List<double[]> layers =
        new ArrayList<>(OutputVariable.of(contents).stream().map(own -> own.in(sample)).toList());
    double[] speed = new double[layers.get(0).length];
    for (double[] component : layers) {
      Arrays.setAll(speed, i -> speed[i] + component[i] * component[i]);
    }
    Arrays.setAll(speed, i -> Math.sqrt(speed[i]));
    layers.add(0, speed);
    for (int n = 0; n < layers.size(); n++) {
      double[] layer = layers.get(n);
      if (slices.isEmpty()) {
        values.add(layer.clone());
      } else {
        slices.get(n).forEach(slice -> slice.add(tile, layer));
      }
    }
  }

  Canvas draw(String title) {
    List<int[]> views = Dots.views(contents.domain().dimension());
    ColourKey scale =
        new ColourScale(
            SPEED,
            slices.isEmpty()
                ? values.get(0)
                : slices.get(0).stream()
                    .flatMapToDouble(own -> Arrays.stream(own.pixels()))
                    .toArray());
    List<Arrows> arrows =
        IntStream.range(0, views.size())
            .mapToObj(
                view ->
                    slices.isEmpty() ? atSites(views.get(view)) : onSlice(view, views.get(view)))
            .toList();
    double unit = Arrows.unit(arrows);
    List<Panels.Panel> backdrops =
        slices.isEmpty()
            ? new SiteMap(contents.domain(), contents.axes(), labels, marks)
                .maps(values.get(0), scale)
            : slices.get(0).stream()
                .map(own -> own.marked(HeatMaps.panel(own, scale), marks))
                .toList();
    return Panels.draw(
        marks.explained(title),
        IntStream.range(0, views.size())
            .mapToObj(view -> arrows.get(view).on(backdrops.get(view), unit))
            .toList(),
        Optional.of(scale));
  }

  private Arrows atSites(int[] axes) {
    Places places = Places.of(contents.domain());
    Arrows arrows = new Arrows();
    for (int i = 0; i < places.size(); i++) {
      arrows.add(
          places.axis(axes[0])[i], places.axis(axes[1])[i],
          values.get(1 + axes[0])[i], values.get(1 + axes[1])[i]);
    }
    return arrows;
  }

  private Arrows onSlice(int view, int[] axes) {
    GridSlice slice = slices.get(0).get(view);
    double[] across = slices.get(1 + axes[0]).get(view).pixels();
    double[] up = slices.get(1 + axes[1]).get(view).pixels();
    Grid grid = contents.domain().grid().orElseThrow();
    Arrows arrows = new Arrows();
    for (double row : fractions(slice.height(), grid.points(axes[1]))) {
      for (double column : fractions(slice.width(), grid.points(axes[0]))) {
        int pixel = ((int) (row * slice.height())) * slice.width() + (int) (column * slice.width());
        arrows.add(slice.view().x().at(column), slice.view().y().at(row), across[pixel], up[pixel]);
      }
    }
    return arrows;
  }

  /** Returns where the arrows are along a side: evenly spread, and at most one to a node. */
  private static double[] fractions(int pixels, int nodes) {
    int count = Math.max(1, Math.min(nodes, pixels / Arrows.PITCH));
    return IntStream.range(0, count).mapToDouble(n -> (n + 0.5) / count).toArray();
  }
}
