package dev.roughcast.formats.raster;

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
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads the files that NumPy, GDAL and ncgen wrote; make.py beside them says what they hold. */
class RasterFilesTest {
  private static final Path FOLDER = Path.of("src/test/resources/rasters");
  private static final List<Format> FORMATS =
      Stream.of("npy", "netcdf", "geotiff", "esri-ascii")
          .map(name -> Roughcast.load().create(Format.KIND, Spec.of(name), 2))
          .toList();

  static List<Path> files() throws IOException {
    try (Stream<Path> all = Files.list(FOLDER)) {
      return all.filter(file -> !file.toString().endsWith(".py")).sorted().toList();
    }
  }

  private static Raster read(Path file) throws IOException {
    return format(file).readRaster(file);
  }

  private static Format format(Path file) {
    return FORMATS.stream()
        .filter(format -> format.inputExtensions().stream().anyMatch(file.toString()::endsWith))
        .findAny()
        .orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyValueIsAtItsPlace(Path file) throws IOException {
    Raster raster = read(file);
    assertArrayEquals(
        IntStream.range(0, 15)
            .mapToDouble(n -> n == 11 ? Double.NaN : 100 * Math.floor(n / 5.0) + n % 5 + 0.5)
            .toArray(),
        raster.values());
    assertThat(raster.grid()).hasToString("5 x 3");
    double[] last = new double[2];
    raster.grid().locate(14, last);
    assertThat(last).containsExactly(raster.placed() ? new double[] {18, 0} : new double[] {4, 2});
    assertThat(raster.placed()).isEqualTo(!file.toString().endsWith(".npy"));
  }

  @ParameterizedTest
  @MethodSource("files")
  @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  @Tag("study")
  void aDamagedFileIsReadOrRefusedAndNothingElse(Path file, @TempDir Path scratch)
      throws IOException {
    byte[] whole = Files.readAllBytes(file);
    Path copy = scratch.resolve(file.getFileName());
    Files.write(copy, Arrays.copyOf(whole, whole.length * 2 / 3));
    assertThatThrownBy(() -> read(copy))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(copy.toString());
    if (whole[1] != 'H') { // NetCDF-4 is parsed by a library, and has checksums
      fuzz(format(copy), copy, Files.write(copy, whole));
    }
  }

  /** Damages an entry of a raster, which may be the whole of it, in many ways. */
  static void fuzz(Format format, Path raster, Path entry) throws IOException {
    byte[] whole = Files.readAllBytes(entry);
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 250; trial++) {
      byte[] bytes =
          trial % 5 == 0 ? Arrays.copyOf(whole, 1 + random.nextInt(whole.length)) : whole.clone();
      for (int left = random.nextInt(4); left >= 0; left--) {
        bytes[random.nextInt(bytes.length)] =
            (byte)
                (random.nextBoolean()
                    ? random.nextInt()
                    : new int[] {0, 127, 255, '9', '-'}[random.nextInt(5)]);
      }
      Files.write(entry, bytes);
      try {
        Raster read = format.readRaster(raster);
        assertThat(read.values())
            .hasSize((int) read.grid().size())
            .hasSizeLessThan(5000 * whole.length);
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageContaining(raster.toString());
      }
    }
  }
}
