package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.plan.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The first sample at a few steps, from the first to the last, with one colour bar. */
final class StepMaps implements TimePicture {
  private static final int MOST_STEPS = 4;
  private static final int COLUMNS = 2;
  private static final int SIDE = 400;

  private final FrameSeries series;
  private final List<double[]> frames = new ArrayList<>();

  StepMaps(Contents contents, TimeAxis time) {
    long[] steps =
        LongStream.range(0, MOST_STEPS)
            .map(n -> Math.round((time.points() - 1.0) * (double) n / (MOST_STEPS - 1)))
            .distinct()
            .toArray();
    series = new FrameSeries(contents, steps, SIDE);
  }

  @Override
  public void add(int step, Sample sample) {
    if (series.shows(step)) {
      frames.add(series.add(sample));
    }
  }

  @Override
  public Canvas draw(String title) {
    ColourKey scale = series.scale();
    return Panels.draw(
        series.explained(title),
        IntStream.range(0, frames.size())
            .mapToObj(n -> series.panel(n, frames.get(n), scale))
            .toList(),
        COLUMNS,
        Optional.of(scale));
  }
}
