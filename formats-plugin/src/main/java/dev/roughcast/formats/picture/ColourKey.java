package dev.roughcast.formats.picture;

/** What colours the values of a picture, and explains the colours beside it: a bar or a legend. */
interface ColourKey {
  /** Returns the key of a layer, given the values that are shown. */
  static ColourKey of(Labels labels, String layer, double[] shown) {
    return labels.classes().isEmpty()
        ? ColourScale.of(labels.values(), layer, shown)
        : new Legend(labels.values(), labels.classes());
  }

  /** Returns a value's colour; for NaN, grey. */
  int rgb(double value);

  /** Returns the width that the key takes beside plots of this height. */
  int room(int height);

  /** Returns the height below which the key would be cut off. */
  int leastHeight();

  void draw(Canvas canvas, int left, int top, int height);
}
