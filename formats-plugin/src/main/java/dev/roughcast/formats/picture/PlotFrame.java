package dev.roughcast.formats.picture;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;

/** The rectangle of a plot, with x to the right and y up. */
record PlotFrame(Rectangle area, PlotAxis x, PlotAxis y, MapProjection projection) {
  static final int TOP = 40;
  static final int BOTTOM = 52;
  private static final int TICK = 4;

  /** Returns the room that a vertical axis needs on its left. */
  static int margin(PlotAxis y, int height) {
    return 34 + y.labelWidth(y.ticks(height, PlotAxis.VERTICAL_GAP));
  }

  double pixelX(double value) {
    return area.x + x.fraction(value) * area.width;
  }

  double pixelY(double value) {
    return area.y + (1 - y.fraction(value)) * area.height;
  }

  Point2D pixel(double across, double up) {
    double[] at = projection.forward(across, up);
    return new Point2D.Double(area.x + at[0] * area.width, area.y + (1 - at[1]) * area.height);
  }

  /** Returns the line through x, y, x, y... On a curved map it bends a degree at a time. */
  Path2D path(double... xy) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < xy.length; i += 2) {
      int before = Math.max(0, i - 2);
      double dx = xy[i] - xy[before];
      double dy = xy[i + 1] - xy[before + 1];
      int pieces = projection.curved() ? 1 + (int) Math.hypot(dx, dy) : 1;
      for (int left = pieces - 1; left >= 0; left--) {
        Point2D at = pixel(xy[i] - dx * left / pieces, xy[i + 1] - dy * left / pieces);
        if (i == 0) {
          path.moveTo(at.getX(), at.getY());
        } else {
          path.lineTo(at.getX(), at.getY());
        }
      }
    }
    return path;
  }

  void trace(Canvas canvas, Color colour, double... xy) {
    Graphics2D g = (Graphics2D) canvas.graphics().create();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setColor(colour);
    g.draw(path(xy));
    g.dispose();
  }

  void draw(Canvas canvas) {
    if (projection.curved()) {
      canvas.graphics().setColor(Canvas.INK);
      Graticule.draw(canvas, this);
      return;
    }
    Graphics2D g = canvas.graphics();
    g.setColor(Canvas.INK);
    g.drawRect(area.x - 1, area.y - 1, area.width + 1, area.height + 1);
    int bottom = area.y + area.height;
    int gap = Math.max(70, 20 + x.labelWidth(x.ticks(area.width, 70)));
    for (double tick : x.ticks(area.width, gap)) {
      int at = (int) pixelX(tick);
      g.drawLine(at, bottom, at, bottom + TICK);
      canvas.text(x.tickText(tick), at, bottom + 16, 0.5);
    }
    for (double tick : y.ticks(area.height, PlotAxis.VERTICAL_GAP)) {
      int at = (int) pixelY(tick);
      g.drawLine(area.x - 1 - TICK, at, area.x - 1, at);
      canvas.text(y.tickText(tick), area.x - 9, at, 1);
    }
    canvas.text(x.label(), area.x + area.width / 2, bottom + 36, 0.5);
    canvas.verticalText(y.label(), area.x - margin(y, area.height) + 14, area.y + area.height / 2);
  }
}
