package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Tile;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import java.awt.Color;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How each frame of a series is drawn: the steps of a sample, or else the samples. A volume shows
 * its middle layer, and sites in one are seen from above. Not thread-safe.
 */
interface FramePlot {
  /** Returns as many numbers of a frame as its panel shows, which is the same number each time. */
  double[] reduce(double[] values);

  /**
   * Returns the panel of a reduced frame.
   *
   * @param range that of every frame's values
   */
  Panels.Panel panel(double[] reduced, ColourKey scale, PlotAxis range, DataMarks marks);

  /** Returns the plot of a domain, with this longest side. */
  static FramePlot of(Domain domain, Labels labels, int side) {
    if (domain.dimension() == 1) {
      return new Profile(domain, labels);
    }
    return domain
        .grid()
        .<FramePlot>map(grid -> new Cells(grid, labels, side))
        .orElseGet(() -> new Stations(domain, labels, side));
  }

  /** A grid as a map. */
  final class Cells implements FramePlot {
    private final Tile whole;
    private final GridSlice slice;
    private final RasterPanel raster;

    Cells(Grid grid, Labels labels, int side) {
      whole = Tile.whole(grid);
      slice = new GridSlice(grid, labels, 0, 1, side);
      raster = new RasterPanel(slice);
    }

    @Override
    public double[] reduce(double[] values) {
      return coarse() ? Arrays.copyOf(values, whole.size()) : pixels(values);
    }

    /** A grid with fewer nodes than the map has pixels is kept as it is. */
    private boolean coarse() {
      return whole.size() < slice.width() * slice.height();
    }

    private double[] pixels(double[] values) {
      slice.clear();
      slice.add(whole, values);
      return slice.pixels();
    }

    @Override
    public Panels.Panel panel(double[] reduced, ColourKey scale, PlotAxis range, DataMarks marks) {
      return slice.marked(raster.of(coarse() ? pixels(reduced) : reduced, scale), marks);
    }
  }

  /** Sites as coloured dots. */
  final class Stations implements FramePlot {
    private final Places places;
    private final MapView view;
    private final int side;

    Stations(Domain domain, Labels labels, int side) {
      this.side = side;
      places = Places.of(domain);
      view = MapView.ofPlaces(labels, places.x(), places.y(), labels.onSphere());
    }

    @Override
    public double[] reduce(double[] values) {
      return Arrays.copyOf(values, places.size());
    }

    @Override
    public Panels.Panel panel(double[] reduced, ColourKey scale, PlotAxis range, DataMarks marks) {
      return marks.on(
          view.panel(side, SiteMap.painter(places.x(), places.y(), reduced, scale)),
          0,
          1,
          place -> true);
    }
  }

  /** Values against x: a line through a grid's nodes, or dots at sites. */
  final class Profile implements FramePlot {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 320;

    /** More places than four to a pixel would only cover each other, so every so many are drawn. */
    private static final int MOST_PLACES = 4 * WIDTH;

    private final boolean joined;
    private final int stride;
    private final double[] x;
    private final PlotAxis across;

    Profile(Domain domain, Labels labels) {
      joined = domain.grid().isPresent() && labels.classes().isEmpty();
      stride = (int) ((domain.size() - 1) / MOST_PLACES + 1);
      Geometry geometry = Geometry.of(domain);
      x =
          LongStream.iterate(0, i -> i < domain.size(), i -> i + stride)
              .mapToDouble(i -> geometry.place(i)[0])
              .toArray();
      across = PlotAxis.holding(labels.axis(0), x);
    }

    @Override
    public double[] reduce(double[] values) {
      return IntStream.range(0, x.length).mapToDouble(i -> values[i * stride]).toArray();
    }

    @Override
    public Panels.Panel panel(double[] reduced, ColourKey scale, PlotAxis range, DataMarks marks) {
      BiConsumer<Canvas, PlotFrame> painter =
          joined
              ? (canvas, frame) -> line(canvas, frame, reduced, scale)
              : SiteMap.painter(x, reduced, reduced, scale);
      return marks.below(new Panels.Panel("", across, range, WIDTH, HEIGHT, painter));
    }

    private void line(Canvas canvas, PlotFrame frame, double[] y, ColourKey scale) {
      for (int i = 1; i < x.length; i++) {
        double middle = (y[i - 1] + y[i]) / 2;
        if (!Double.isNaN(middle)) {
          frame.trace(canvas, new Color(scale.rgb(middle)), x[i - 1], y[i - 1], x[i], y[i]);
        }
      }
    }
  }
}
