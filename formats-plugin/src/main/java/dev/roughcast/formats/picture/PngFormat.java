package dev.roughcast.formats.picture;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.format.Tile;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.api.format.TiledFormat;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Sample;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A picture: the first few samples as lines in 1-D, the first as a map in 2-D or slices in 3-D. */
public final class PngFormat implements TiledFormat {
  @Override
  public List<String> extensions() {
    return List.of("png");
  }

  @Override
  public boolean holdsTime() {
    return true;
  }

  @Override
  public SampleWriter open(Path file, Contents contents) throws IOException {
    if (contents.time().isPresent()) {
      return throughTime(file, contents, contents.time().get());
    }
    if (contents.domain().grid().isPresent()) {
      return TiledFormat.super.open(file, contents);
    }
    ScatterPicture picture =
        contents.domain() instanceof Window window
            ? new PatternMap(window, contents)
            : new SiteMap(
                contents.domain(), contents.axes(), Labels.of(contents), DataMarks.of(contents));
    return new SampleWriter() {
      @Override
      public void write(long index, Sample sample) {
        if (index == 0) {
          picture.add(sample, contents.layer());
        }
      }

      @Override
      public void finish() throws IOException {
        save(picture::draw, file, contents, 1);
      }

      @Override
      public void close() {}
    };
  }

  private static SampleWriter throughTime(Path file, Contents contents, TimeAxis time) {
    TimePicture picture =
        contents
            .domain()
            .grid()
            .filter(grid -> grid.dimension() == 1)
            .<TimePicture>map(line -> new SpaceTimeDiagram(contents, line, time))
            .orElseGet(() -> new StepMaps(contents, time));
    return new SampleWriter() {
      @Override
      public void write(long index, Sample sample) {
        if (wants(index)) {
          picture.add((int) index, sample);
        }
      }

      @Override
      public boolean wants(long index) {
        return index < time.points();
      }

      @Override
      public void finish() throws IOException {
        save(picture::draw, file, contents, 1);
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public TileWriter openTiles(Path file, Grid grid, Contents contents) {
    int shown = grid.dimension() == 1 ? (int) Math.min(LinePlot.MOST_LINES, contents.samples()) : 1;
    GridPicture picture =
        grid.dimension() == 1
            ? new LinePlot(grid, shown, Labels.of(contents), DataMarks.of(contents))
            : new HeatMaps(grid, contents.layer(), Labels.of(contents), DataMarks.of(contents));
    return new TileWriter() {
      @Override
      public synchronized void write(long sample, Tile tile, double[] values) {
        if (wants(sample, tile)) {
          picture.add((int) sample, tile, values);
        }
      }

      @Override
      public boolean wants(long sample, Tile tile) {
        return sample < shown;
      }

      @Override
      public synchronized void finish() throws IOException {
        save(picture::draw, file, contents, shown);
      }
    };
  }

  private static void save(
      Function<String, Canvas> picture, Path file, Contents contents, int shown)
      throws IOException {
    String samples = shown == 1 ? ", sample 0" : ", samples 0 to " + (shown - 1);
    String which = contents.summary() ? "" : samples;
    Canvas canvas = picture.apply(contents.layer() + which + " (" + contents.title() + ")");
    canvas.warnOfMissingText(contents);
    save(canvas, file);
  }

  @Override
  public void draw(Path file, Chart chart) throws IOException {
    save(ChartPicture.draw(chart), file);
  }

  private static void save(Canvas canvas, Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file));
        ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(canvas.image(), "png", stream);
    }
  }

  /** Provides {@code png}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "png",
          "a picture: lines in 1-D, a map in 2-D, three slices in 3-D; dots for sites and points");
    }

    @Override
    public Format create(Arguments arguments) {
      return new PngFormat();
    }
  }
}
