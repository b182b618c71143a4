package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.quadrature.Kronecker;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Some frames of an output, evenly spread over it, with what they share: their plot and their
 * colours.
 */
final class FrameSeries {
  /** The colour scale is fitted to about this many values, from all the frames. */
  private static final int SCALE_VALUES = 1 << 17;

  private final Contents contents;
  private final Labels labels;
  private final FramePlot plot;
  private final long[] shown;
  private final Optional<Places> data;
  private final DoubleStream.Builder typical = DoubleStream.builder();
  private final DoubleSummaryStatistics extremes = new DoubleSummaryStatistics();

  /** Prepares the frames with these indices, which ascend, with this longest side. */
  FrameSeries(Contents contents, long[] shown, int side) {
    this.contents = contents;
    this.shown = shown;
    labels = Labels.of(contents);
    plot = FramePlot.of(contents.domain(), labels, side);
    // Beside a volume the data have no time.
    data =
        contents
            .dataPlaces()
            .filter(sites -> sites.dimension() > contents.domain().dimension())
            .map(Places::of);
  }

  String layer() {
    return contents.layer();
  }

  int size() {
    return shown.length;
  }

  boolean shows(long index) {
    return Arrays.binarySearch(shown, index) >= 0;
  }

  /** Takes the next frame that is shown, and returns what the caller is to keep of it. */
  double[] add(Sample sample) {
    double[] reduced = plot.reduce(sample.layer(contents.layer()));
    int count = Math.min(reduced.length, SCALE_VALUES / shown.length);
    for (int n = 0; n < count; n++) {
      typical.add(
          reduced[count == reduced.length ? n : (int) (Kronecker.fraction(n) * reduced.length)]);
    }
    for (double value : reduced) {
      if (Double.isFinite(value)) {
        extremes.accept(value);
      }
    }
    return reduced;
  }

  /** Returns the scale of all the frames. It is asked for once, after the last. */
  ColourKey scale() {
    return ColourKey.of(
        labels,
        contents.layer(),
        typical.add(extremes.getMin()).add(extremes.getMax()).build().toArray());
  }

  /** Returns the panel of the frame at a position among those shown. */
  Panels.Panel panel(int position, double[] reduced, ColourKey scale) {
    PlotAxis range =
        PlotAxis.holding(labels.values(), new double[] {extremes.getMin(), extremes.getMax()});
    Panels.Panel panel = plot.panel(reduced, scale, range, marks(position));
    return panel.captioned(
        caption(shown[position]) + (panel.caption().isEmpty() ? "" : ", " + panel.caption()));
  }

  /** Returns a title, with a word on the marks if there are any. */
  String explained(String title) {
    return marks(0).explained(title);
  }

  private DataMarks marks(int position) {
    return contents
        .time()
        .map(time -> DataMarks.atStep(data, time, (int) shown[position]))
        .orElseGet(() -> DataMarks.of(contents));
  }

  private String caption(long index) {
    if (contents.time().isEmpty()) {
      return contents.summary() ? "" : "sample " + index;
    }
    TimeAxis axis = contents.time().get();
    if (contents.axes().time() == Axes.Time.NUMBERS) {
      return "t = " + NumberText.number(axis.at((int) index), 10);
    }
    String date = PlotAxis.date(axis.at((int) index));
    // Fractions of a second would only flicker, unless the steps are as short.
    return axis.spacing() * PlotAxis.SECONDS_PER_DAY < 1 ? date : date.replaceFirst("\\.\\d+$", "");
  }
}
