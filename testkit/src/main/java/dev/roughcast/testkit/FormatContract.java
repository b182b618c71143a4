package dev.roughcast.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.format.StoreFormat;
import dev.roughcast.api.format.Tile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A format writes the layer that it is asked for, and the same bytes for the same samples. */
public abstract class FormatContract extends ProviderContract<Format> {
  /** Prepares the checks. */
  protected FormatContract(Spec... examples) {
    super(Format.KIND, examples);
  }

  private record Plain(Domain domain, long samples, String layer, String title)
      implements Contents {
    @Override
    public void warn(String message) {}
  }

  /** Returns how many samples a file can hold, if that is fewer than two. */
  protected int mostSamples() {
    return 2;
  }

  /** Writes samples, each one value per place, and returns the file's bytes. */
  protected static byte[] write(Format format, Domain domain, double[]... samples)
      throws IOException {
    Path file = Files.createTempFile("roughcast", ".part");
    try {
      Contents contents = new Plain(domain, samples.length, "wanted", "a test");
      MemoryStore store = new MemoryStore();
      try (SampleWriter writer =
          format instanceof StoreFormat folder
              ? folder
                  .openStore(store, (Grid) domain, contents)
                  .at(Tile.whole((Grid) domain), contents.layer())
              : format.open(file, contents)) {
        for (int index = 0; index < samples.length; index++) {
          double[] buffer = samples[index].clone();
          writer.write(index, layer -> layer.equals("wanted") ? buffer : new double[0]);
          Arrays.fill(buffer, Double.NaN); // a sampler reuses its arrays
        }
        writer.finish();
      }
      return format instanceof StoreFormat ? store.bytes() : Files.readAllBytes(file);
    } finally {
      Files.delete(file);
    }
  }

  /** Equal samples give equal bytes, and different samples different ones. */
  @Test
  public void writesWhatItIsGiven() throws IOException {
    for (Case<Format> example : cases()) {
      Format format = example.component();
      assertTrue(
          !format.extensions().isEmpty()
              && format.extensions().stream().allMatch(e -> e.matches("[a-z0-9]+")),
          "extensions are in lower case, without the dot");
      Grid grid = PlanChecks.grid(example.dimension());
      double[] first = new SplittableRandom(1).doubles(grid.size()).toArray();
      double[] second = new SplittableRandom(2).doubles(grid.size()).toArray();
      byte[] bytes =
          write(format, grid, Arrays.copyOf(new double[][] {first, second}, mostSamples()));
      assertArrayEquals(
          bytes,
          write(format, grid, Arrays.copyOf(new double[][] {first, second}, mostSamples())),
          example.toString());
      assertFalse(
          Arrays.equals(
              bytes,
              write(format, grid, Arrays.copyOf(new double[][] {second, first}, mostSamples()))),
          example + " ignores its values");
    }
  }

  /** One point, equal values and extreme ones are all written. */
  @Test
  public void writesDegenerateFields() throws IOException {
    for (Case<Format> example : cases()) {
      double[] zeros = new double[example.dimension()];
      int[] ones = new int[example.dimension()];
      Arrays.fill(ones, 1);
      Grid grid = PlanChecks.grid(example.dimension());
      for (double size : new double[] {0, 1e-200, 1e200}) {
        double[] values = new SplittableRandom(3).doubles(grid.size()).map(u -> size * u).toArray();
        assertNotEquals(0, write(example.component(), grid, values).length);
        assertNotEquals(
            0,
            write(example.component(), Grid.between(zeros, zeros, ones), new double[] {size})
                .length);
      }
    }
  }
}
