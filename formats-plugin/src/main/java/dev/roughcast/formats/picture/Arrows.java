package dev.roughcast.formats.picture;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Arrows on a panel, centred on their places, with lengths in proportion to a vector's part in that
 * plane.
 */
final class Arrows {
  /** The pixels from one arrow to the next on a map, which is the length of a long one. */
  static final int PITCH = 22;

  /**
   * This share of the arrows is no longer than the pitch. The longest alone would dwarf the rest.
   */
  private static final double FITTING = 0.95;

  /** The barbs' length as a share of the arrow's, and their angle to it in radians. */
  private static final double BARB = 0.35;

  private static final double BARB_ANGLE = 0.45;

  private record Arrow(double x, double y, double across, double up) {
    double length() {
      return Math.hypot(across, up);
    }
  }

  private final List<Arrow> arrows = new ArrayList<>();

  /** Adds the vector at a place, unless it is missing. */
  void add(double x, double y, double across, double up) {
    if (Math.hypot(across, up) > 0) {
      arrows.add(new Arrow(x, y, across, up));
    }
  }

  /** Returns the size of a vector whose arrow has the usual length, from all a picture's panels. */
  static double unit(List<Arrows> panels) {
    double[] lengths =
        panels.stream()
            .flatMap(own -> own.arrows.stream())
            .mapToDouble(Arrow::length)
            .sorted()
            .toArray();
    return lengths.length == 0 ? 1 : lengths[(int) (FITTING * lengths.length)];
  }

  /** Returns a panel with the arrows over it. */
  Panels.Panel on(Panels.Panel panel, double unit) {
    return panel.andThen((canvas, frame) -> paint(canvas, frame, unit));
  }

  /** White on a dark edge shows on every colour. An arrow that would cover another is left out. */
  private void paint(Canvas canvas, PlotFrame frame, double unit) {
    Path2D all = new Path2D.Double();
    Set<Point> taken = new HashSet<>();
    for (Arrow arrow : arrows) {
      Point2D at = frame.pixel(arrow.x, arrow.y);
      if (taken.add(new Point((int) (at.getX() / PITCH), (int) (at.getY() / PITCH)))) {
        // A long plot is squeezed, and its arrows must turn with it to follow the flow.
        double angle =
            Math.atan2(
                frame.pixelY(arrow.y + arrow.up / unit * step(frame)) - frame.pixelY(arrow.y),
                frame.pixelX(arrow.x + arrow.across / unit * step(frame)) - frame.pixelX(arrow.x));
        trace(all, at, angle, PITCH * arrow.length() / unit);
      }
    }
    Graphics2D g = (Graphics2D) canvas.graphics().create();
    g.clip(frame.area());
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setColor(Canvas.INK);
    g.setStroke(new BasicStroke(2.6f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    g.draw(all);
    g.setColor(Color.WHITE);
    g.setStroke(new BasicStroke(1.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    g.draw(all);
    g.dispose();
  }

  private static double step(PlotFrame frame) {
    return frame.x().high() - frame.x().low();
  }

  private static void trace(Path2D path, Point2D middle, double angle, double length) {
    double tipX = middle.getX() + length / 2 * Math.cos(angle);
    double tipY = middle.getY() + length / 2 * Math.sin(angle);
    for (double turn : new double[] {0, BARB_ANGLE, -BARB_ANGLE}) {
      double back = turn == 0 ? length : BARB * length;
      path.moveTo(tipX, tipY);
      path.lineTo(tipX - back * Math.cos(angle + turn), tipY - back * Math.sin(angle + turn));
    }
  }
}
