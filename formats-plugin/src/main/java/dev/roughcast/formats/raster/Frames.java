package dev.roughcast.formats.raster;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.format.Contents;
import dev.roughcast.support.text.Dates;

/**
 * A frame is what a writer gets in one call: a sample, or one step of a sample with a time axis.
 */
public final class Frames {
  private Frames() {}

  /** Returns the number of frames in a sample. */
  public static int steps(Contents contents) {
    return contents.time().map(TimeAxis::points).orElse(1);
  }

  /** Returns the number of frames in a file, or {@link Long#MAX_VALUE} if there are more. */
  public static long count(Contents contents) {
    return (long) ((double) contents.samples() * steps(contents));
  }

  /** Returns a time as text that reads back: a date in ISO 8601, or a number with every digit. */
  public static String time(Contents contents, double time) {
    return contents.axes().time() == Axes.Time.DATES ? Dates.text(time) : Double.toString(time);
  }
}
