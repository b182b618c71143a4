package dev.roughcast.formats.raster;

import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.format.Tile;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.api.plan.Sample;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/**
 * The writers of the arrays that share one output, each of which takes its own part of a sample.
 */
public record VariableWriters(List<Part> parts) implements TileWriter {
  /** One array's writer, and what it takes of a sample. */
  public record Part(TileWriter writer, Function<Sample, double[]> values) {}

  /** Returns a writer of all the parts. They are finished in their order. */
  public static TileWriter of(List<Part> parts) {
    return parts.size() == 1 ? parts.get(0).writer : new VariableWriters(parts);
  }

  @Override
  public void write(long sample, Tile tile, double[] values) {
    throw new IllegalStateException("several variables are written from a sample, through at");
  }

  @Override
  public boolean wants(long sample, Tile tile) throws IOException {
    for (Part part : parts) {
      if (part.writer.wants(sample, tile)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void finish() throws IOException {
    for (Part part : parts) {
      part.writer.finish();
    }
  }

  @Override
  public void close() throws IOException {
    for (Part part : parts) {
      part.writer.close();
    }
  }

  @Override
  public SampleWriter at(Tile tile, String layer) {
    return new SampleWriter() {
      @Override
      public void write(long index, Sample sample) throws IOException {
        for (Part part : parts) {
          part.writer.write(index, tile, part.values.apply(sample));
        }
      }

      @Override
      public boolean wants(long index) throws IOException {
        return VariableWriters.this.wants(index, tile);
      }

      @Override
      public void finish() throws IOException {
        VariableWriters.this.finish();
      }

      @Override
      public void close() throws IOException {
        VariableWriters.this.close();
      }
    };
  }
}
