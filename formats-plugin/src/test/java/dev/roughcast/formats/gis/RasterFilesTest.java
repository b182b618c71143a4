package dev.roughcast.formats.gis;
import java.util.SplittableRandom;
import java.nio.file.Path;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.data.Raster;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.api.Spec;
import java.io.IOException;
import java.util.Arrays;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

/** Reads the files that NumPy, GDAL and ncgen wrote; make.py beside them says what they hold. */
class RasterFilesTest {
  private static final Path FOLDER = Path.of("src/test/resources/rasters");
  private static final List<Format> FORMATS = Stream.of("npy", "netcdf", "geotiff", "esri-ascii").map(name -> Roughcast.load().create(Format.KIND, Spec.of(name), 2)).toList();

  static List<Path> files() throws IOException {
    try (Stream<Path> all = Files.list(FOLDER)) {
      return all.filter(file -> !file.toString().endsWith(".py")).sorted().toList();
    }
  }

  private static Raster read(Path file) throws IOException {
    return FORMATS.stream().filter(format -> format.inputExtensions().stream().anyMatch(file.toString()::endsWith)).findAny().orElseThrow().readRaster(file);
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyValueIsAtItsPlace(Path file) throws IOException {
    Raster raster = read(file);
    assertArrayEquals(IntStream.range(0, 15).mapToDouble(n -> n == 11 ? Double.NaN : 100 * Math.floor(n / 5.0) + n % 5 + 0.5).toArray(), raster.values());
    assertThat(raster.grid()).hasToString("5 x 3");
    double[] last = new double[2];
    raster.grid().locate(14, last);
    assertThat(last).containsExactly(raster.placed() ? new double[] {18, 0} : new double[] {4, 2});
    assertThat(raster.placed()).isEqualTo(!file.toString().endsWith(".npy"));
  }

  @ParameterizedTest
  @MethodSource("files")
  void aDamagedFileIsReadOrRefusedAndNothingElse(Path file, @TempDir Path scratch) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    Path copy = scratch.resolve(file.getFileName());
    Files.write(copy, Arrays.copyOf(whole, whole.length * 2 / 3));
    assertThatThrownBy(() -> read(copy)).isInstanceOf(InputException.class).hasMessageContaining(copy.toString());
    SplittableRandom random = new SplittableRandom(1);
    // NetCDF-4 is parsed by a library, and has checksums.
    for (int trial = 0; trial < (whole[1] == 'H' ? 0 : 250); trial++) {
      byte[] bytes = trial % 5 == 0 ? Arrays.copyOf(whole, 1 + random.nextInt(whole.length)) : whole.clone();
      for (int left = random.nextInt(4); left >= 0; left--) {
        bytes[random.nextInt(bytes.length)] = (byte) (random.nextBoolean() ? random.nextInt() : "\0\u007f\u00ff9-".charAt(random.nextInt(5)));
      }
      try {
        Raster raster = read(Files.write(copy, bytes));
        assertThat(raster.values()).hasSize((int) raster.grid().size()).hasSizeLessThan(5000 * whole.length);
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageContaining(copy.toString());
      }
    }
  }
}
