package dev.roughcast.formats.picture;

import dev.roughcast.api.format.Contents;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A white image, with text if this Java has a font. */
final class Canvas {
  static final Color INK = new Color(0x222222);

  /** About the widest that a character of a label is on average, in pixels. */
  static final int CHARACTER_WIDTH = 8;

  /** Three maps side by side, or one row of slices through a volume. */
  private static final int WIDEST_ROW = 2500;

  private final BufferedImage image;
  private final Graphics2D graphics;
  private final @Nullable FontMetrics metrics;

  Canvas(int width, int height) {
    image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    graphics.setColor(INK);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    metrics = selectFont(graphics);
  }

  /** Returns the pictures of several variables as one, in rows that a screen can show. */
  static Canvas joined(List<Canvas> pictures) {
    if (pictures.size() == 1) {
      return pictures.get(0);
    }
    int width = pictures.stream().mapToInt(own -> own.image.getWidth()).max().orElseThrow();
    int height = pictures.stream().mapToInt(own -> own.image.getHeight()).max().orElseThrow();
    int rows = (pictures.size() - 1) / Math.max(1, WIDEST_ROW / width) + 1;
    int columns = (pictures.size() - 1) / rows + 1;
    Canvas all = new Canvas(columns * width, rows * height);
    for (int n = 0; n < pictures.size(); n++) {
      all.graphics.drawImage(
          pictures.get(n).image, n % columns * width, n / columns * height, null);
    }
    return all;
  }

  private static @Nullable FontMetrics selectFont(Graphics2D graphics) {
    try {
      graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
      return graphics.getFontMetrics();
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      return null; // as in a slim container
    }
  }

  void warnOfMissingText(Contents contents) {
    if (metrics == null) {
      contents.warn(
          "pictures have no labels, because Java finds no font; install fontconfig and a font");
    }
  }

  BufferedImage image() {
    return image;
  }

  Graphics2D graphics() {
    return graphics;
  }

  /** Writes a line centred on y; {@code anchor} is 0 to start at x, 0.5 to centre, 1 to end. */
  void text(String text, int x, int y, double anchor) {
    if (metrics != null) {
      int left = x - (int) (anchor * metrics.stringWidth(text));
      graphics.drawString(text, Math.max(2, left), y + metrics.getAscent() / 2 - 1);
    }
  }

  /** Writes a line upwards, centred on a point. */
  void verticalText(String text, int x, int y) {
    if (metrics != null) {
      Graphics2D turned = (Graphics2D) graphics.create();
      turned.translate(x, y);
      turned.transform(AffineTransform.getQuadrantRotateInstance(-1));
      turned.drawString(text, -metrics.stringWidth(text) / 2, metrics.getAscent() / 2 - 1);
      turned.dispose();
    }
  }
}
