package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.format.Contents;
import dev.roughcast.numerics.geometry.Places;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Marks the places of the data that a field is conditioned on, so that a reader sees where a map
 * rests on measurements.
 */
record DataMarks(Optional<Places> data) {
  /** More marks than this would hide the map that they are on. */
  private static final int MOST = 3000;

  /** Up to this many data there is room for full-size marks; beyond it they shrink. */
  private static final double UNCROWDED = 300;

  private static final double DIAMETER = 5;
  private static final double LEAST_DIAMETER = 2.5;
  private static final int TICK_HEIGHT = 8;

  static DataMarks of(Contents contents) {
    return new DataMarks(
        contents.dataPlaces().filter(sites -> sites.size() <= MOST).map(Places::of));
  }

  /**
   * Returns the marks of the data, whose last coordinate is their time, that are nearest to a step.
   */
  static DataMarks atStep(Optional<Places> timed, TimeAxis time, int step) {
    return new DataMarks(
        timed.map(
            all -> {
              int space = all.dimension() - 1;
              int[] near =
                  IntStream.range(0, all.size())
                      .filter(
                          i -> Math.abs(all.axis(space)[i] - time.at(step)) <= time.spacing() / 2)
                      .toArray();
              Places own = all.select(near.length <= MOST ? near : new int[0]);
              double[] zeros = new double[own.size()];
              return new Places(space, own.x(), space > 1 ? own.y() : zeros, zeros);
            }));
  }

  /** Returns a picture's title, with a word on the marks if there are any. */
  String explained(String title) {
    return title
        + data.map(
                places ->
                    places.dimension() == 1 ? "; ticks mark the data" : "; rings mark the data")
            .orElse("");
  }

  /**
   * Adds a ring for each datum that passes a test of its place, on a panel that has these two axes.
   */
  Panels.Panel on(Panels.Panel panel, int across, int up, Predicate<double[]> shown) {
    return data.map(
            places ->
                panel.andThen(
                    (canvas, frame) ->
                        rings(
                            canvas,
                            frame,
                            IntStream.range(0, places.size())
                                .mapToObj(places::place)
                                .filter(shown)
                                .toList(),
                            across,
                            up)))
        .orElse(panel);
  }

  /**
   * A dark ring with a white one inside shows on every colour, and leaves the value at the datum
   * visible.
   */
  private static void rings(
      Canvas canvas, PlotFrame frame, List<double[]> places, int across, int up) {
    double diameter =
        Math.max(LEAST_DIAMETER, DIAMETER * Math.min(1, Math.sqrt(UNCROWDED / places.size())));
    Graphics2D g = (Graphics2D) canvas.graphics().create();
    g.clip(frame.area());
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    for (double[] place : places) {
      Point2D at = frame.pixel(place[across], place[up]);
      Ellipse2D ring =
          new Ellipse2D.Double(
              at.getX() - diameter / 2, at.getY() - diameter / 2, diameter, diameter);
      g.setColor(Canvas.INK);
      g.setStroke(new BasicStroke((float) diameter / 2));
      g.draw(ring);
      g.setColor(Color.WHITE);
      g.setStroke(new BasicStroke((float) diameter / 4));
      g.draw(ring);
    }
    g.dispose();
  }

  /** Adds a tick for each datum along the foot of a plot against x. */
  Panels.Panel below(Panels.Panel panel) {
    return data.map(places -> panel.andThen((canvas, frame) -> ticks(canvas, frame, places.x())))
        .orElse(panel);
  }

  private static void ticks(Canvas canvas, PlotFrame frame, double[] places) {
    Graphics2D g = (Graphics2D) canvas.graphics().create();
    g.clip(frame.area());
    g.setColor(Canvas.INK);
    double foot = frame.area().getMaxY();
    for (double x : places) {
      g.draw(new Line2D.Double(frame.pixelX(x), foot - TICK_HEIGHT, frame.pixelX(x), foot));
    }
    g.dispose();
  }
}
