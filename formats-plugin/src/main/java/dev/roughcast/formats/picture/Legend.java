package dev.roughcast.formats.picture;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.List;

/** A colour for each class, with a list of their names. */
record Legend(String label, List<String> names) implements ColourKey {
  /** Okabe and Ito's colours, which readers with a colour deficiency tell apart, less black. */
  private static final int[] FIRST = {
    0xe69f00, 0x0072b2, 0x009e73, 0xf0e442, 0xcc79a7, 0x56b4e9, 0xd55e00
  };

  /** Further hues go round by the golden section, so that no two come close for long. */
  private static final double HUE_STEP = 0.381966;

  private static final int ROW = 22;
  private static final int SWATCH = 16;

  /** Returns the colour of the class at a position. */
  static int colour(int position) {
    if (position < FIRST.length) {
      return FIRST[position];
    }
    // These are darker or paler than the first ones, in turn.
    int further = position - FIRST.length;
    boolean dark = further % 2 == 0;
    return 0xffffff
        & Color.HSBtoRGB(
            (float) (0.75 + further * HUE_STEP), dark ? 0.8f : 0.3f, dark ? 0.42f : 0.97f);
  }

  @Override
  public int rgb(double value) {
    return Double.isNaN(value) ? Palette.rgb(value) : colour((int) value);
  }

  @Override
  public int room(int height) {
    int longest = names.stream().mapToInt(String::length).max().orElse(0);
    return 16
        + Math.max(
            SWATCH + 8 + Canvas.CHARACTER_WIDTH * longest, Canvas.CHARACTER_WIDTH * label.length());
  }

  @Override
  public int leastHeight() {
    return ROW * (names.size() + 1);
  }

  @Override
  public void draw(Canvas canvas, int left, int top, int height) {
    Graphics2D g = canvas.graphics();
    g.setColor(Canvas.INK);
    canvas.text(label, left, top + SWATCH / 2, 0);
    for (int position = 0; position < names.size(); position++) {
      int y = top + ROW * (position + 1);
      g.setColor(new Color(colour(position)));
      g.fillRect(left, y, SWATCH, SWATCH);
      g.setColor(Canvas.INK);
      g.drawRect(left, y, SWATCH, SWATCH);
      canvas.text(names.get(position), left + SWATCH + 8, y + SWATCH / 2, 0);
    }
  }
}
