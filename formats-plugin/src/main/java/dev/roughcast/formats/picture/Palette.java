package dev.roughcast.formats.picture;

import java.util.stream.IntStream;

/**
 * Violet through blue and green to yellow. The path is laid out in Ottosson's Oklab space with
 * lightness rising at a constant rate, so equal steps look equal and it reads in grey as well.
 */
final class Palette {
  private static final int[] COLOURS =
      IntStream.range(0, 256).map(step -> compute(step / 255.0)).toArray();

  private Palette() {}

  /** Returns the colour at a fraction of the way; beyond an end, that end's; for NaN, grey. */
  static int rgb(double fraction) {
    return Double.isNaN(fraction)
        ? 0xe4e4e4
        : COLOURS[(int) Math.max(0, Math.min(255, fraction * 256))];
  }

  private static int compute(double t) {
    double lightness = 0.25 + 0.69 * t;
    double hue = Math.toRadians(310 - 208 * t);
    double chroma = 0.088 + 0.19 * (t - 0.38) * (t - 0.38);
    double a = chroma * Math.cos(hue);
    double b = chroma * Math.sin(hue);
    double l = Math.pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    double m = Math.pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    double s = Math.pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    return channel(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16
        | channel(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8
        | channel(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
  }

  private static int channel(double linear) {
    double encoded =
        linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
    return (int) Math.round(255 * Math.max(0, Math.min(1, encoded)));
  }
}
