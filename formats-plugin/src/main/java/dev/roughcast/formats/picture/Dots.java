package dev.roughcast.formats.picture;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Paints places as dots, which shrink as they crowd. */
final class Dots {
  private Dots() {}

  /** Returns the pairs of axes to look along: none in 1-D, one in 2-D and three in 3-D. */
  static List<int[]> views(int dimension) {
    return List.of(new int[] {0, 1}, new int[] {0, 2}, new int[] {1, 2})
        .subList(0, dimension * (dimension - 1) / 2);
  }

  /** Returns the longest side of each view. */
  static int side(int dimension) {
    return dimension == 3 ? 380 : 600;
  }

  /** Paints the first {@code count} places; {@code size} 1 is about what fills the frame. */
  static void paint(
      Canvas canvas,
      PlotFrame frame,
      double[] x,
      double[] y,
      int count,
      double size,
      IntUnaryOperator colour) {
    double across =
        size
            * Math.min(
                11, 1.3 * Math.sqrt((double) frame.area().width * frame.area().height / count));
    double diameter = Math.max(across, Math.min(size, 0.5) * 3);
    Graphics2D g = (Graphics2D) canvas.graphics().create();
    g.clip(frame.area());
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    for (int i = 0; i < count; i++) {
      if (Double.isNaN(y[i])) {
        continue; // a missing value has no height in a plot against x
      }
      g.setColor(new Color(colour.applyAsInt(i)));
      Point2D at = frame.pixel(x[i], y[i]);
      g.fill(
          new Ellipse2D.Double(
              at.getX() - diameter / 2, at.getY() - diameter / 2, diameter, diameter));
    }
    g.dispose();
  }
}
