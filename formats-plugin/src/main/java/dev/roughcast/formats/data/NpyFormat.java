package dev.roughcast.formats.data;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.numerics.text.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** NumPy's .npy, version 1.0: little-endian float64 in C order, shape (samples, [nz,] [ny,] nx). */
public record NpyFormat(Optional<Long> sample, Context context) implements Format {
  private static final Parameter<Long> SAMPLE =
      Parameter.integer("sample", "for reading: which sample to take along the first axis, from 0")
          .atLeast(0)
          .optional();
  private static final int BUFFER_VALUES = 1 << 15;

  @Override
  public List<String> extensions() {
    return List.of("npy");
  }

  @Override
  public SampleWriter open(Path file, Contents contents) throws IOException {
    if (contents.layer().equals(Layers.POINTS)) {
      throw new InputException(
          "patterns differ in size, so they make no array; write .csv or .geojson");
    }
    double bytes = 8.0 * (double) contents.samples() * (double) contents.domain().size();
    long free = Files.getFileStore(file).getUsableSpace();
    if (free > 0 && bytes > (double) free) {
      throw new InputException(
          String.format(
              "it would take %s, and %s is free there; use fewer samples or another disk",
              Words.bytes(bytes), Words.bytes((double) free)));
    }
    OutputStream out = Files.newOutputStream(file);
    ByteBuffer buffer = ByteBuffer.allocate(8 * BUFFER_VALUES).order(ByteOrder.LITTLE_ENDIAN);
    return new SampleWriter() {
      @Override
      public void write(long index, Sample sample) throws IOException {
        if (index == 0) {
          out.write(header(contents));
        }
        double[] values = sample.layer(contents.layer());
        for (int from = 0; from < values.length; from += BUFFER_VALUES) {
          int count = Math.min(BUFFER_VALUES, values.length - from);
          buffer.asDoubleBuffer().put(values, from, count);
          out.write(buffer.array(), 0, 8 * count);
        }
      }

      @Override
      public void finish() throws IOException {
        out.flush();
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }

  @Override
  public List<String> inputExtensions() {
    return extensions();
  }

  @Override
  public Raster readRaster(Path file) throws IOException {
    return NpyReader.read(file, sample, context);
  }

  private static byte[] header(Contents contents) {
    StringJoiner shape = new StringJoiner(", ", "(", ")").add(Long.toString(contents.samples()));
    if (contents.domain() instanceof Grid grid) {
      for (int axis = grid.dimension() - 1; axis >= 0; axis--) {
        shape.add(Integer.toString(grid.points(axis)));
      }
    } else {
      shape.add(Long.toString(contents.domain().size()));
    }
    String text = "{'descr': '<f8', 'fortran_order': False, 'shape': " + shape + ", }";
    int preamble = 10;
    text += " ".repeat(Math.floorMod(-(preamble + text.length() + 1), 64)) + "\n";
    return ByteBuffer.allocate(preamble + text.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0})
        .putShort((short) text.length())
        .put(text.getBytes(StandardCharsets.US_ASCII))
        .array();
  }

  /** Provides {@code npy}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "npy", "a NumPy array of float64, of shape (samples, [nz,] [ny,] nx)", SAMPLE);
    }

    @Override
    public Format create(Arguments arguments) {
      return new NpyFormat(arguments.find(SAMPLE), arguments.context());
    }
  }
}
