package dev.roughcast.formats.picture;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** The meridians, the parallels and the edge of a map on which they bend, with their degrees. */
final class Graticule {
  private static final int MERIDIAN_STEP = 60;
  private static final int GLOBAL_STEP = 30;

  /** Faint enough to leave the colours beneath readable. */
  private static final Color LINE = new Color(90, 90, 90, 110);

  /** The pixels from a map's edge to the middle of a label. */
  private static final int LABEL_GAP = 14;

  private Graticule() {}

  static void draw(Canvas canvas, PlotFrame frame) {
    if (frame.projection() instanceof PolarMap polar) {
      aboutPole(canvas, frame, polar);
    } else {
      global(canvas, frame, frame.x().middle());
    }
  }

  private static void global(Canvas canvas, PlotFrame frame, double middle) {
    double west = middle - 180;
    double east = middle + 180;
    double clear = 0;
    for (double x : meridians(middle)) {
      frame.trace(canvas, LINE, x, -90, x, 90);
      Point2D foot = frame.pixel(x, -90);
      String text = longitude(x);
      double half = Canvas.CHARACTER_WIDTH * (text.length() + 1) / 2.0;
      if (foot.getX() - half >= clear) {
        canvas.text(text, (int) foot.getX(), (int) foot.getY() + LABEL_GAP, 0.5);
        clear = foot.getX() + half;
      }
    }
    for (int y = GLOBAL_STEP - 90; y < 90; y += GLOBAL_STEP) {
      frame.trace(canvas, LINE, west, y, east, y);
      Point2D end = frame.pixel(west, y);
      canvas.text(latitude(y), (int) end.getX() - LABEL_GAP, (int) end.getY(), 1);
    }
    frame.trace(canvas, Canvas.INK, west, -90, east, -90, east, 90, west, 90, west, -90);
  }

  private static void aboutPole(Canvas canvas, PlotFrame frame, PolarMap map) {
    double west = map.meridian() - 180;
    double east = map.meridian() + 180;
    Rectangle area = frame.area();
    for (double x : meridians(map.meridian())) {
      frame.trace(canvas, LINE, x, map.rim(), x, 90 * map.pole());
      Point2D end = frame.pixel(x, map.rim());
      double across = 2 * (end.getX() - area.getCenterX()) / area.width;
      double down = 2 * (end.getY() - area.getCenterY()) / area.height;
      if (Math.abs(down) > 0.1 || across < 0) { // the colour bar stands at the right
        canvas.text(
            longitude(x),
            (int) (end.getX() + LABEL_GAP * across / 2),
            (int) (end.getY() + LABEL_GAP * down * 0.7),
            (1 - across) / 2);
      }
    }
    PlotAxis latitudes = new PlotAxis("", map.pole() * map.rim(), 90);
    List<String> parallels = new ArrayList<>();
    for (double tick : latitudes.ticks(area.width / 2, PlotAxis.VERTICAL_GAP)) {
      if (tick < 90) {
        frame.trace(canvas, LINE, west, map.pole() * tick, east, map.pole() * tick);
        parallels.add(latitude(map.pole() * tick));
      }
    }
    frame.trace(canvas, Canvas.INK, west, map.rim(), east, map.rim());
    canvas.text(
        "circles at " + String.join(", ", parallels),
        (int) area.getCenterX(),
        (int) area.getMaxY() + 2 * LABEL_GAP,
        0.5);
  }

  private static double[] meridians(double middle) {
    double first = MERIDIAN_STEP * Math.ceil((middle - 180) / MERIDIAN_STEP);
    return DoubleStream.iterate(first, x -> x < middle + 180, x -> x + MERIDIAN_STEP).toArray();
  }

  private static String longitude(double degrees) {
    double east = Math.IEEEremainder(degrees, 360);
    return Math.abs(east) == 180 ? "180\u00b0" : withSide(east, "E", "W");
  }

  private static String latitude(double degrees) {
    return withSide(degrees, "N", "S");
  }

  private static String withSide(double degrees, String above, String below) {
    String side = degrees > 0 ? above : below;
    return PlotAxis.text(Math.abs(degrees)) + "\u00b0" + (degrees == 0 ? "" : side);
  }
}
