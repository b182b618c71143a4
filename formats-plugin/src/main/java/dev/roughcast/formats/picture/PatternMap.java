package dev.roughcast.formats.picture;

import dev.roughcast.api.format.Contents;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.support.plan.TypeMark;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A pattern in its window, over its intensity if it has one in the plane, or coloured by its marks.
 */
final class PatternMap implements ScatterPicture {
  /** More dots than this would only cover each other, so a random choice of them is drawn. */
  private static final int MOST_DOTS = 100_000;

  private final Window window;
  private final Contents contents;
  private final Labels labels;
  private String markLabel = "";
  private final double[][] axes;
  private double[] marks = new double[0];
  private Optional<GridSlice> backdrop = Optional.empty();
  private double[] curve = new double[0];
  private int count;

  PatternMap(Window window, Contents contents) {
    this.window = window;
    this.contents = contents;
    labels = Labels.of(contents);
    axes = new double[window.dimension()][];
  }

  @Override
  public void add(Sample sample, String layer) {
    Points points = sample.points();
    count = points.count();
    int[] shown =
        count <= MOST_DOTS
            ? IntStream.range(0, count).toArray()
            : new SplittableRandom(1).ints(MOST_DOTS, 0, count).toArray();
    Arrays.setAll(
        axes, axis -> Arrays.stream(shown).mapToDouble(i -> points.axes()[axis][i]).toArray());
    // Colours can show the types or the intensity, but not both.
    boolean typed = TypeMark.in(contents) >= 0;
    contents
        .pixels()
        .filter(any -> !typed)
        .ifPresent(
            grid -> {
              backdrop =
                  grid.dimension() == 2
                      ? Optional.of(GridSlice.of(grid, labels, sample.layer(Layers.INTENSITY), 600))
                      : Optional.empty();
              curve = grid.dimension() == 1 ? sample.layer(Layers.INTENSITY).clone() : curve;
            });
    (typed ? Stream.of(TypeMark.NAME) : Stream.of("mark", "field", "generation"))
        .filter(contents.marks()::contains)
        .findFirst()
        .filter(any -> backdrop.isEmpty())
        .ifPresent(
            name -> {
              double[] all = points.marks()[contents.marks().indexOf(name)];
              marks = Arrays.stream(shown).mapToDouble(i -> all[i]).toArray();
              markLabel = Labels.mark(name);
            });
  }

  private PlotAxis axis(int axis) {
    return new PlotAxis(
        labels.axis(axis),
        Math.min(window.min(axis), Arrays.stream(axes[axis]).min().orElse(window.min(axis))),
        Math.max(window.max(axis), Arrays.stream(axes[axis]).max().orElse(window.max(axis))));
  }

  private Optional<ColourKey> colours() {
    if (TypeMark.in(contents) >= 0) {
      return Optional.of(new Legend(TypeMark.NAME, contents.classes()));
    }
    if (backdrop.isPresent()) {
      return Optional.of(new ColourScale(labels.intensity(), backdrop.get().pixels()));
    }
    return marks.length > 0 ? Optional.of(new ColourScale(markLabel, marks)) : Optional.empty();
  }

  @Override
  public Canvas draw(String title) {
    String caption = (count > MOST_DOTS ? MOST_DOTS + " of " : "") + count + " " + title;
    Optional<ColourKey> scale = colours();
    List<Panels.Panel> panels = new ArrayList<>();
    if (window.dimension() == 1) {
      panels.add(line(scale));
    }
    for (int[] pair : Dots.views(window.dimension())) {
      BiConsumer<Canvas, PlotFrame> dots =
          (canvas, frame) -> {
            outline(canvas, frame);
            dots(canvas, frame, axes[pair[0]], axes[pair[1]], scale);
          };
      panels.add(
          backdrop
              .map(slice -> HeatMaps.panel(slice, scale.orElseThrow()))
              .map(map -> map.andThen(dots))
              .orElseGet(
                  () ->
                      MapView.of(axis(pair[0]), axis(pair[1]), labels.onSphere())
                          .panel(Dots.side(window.dimension()), dots)));
    }
    return Panels.draw(caption, panels, scale);
  }

  /** On a line the points get random heights, under the intensity if there is one. */
  private Panels.Panel line(Optional<ColourKey> scale) {
    SplittableRandom random = new SplittableRandom(1);
    double[] heights =
        Arrays.stream(axes[0])
            .map(
                x ->
                    random.nextDouble()
                        * (curve.length == 0
                            ? 1
                            : curve[
                                Pixels.nearest(contents.pixels().orElseThrow(), new double[] {x})]))
            .toArray();
    return new Panels.Panel(
        "",
        axis(0),
        PlotAxis.around(
            curve.length == 0 ? "random height" : labels.intensity(),
            0,
            1.03 * Arrays.stream(curve).max().orElse(1)),
        760,
        curve.length == 0 ? 160 : 360,
        (canvas, frame) -> {
          frame.trace(
              canvas,
              Color.GRAY,
              IntStream.range(0, curve.length)
                  .boxed()
                  .flatMapToDouble(
                      i ->
                          DoubleStream.of(
                              contents.pixels().orElseThrow().coordinate(0, i), curve[i]))
                  .toArray());
          dots(canvas, frame, axes[0], heights, scale);
        });
  }

  private void dots(
      Canvas canvas, PlotFrame frame, double[] x, double[] y, Optional<ColourKey> scale) {
    if (backdrop.isPresent()) {
      Dots.paint(canvas, frame, x, y, x.length, 0.42, i -> 0);
      Dots.paint(canvas, frame, x, y, x.length, 0.26, i -> 0xffffff);
    } else {
      Dots.paint(
          canvas,
          frame,
          x,
          y,
          x.length,
          marks.length > 0 ? 0.7 : 0.45,
          i -> marks.length > 0 ? scale.orElseThrow().rgb(marks[i]) : Palette.rgb(0.15));
    }
  }

  /** Veils what lies outside the window, and draws its edge. */
  private void outline(Canvas canvas, PlotFrame frame) {
    if (backdrop.isPresent() && !window.outline().isEmpty()) {
      Path2D outside = new Path2D.Double(Path2D.WIND_EVEN_ODD);
      outside.append(frame.area(), false);
      window.outline().forEach(ring -> outside.append(frame.path(ring), false));
      canvas.graphics().setColor(new Color(255, 255, 255, 200));
      canvas.graphics().fill(outside);
    }
    window.outline().forEach(ring -> frame.trace(canvas, Color.GRAY, ring));
  }
}
