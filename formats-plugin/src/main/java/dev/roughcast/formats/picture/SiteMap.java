package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.numerics.geometry.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The values at sites: against x in 1-D, as coloured dots in 2-D, and from three sides in 3-D. */
final class SiteMap implements ScatterPicture {
  private final Places places;
  private final Labels labels;
  private double[] values = new double[0];
  private String layer = "";

  private final DataMarks marks;

  SiteMap(Domain domain, Labels labels, DataMarks marks) {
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
    ColourScale scale = ColourScale.of(labels.values(), layer, values);
    List<Panels.Panel> panels = new ArrayList<>();
    if (places.dimension() == 1) {
      panels.add(
          marks.below(
              new Panels.Panel(
                  "",
                  axis(labels.axis(0), places.x()),
                  axis(labels.values(), values),
                  760,
                  400,
                  painter(places.x(), values, scale))));
    }
    for (int[] pair : Dots.views(places.dimension())) {
      PlotAxis x = axis(labels.axis(pair[0]), places.axis(pair[0]));
      PlotAxis y = axis(labels.axis(pair[1]), places.axis(pair[1]));
      panels.add(
          marks.on(
              Dots.panel(
                  x,
                  y,
                  places.dimension(),
                  painter(places.axis(pair[0]), places.axis(pair[1]), scale)),
              pair[0],
              pair[1],
              place -> true));
    }
    return Panels.draw(marks.explained(title), panels, Optional.of(scale));
  }

  private BiConsumer<Canvas, PlotFrame> painter(double[] x, double[] y, ColourScale scale) {
    return (canvas, frame) ->
        Dots.paint(canvas, frame, x, y, x.length, 1, i -> Palette.rgb(scale.fraction(values[i])));
  }

  private static PlotAxis axis(String label, double[] values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double margin = (range.getMax() - range.getMin()) / 25;
    return PlotAxis.around(label, range.getMin() - margin, range.getMax() + margin);
  }
}
