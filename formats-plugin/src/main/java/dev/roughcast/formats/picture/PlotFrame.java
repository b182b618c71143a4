package dev.roughcast.formats.picture;

import java.awt.Graphics2D;
import java.awt.Rectangle;

/** The rectangle of a plot, with x to the right and y up. */
record PlotFrame(Rectangle area, PlotAxis x, PlotAxis y) {
  static final int TOP = 40;
  static final int BOTTOM = 52;
  private static final int TICK = 4;

  /** Returns the room that a vertical axis needs on its left. */
  static int margin(PlotAxis y, int height) {
    return 34 + PlotAxis.labelWidth(y.ticks(height, PlotAxis.VERTICAL_GAP));
  }

  double pixelX(double value) {
    return area.x + x.fraction(value) * area.width;
  }

  double pixelY(double value) {
    return area.y + (1 - y.fraction(value)) * area.height;
  }

  void draw(Canvas canvas) {
    Graphics2D g = canvas.graphics();
    g.setColor(Canvas.INK);
    g.drawRect(area.x - 1, area.y - 1, area.width + 1, area.height + 1);
    int bottom = area.y + area.height;
    int gap = Math.max(70, 20 + PlotAxis.labelWidth(x.ticks(area.width, 70)));
    for (double tick : x.ticks(area.width, gap)) {
      int at = (int) pixelX(tick);
      g.drawLine(at, bottom, at, bottom + TICK);
      canvas.text(PlotAxis.text(tick), at, bottom + 16, 0.5);
    }
    for (double tick : y.ticks(area.height, PlotAxis.VERTICAL_GAP)) {
      int at = (int) pixelY(tick);
      g.drawLine(area.x - 1 - TICK, at, area.x - 1, at);
      canvas.text(PlotAxis.text(tick), area.x - 9, at, 1);
    }
    canvas.text(x.label(), area.x + area.width / 2, bottom + 36, 0.5);
    canvas.verticalText(y.label(), area.x - margin(y, area.height) + 14, area.y + area.height / 2);
  }
}
