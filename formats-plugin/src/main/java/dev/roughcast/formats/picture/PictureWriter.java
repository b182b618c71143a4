package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.format.Tile;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.formats.raster.Frames;
import dev.roughcast.formats.raster.OutputVariable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Keeps what a picture will show of each variable, and draws it at the end. */
final class PictureWriter implements TileWriter {
  /** Takes a tile of a sample, or of one of its steps. */
  private interface Receiver {
    void add(int index, Tile tile, Sample sample);
  }

  /** A part of the picture with a title and a colour key of its own. */
  private record Drawing(Contents contents, Receiver receiver, Function<String, Canvas> painter) {}

  private final Path file;
  private final Contents contents;
  private final int samples;
  private final List<Drawing> drawings;

  PictureWriter(Path file, Contents contents) {
    this.file = file;
    this.contents = contents;
    boolean line =
        contents.time().isEmpty()
            && contents.domain().grid().filter(grid -> grid.dimension() == 1).isPresent();
    samples = line ? (int) Math.min(LinePlot.MOST_LINES, contents.samples()) : 1;
    drawings =
        VectorMap.suits(contents)
            ? List.of(vector(contents))
            : OutputVariable.of(contents).stream()
                .map(own -> drawing(own.contents(), samples))
                .toList();
  }

  private static Drawing vector(Contents contents) {
    VectorMap map = new VectorMap(contents);
    return new Drawing(contents, (index, tile, sample) -> map.add(tile, sample), map::draw);
  }

  private static Drawing drawing(Contents contents, int samples) {
    Optional<Grid> grid = contents.domain().grid();
    if (contents.time().isPresent()) {
      TimeAxis time = contents.time().get();
      TimePicture picture =
          grid.filter(own -> own.dimension() == 1)
              .<TimePicture>map(line -> new SpaceTimeDiagram(contents, line, time))
              .orElseGet(() -> new StepMaps(contents, time));
      return new Drawing(
          contents, (step, tile, sample) -> picture.add(step, sample), picture::draw);
    }
    if (grid.isPresent()) {
      GridPicture picture = onGrid(grid.get(), contents, samples);
      return new Drawing(
          contents,
          (index, tile, sample) -> picture.add(index, tile, sample.layer(contents.layer())),
          picture::draw);
    }
    ScatterPicture picture =
        contents.domain() instanceof Window window
            ? new PatternMap(window, contents)
            : new SiteMap(
                contents.domain(), contents.axes(), Labels.of(contents), DataMarks.of(contents));
    return new Drawing(
        contents, (index, tile, sample) -> picture.add(sample, contents.layer()), picture::draw);
  }

  private static GridPicture onGrid(Grid grid, Contents contents, int samples) {
    Labels labels = Labels.of(contents);
    DataMarks marks = DataMarks.of(contents);
    if (grid.dimension() > 1) {
      return new HeatMaps(grid, contents.layer(), labels, marks);
    }
    return contents.classes().isEmpty()
        ? new LinePlot(grid, samples, labels, marks)
        : new ClassStrips(grid, samples, labels, marks);
  }

  @Override
  public void write(long sample, Tile tile, double[] values) {
    add(sample, tile, layer -> values);
  }

  private synchronized void add(long index, Tile tile, Sample sample) {
    if (shows(index)) {
      drawings.forEach(drawing -> drawing.receiver.add((int) index, tile, sample));
    }
  }

  private boolean shows(long index) {
    return index < (long) samples * Frames.steps(contents);
  }

  @Override
  public boolean wants(long sample, Tile tile) {
    return shows(sample);
  }

  @Override
  public synchronized void finish() throws IOException {
    String shown = samples == 1 ? ", sample 0" : ", samples 0 to " + (samples - 1);
    String which = contents.summary() ? "" : shown;
    Canvas canvas =
        Canvas.joined(
            drawings.stream()
                .map(
                    own ->
                        own.painter.apply(
                            own.contents.layer() + which + " (" + own.contents.title() + ")"))
                .toList());
    canvas.warnOfMissingText(contents);
    PngFormat.save(canvas, file);
  }

  @Override
  public SampleWriter at(Tile tile, String layer) {
    return new SampleWriter() {
      @Override
      public void write(long index, Sample sample) {
        add(index, tile, sample);
      }

      @Override
      public boolean wants(long index) {
        return shows(index);
      }

      @Override
      public void finish() throws IOException {
        PictureWriter.this.finish();
      }

      @Override
      public void close() {}
    };
  }
}
