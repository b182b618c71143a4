package dev.roughcast.formats.cf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.roughcast.api.Spec;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.engine.Roughcast;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the files that xarray and netCDF4 wrote; make.py beside them says what they hold. */
class CfReaderTest {
  private static final Path FOLDER = Path.of("src/test/resources/cf");
  private static final Roughcast ROUGHCAST = Roughcast.load();

  private static Raster read(Path file, String key, Object value) throws IOException {
    Spec format = Spec.of(Files.isDirectory(file) ? "zarr" : "netcdf").with(key, value);
    return ROUGHCAST.create(Format.KIND, format, 2).readRaster(file);
  }

  private static Raster secondStep(String name) throws IOException {
    return read(FOLDER.resolve(name), "sample", 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time-last.nc",
        "auxiliary.nc",
        "unwritten.nc",
        "default-2.zarr",
        "sharded-3.zarr"
      })
  void everyValueOfTheStepIsAtItsPlace(String name) throws IOException {
    Raster raster = secondStep(name);
    assertArrayEquals(
        IntStream.range(0, 15)
            .mapToDouble(n -> n < 10 ? 100 * Math.floor(n / 5.0) + n % 5 : Double.NaN)
            .toArray(),
        raster.values());
    assertThat(raster.grid()).hasToString("5 x 3");
    double[] last = new double[2];
    raster.grid().locate(14, last);
    assertThat(last).containsExactly(4, 14);
  }

  @Test
  void degreesAreGeographicAndTheirWrappingIsTold() throws IOException {
    Raster raster = secondStep("time-last.nc");
    assertThat(raster.crs()).contains("EPSG:4326");
    assertThat(raster.warnings()).singleElement().asString().contains("from -4 to 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lzf", "lz4", "zstd", "blosc", "bitshuffle", "bitshuffle_lz4"})
  void theFiltersOfHdf5AreUndone(String variable) throws IOException {
    assertArrayEquals(
        IntStream.range(0, 1500).mapToDouble(n -> 100 * Math.floor(n / 50.0) + n % 50).toArray(),
        read(FOLDER.resolve("filters.nc"), "variable", variable).values());
  }

  @Test
  void aSeriesNeedsItsStep() {
    assertThatThrownBy(() -> read(FOLDER.resolve("time-last.nc"), "variable", "v"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("pick a step along \"c\", from 0 to 1");
  }

  @Test
  void aCurvilinearGridIsRefused() {
    assertThatThrownBy(() -> secondStep("curvilinear.nc"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("\"lon\" changes along both");
  }

  @ParameterizedTest
  @ValueSource(strings = {"blosclz", "lz4", "zlib", "zstd"})
  void bloscIsDecodedAndDamageToItIsReadOrRefused(String codec, @TempDir Path copy)
      throws IOException {
    Path store = FOLDER.resolve("blosc.zarr");
    assertArrayEquals(
        IntStream.range(0, 1000).mapToDouble(n -> n % 50).toArray(),
        read(store, "variable", codec).values());

    Path array = Files.createDirectory(copy.resolve(codec));
    Files.copy(store.resolve(codec).resolve(".zarray"), array.resolve(".zarray"));
    byte[] whole = Files.readAllBytes(store.resolve(codec).resolve("0"));
    for (int at = 0; at < Math.min(whole.length, 48); at++) {
      byte[] damaged = whole.clone();
      damaged[at] = Byte.MAX_VALUE;
      Files.write(array.resolve("0"), damaged);
      try {
        assertThat(read(copy, "variable", codec).values()).hasSize(1000);
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageContaining(copy.toString());
      }
    }
  }

  private static Path withoutChunks(Path store, long side, long chunk) throws IOException {
    Files.writeString(
        store.resolve(".zarray"),
        "{\"shape\": [%d, %d], \"chunks\": [%d, %d], \"dtype\": \"<i4\", \"fill_value\": null}"
            .formatted(side, side, chunk, chunk));
    return store;
  }

  @Test
  void chunksThatAreLeftOutWithNoFillValueAreZeros(@TempDir Path store) throws IOException {
    assertThat(read(withoutChunks(store, 3, 2), "sample", 0).values()).hasSize(9).containsOnly(0);
  }

  @Test
  void chunksPastTheLimitsAreRefused(@TempDir Path store) {
    assertThatThrownBy(() -> read(withoutChunks(store, 3, 20_000), "sample", 0))
        .hasMessageContaining("at most 1 GB");
    assertThatThrownBy(() -> read(withoutChunks(store, 2001, 1), "sample", 0))
        .hasMessageContaining("at most 4 million");
  }
}
