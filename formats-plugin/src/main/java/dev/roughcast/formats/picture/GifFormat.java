package dev.roughcast.formats.picture;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.formats.binary.FileRange;
import dev.roughcast.formats.raster.OutputVariable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * An animation of the first sample's steps, or with no time axis of the samples, in one colour
 * scale for each variable.
 */
public final class GifFormat implements Format {
  /** Forty seconds of frames, which is some 100 MB of a rough field. */
  static final int MOST_FRAMES = 500;

  private static final int SIDE = 512;

  @Override
  public boolean holdsVariables() {
    return true;
  }

  @Override
  public List<String> extensions() {
    return List.of("gif");
  }

  @Override
  public boolean holdsTime() {
    return true;
  }

  @Override
  public SampleWriter open(Path file, Contents contents) throws IOException {
    if (contents.layer().equals(Layers.POINTS)) {
      throw new InputException(
          "an animation shows a field, and this is a point pattern; write .png");
    }
    if (contents.axes().timed() && contents.time().isEmpty()) {
      throw new InputException(
          "an animation needs the same places at every step, and these sites have their own times;"
              + " write .png, or give the scenario a time in place of sites.t");
    }
    long count = contents.time().map(time -> (long) time.points()).orElse(contents.samples());
    long stride = (count - 1) / MOST_FRAMES + 1;
    if (stride > 1) {
      contents.warn(
          "an animation has at most "
              + MOST_FRAMES
              + " frames, so it shows one in every "
              + stride
              + " of the "
              + count
              + (contents.time().isPresent() ? " steps" : " samples"));
    }
    long[] shown = LongStream.rangeClosed(0, (count - 1) / stride).map(n -> n * stride).toArray();
    return new Animation(
        file,
        contents,
        OutputVariable.of(contents).stream()
            .map(own -> new FrameSeries(own.contents(), shown, SIDE))
            .toList());
  }

  /** No frame can be coloured before the last has come, so they wait in a scratch file. */
  private static final class Animation implements SampleWriter {
    private final Path file;
    private final Contents contents;
    private final List<FrameSeries> variables;
    private final int frames;
    private final FileChannel scratch;
    private ByteBuffer frame = ByteBuffer.allocate(0);

    Animation(Path file, Contents contents, List<FrameSeries> variables) throws IOException {
      this.file = file;
      this.contents = contents;
      this.variables = variables;
      frames = variables.get(0).size();
      scratch =
          FileChannel.open(
              Files.createTempFile(file.toAbsolutePath().resolveSibling(""), ".frames", ".part"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }

    @Override
    public boolean wants(long index) {
      return variables.get(0).shows(index);
    }

    @Override
    public void write(long index, Sample sample) throws IOException {
      if (!wants(index)) {
        return;
      }
      for (FrameSeries series : variables) {
        double[] reduced = series.add(sample);
        if (frame.capacity() == 0) {
          frame = ByteBuffer.allocate(Double.BYTES * reduced.length);
          contents.requireSpace(
              ((double) frame.capacity() + SIDE * SIDE) * frames * variables.size());
        }
        frame.clear().asDoubleBuffer().put(reduced);
        while (frame.hasRemaining()) {
          scratch.write(frame);
        }
      }
    }

    @Override
    public void finish() throws IOException {
      List<ColourKey> scales = variables.stream().map(FrameSeries::scale).toList();
      String which = contents.time().isPresent() && !contents.summary() ? ", sample 0" : "";
      double[] reduced = new double[frame.capacity() / Double.BYTES];
      long at = 0;
      try (GifFrames gif = new GifFrames(file, contents.classes().size())) {
        for (int n = 0; n < frames; n++) {
          List<Canvas> panels = new ArrayList<>();
          for (FrameSeries series : variables) {
            FileRange.read(scratch, at, frame.capacity(), file).asDoubleBuffer().get(reduced);
            at += frame.capacity();
            ColourKey scale = scales.get(panels.size());
            String title = series.explained(series.layer() + which + " (" + contents.title() + ")");
            panels.add(
                Panels.draw(title, List.of(series.panel(n, reduced, scale)), Optional.of(scale)));
          }
          Canvas canvas = Canvas.joined(panels);
          canvas.warnOfMissingText(contents);
          gif.add(canvas.image());
        }
        gif.finish();
      }
    }

    @Override
    public void close() throws IOException {
      scratch.close();
    }
  }

  /** Provides {@code gif}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "gif",
          "an animation of a field's steps in time, or else of its samples, in at most "
              + MOST_FRAMES
              + " frames");
    }

    @Override
    public Format create(Arguments arguments) {
      return new GifFormat();
    }
  }
}
