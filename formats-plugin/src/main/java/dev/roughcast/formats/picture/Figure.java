package dev.roughcast.formats.picture;

/** A picture in the making. It keeps only what it will show, however large the samples are. */
interface Figure {
  /** Takes the values of a sample that is to be shown. */
  void add(double[] values);

  Canvas draw(String title);
}
