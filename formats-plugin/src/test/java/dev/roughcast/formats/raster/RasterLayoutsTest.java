package dev.roughcast.formats.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.roughcast.api.Spec;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.engine.Roughcast;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the less plain files of GDAL, NumPy and VTK; make.py beside them says what they hold. */
class RasterLayoutsTest {
  private static final Path FOLDER = Path.of("src/test/resources/layouts");
  private static final Roughcast ROUGHCAST = Roughcast.load();
  private static final Map<String, String> FORMATS =
      Map.of("tif", "geotiff", "npy", "npy", "npz", "npy", "vtk", "vtk");
  private static final double[] VALUES =
      IntStream.range(0, 15)
          .mapToDouble(n -> n == 11 ? Double.NaN : 100 * Math.floor(n / 5.0) + n % 5 + 0.5)
          .toArray();

  @TempDir Path scratch;

  /** Returns the format of a file, with at most one key, as in "layout=rows". */
  private static Format format(String name, String key) {
    Spec spec = Spec.of(FORMATS.getOrDefault(name.substring(name.length() - 3), ""));
    String[] parts = key.split("=", 2);
    return ROUGHCAST.create(Format.KIND, key.isEmpty() ? spec : spec.with(parts[0], parts[1]), 2);
  }

  private static Raster read(String name, String key) throws IOException {
    return format(name, key).readRaster(FOLDER.resolve(name));
  }

  private Path copy(String name) throws IOException {
    return Files.copy(FOLDER.resolve(name), scratch.resolve(name));
  }

  @ParameterizedTest
  @CsvSource({
    "mask.tif, ''", "outer-mask.tif, ''", "alpha.tif, ''", "zstd-infinite.tif, ''",
        "nine-bits.tif, ''", "heights.tif, ''",
    "auxiliary.tif, ''", "world.tif, ''", "own-system.tif, ''", "rows.npy, layout=rows",
        "columns.npz, ''", "fields.npy, ''",
    "cells-ascii.vtk, variable=zinc ppm", "cells-binary.vtk, variable=zinc ppm",
        "rectilinear-ascii.vtk, ''", "rectilinear-binary.vtk, ''"
  })
  @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void everyValueIsAtItsPlaceAndDamageIsReadOrRefused(String name, String key) throws IOException {
    Raster raster = read(name, key);
    assertArrayEquals(VALUES, raster.values());
    assertThat(raster.grid()).hasToString("5 x 3");
    double[] last = new double[2];
    raster.grid().locate(14, last);
    assertThat(last).containsExactly(18, 0);
    assertThat(raster.warnings()).isEmpty();
    Path damaged = copy(name);
    RasterFilesTest.fuzz(format(name, key), damaged, damaged);
  }

  @Test
  void aBlockThatIsLeftOutIsZeroUnlessThereIsANoDataValue() throws IOException {
    assertThat(read("sparse.tif", "").values()).startsWith(0, 0, 0, 0, 0, 100.5);
    Path file = copy("sparse.tif");
    Files.writeString(
        scratch.resolve("sparse.tif.aux.xml"),
        "<PAMDataset><PAMRasterBand"
            + " band='1'><NoDataValue>-1</NoDataValue></PAMRasterBand></PAMDataset>");
    assertThat(format("tif", "").readRaster(file).values()[0]).isNaN();
  }

  @Test
  void theAuxiliaryFileOutranksTheTagsWhichOutrankAWorldFile() throws IOException {
    Path file = copy("mask.tif");
    Format tiff = format("tif", "");
    Path world = Files.writeString(scratch.resolve("mask.wld"), "7\n0\n0\n-7\n0\n0\n");
    assertThat(tiff.readRaster(file).grid().spacing(0)).isEqualTo(2);
    Path auxiliary =
        Files.writeString(
            scratch.resolve("mask.tif.aux.xml"),
            "<PAMDataset><GeoTransform>0,3,0,0,0,-3</GeoTransform></PAMDataset>");
    assertThat(tiff.readRaster(file).grid().spacing(0)).isEqualTo(3);
    assertThat(tiff.companions(file)).containsExactly(auxiliary, world);
  }

  @Test
  void anAuxiliaryFileCannotNameAnother() throws IOException {
    Path file = copy("mask.tif");
    Path other = Files.writeString(scratch.resolve("other.txt"), "EPSG:4326");
    Files.writeString(
        scratch.resolve("mask.tif.aux.xml"),
        "<!DOCTYPE a [<!ENTITY b SYSTEM '"
            + other.toUri()
            + "'>]><PAMDataset><SRS>&b;</SRS></PAMDataset>");
    assertThatThrownBy(() -> format("tif", "").readRaster(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("mask.tif.aux.xml");
  }

  @Test
  void aSystemWithoutACodeIsGivenAsText() throws IOException {
    assertThat(read("own-system.tif", "").crs().orElseThrow())
        .contains(
            "WGS_1984",
            "Lambert_Azimuthal_Equal_Area",
            "\"latitude_of_center\",51.0",
            "\"longitude_of_center\",11.0");
  }

  @Test
  void threeBareColumnsAreNoRasterUnlessTheUserSaysSo() throws IOException {
    assertThatThrownBy(() -> read("rows.npy", ""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--layout");
    assertThat(read("rows.npy", "layout=matrix").grid()).hasToString("3 x 15");
  }

  @Test
  void namedFieldsAreColumns() throws IOException {
    Path file = FOLDER.resolve("fields.npy");
    assertThat(format("npy", "").tabular(file)).isTrue();
    Table table = format("npy", "").readTable(file);
    assertThat(table.columns()).isEqualTo(List.of("site", "x", "y", "value"));
    assertArrayEquals(VALUES, table.numbers(3));
    assertThatThrownBy(() -> table.numbers(0)).hasMessageContaining("\"site\"");
  }

  @Test
  void anArchiveOfSeveralArraysNamesThem() throws IOException {
    assertThatThrownBy(() -> read("several.npz", "")).hasMessageContaining("\"lead\", \"zinc\"");
    assertArrayEquals(VALUES, read("several.npz", "variable=zinc").values());
    Path damaged = copy("several.npz");
    RasterFilesTest.fuzz(format("npz", "variable=zinc"), damaged, damaged);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cells-ascii.vtk", "cells-binary.vtk"})
  void theFirstOfSeveralArraysIsReadWithAWarning(String name) throws IOException {
    Raster first = read(name, "");
    assertThat(first.values()).startsWith(0, 1, 2).endsWith(14);
    assertThat(first.warnings())
        .singleElement()
        .asString()
        .contains("\"facies\", \"zinc ppm\", \"number\"");
    assertThat(read(name, "variable=number").grid()).hasToString("6 x 4");
  }
}
