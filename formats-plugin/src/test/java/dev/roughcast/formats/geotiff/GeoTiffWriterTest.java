package dev.roughcast.formats.geotiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.Tile;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.engine.Roughcast;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeoTiffWriterTest {
  private static final Grid GRID =
      Grid.spaced(new double[] {-3, 7}, new double[] {0.125, 0.125}, new int[] {530, 270});
  private static final double[] VALUES =
      IntStream.range(0, 530 * 270).mapToDouble(n -> n / 3.0).toArray();

  private record One(Domain domain, long samples, String layer, String title) implements Contents {
    @Override
    public void warn(String message) {}
  }

  @Test
  void aBigTiffIsReadBack(@TempDir Path folder) throws IOException {
    Path file = Files.createFile(folder.resolve("a.tif"));
    try (TileWriter writer =
        new GeoTiffWriter(GRID, new One(GRID, 1, "field", ""), true).open(file)) {
      writer.write(0, Tile.whole(GRID), VALUES);
      writer.finish();
    }
    assertThat(Files.readAllBytes(file)).startsWith('I', 'I', 43, 0);
    assertArrayEquals(
        VALUES,
        Roughcast.load().create(Format.KIND, Spec.of("geotiff"), 2).readRaster(file).values());
  }
}
