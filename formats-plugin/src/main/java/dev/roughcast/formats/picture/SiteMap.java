package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.numerics.geometry.Places;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * The values at sites: against x in 1-D, as coloured dots in 2-D, and from three sides in 3-D. A
 * time of their own counts as the last of those axes.
 */
final class SiteMap implements ScatterPicture {
  private final Places places;
  private final Axes axes;
  private final Labels labels;
  private final DataMarks marks;
  private double[] values = new double[0];
  private String layer = "";

  SiteMap(Domain domain, Axes axes, Labels labels, DataMarks marks) {
    this.axes = axes;
    this.marks = marks;
    this.labels = labels;
    places = Places.of(domain);
  }

  @Override
  public void add(Sample sample, String layer) {
    values = sample.layer(layer).clone();
    this.layer = layer;
  }

  @Override
  public Canvas draw(String title) {
    ColourKey scale = ColourKey.of(labels, layer, values);
    List<Panels.Panel> panels = new ArrayList<>();
    if (places.dimension() == 1) {
      panels.add(
          marks.below(
              new Panels.Panel(
                  "",
                  axis(0),
                  PlotAxis.holding(labels.values(), values),
                  760,
                  400,
                  painter(places.x(), values, values, scale))));
    }
    panels.addAll(maps(values, scale));
    return Panels.draw(marks.explained(title), panels, Optional.of(scale));
  }

  /** Returns the views of some values at the sites, of which a line has none. */
  List<Panels.Panel> maps(double[] shown, ColourKey scale) {
    List<Panels.Panel> panels = new ArrayList<>();
    for (int[] pair : Dots.views(places.dimension())) {
      MapView view =
          pair[1] == 1 && !axes.isTime(1)
              ? MapView.ofPlaces(labels, places.x(), places.y(), labels.onSphere())
              : MapView.of(axis(pair[0]), axis(pair[1]), false);
      panels.add(
          marks.on(
              view.panel(
                  Dots.side(places.dimension()),
                  painter(places.axis(pair[0]), places.axis(pair[1]), shown, scale)),
              pair[0],
              pair[1],
              place -> true));
    }
    return panels;
  }

  /** Paints a dot at each x and y, in the colour of its value. */
  static BiConsumer<Canvas, PlotFrame> painter(
      double[] x, double[] y, double[] values, ColourKey scale) {
    return (canvas, frame) ->
        Dots.paint(canvas, frame, x, y, x.length, 1, i -> scale.rgb(values[i]));
  }

  private PlotAxis axis(int axis) {
    PlotAxis range = PlotAxis.holding(labels.axis(axis), places.axis(axis));
    return axes.isTime(axis) ? range.ofTime(axes.time()) : range;
  }
}
