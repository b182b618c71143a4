package dev.roughcast.formats.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.formats.geojson.GeoJsonFormat;
import dev.roughcast.formats.geopackage.GeoPackageFormat;
import dev.roughcast.formats.shapefile.ShapefileFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Reads the files that GDAL wrote by vectors/make.py. */
class VectorFilesTest {
  @TempDir Path folder;

  @BeforeEach
  void copyFiles() throws IOException {
    try (Stream<Path> all = Files.list(Path.of("src/test/resources/vectors"))) {
      for (Path file : all.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(folder.resolve("survey.gpkg.gz")))) {
      Files.copy(in, folder.resolve("survey.gpkg"));
    }
  }

  private static Format format(String name) {
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "geojson" -> new GeoJsonFormat(Optional.empty(), Optional.empty());
      case "gpkg" -> new GeoPackageFormat(Optional.empty(), Optional.empty());
      default -> new ShapefileFormat(Optional.empty(), Optional.empty());
    };
  }

  private Table table(String name) throws IOException {
    return format(name).readTable(folder.resolve(name));
  }

  private double area(String name) throws IOException, ParseException {
    return new WKTReader().read(format(name).readWkt(folder.resolve(name))).getArea();
  }

  private void edit(String name, Consumer<ByteBuffer> change) throws IOException {
    byte[] bytes = Files.readAllBytes(folder.resolve(name));
    change.accept(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
    Files.write(folder.resolve(name), bytes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"wells.geojson", "wells.shp", "wells.shp.zip", "survey.gpkg"})
  void pointsComeWithTheirAttributes(String name) throws IOException {
    Table table = table(name);
    assertThat(table.columns()).containsExactly("x", "y", "z_geometry", "zinc", "höhe", "site");
    assertThat(IntStream.range(0, 5).mapToObj(table::numbers))
        .containsExactly(
            new double[] {500010.5, 500030},
            new double[] {6200020, 6200005.25},
            new double[] {31, 28},
            new double[] {1.25, Double.NaN},
            new double[] {7, 9});
    assertThat(table.origin(1)).endsWith("feature 3");
    assertThat(table.crs().orElseThrow()).containsAnyOf("32633", "UTM_Zone_33N");
    assertThat(table.warnings()).contains("left out 1 feature with no geometry");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plot.geojson", "plot.shp", "plot.shp.zip", "survey.gpkg"})
  void anIslandInAHoleIsKept(String name) throws IOException, ParseException {
    assertThat(area(name)).isEqualTo(63 - 20 + 2);
    assertThat(format(name).readCrs(folder.resolve(name)).orElseThrow())
        .containsAnyOf("32633", "UTM_Zone_33N");
  }

  @Test
  void ringsThatRunTheWrongWayAreSortedByNesting() throws IOException, ParseException {
    // Swapping x and y reverses every ring. The 15 vertices end the file.
    edit(
        "plot.shp",
        bytes -> {
          for (int at = bytes.limit() - 15 * 16; at < bytes.limit(); at += 16) {
            double x = bytes.getDouble(at);
            bytes.putDouble(at, bytes.getDouble(at + 8)).putDouble(at + 8, x);
          }
        });
    assertThat(area("plot.shp")).isEqualTo(45);
  }

  @Test
  void deletedRowsAreLeftOutAndSidecarsAreFoundInAnyCase() throws IOException {
    edit("wells.dbf", bytes -> bytes.put(bytes.getChar(8), (byte) '*'));
    Path moved = Files.move(folder.resolve("wells.dbf"), folder.resolve("WELLS.Dbf"));
    Files.delete(folder.resolve("wells.shx"));
    Table table = table("wells.shp");
    assertThat(table.numbers(4)).containsExactly(9);
    assertThat(table.warnings()).anyMatch(warning -> warning.contains("deleted"));
    assertThat(format("wells.shp").companions(folder.resolve("wells.shp")))
        .hasSize(3)
        .anySatisfy(path -> assertThat(Files.isSameFile(path, moved)).isTrue());
  }

  @Test
  void aTableOfAnotherLengthIsRefused() throws IOException {
    edit("wells.dbf", bytes -> bytes.putInt(4, 2));
    assertThatThrownBy(() -> table("wells.shp")).hasMessageContaining("more shapes than its .dbf");
  }

  @ParameterizedTest
  @CsvSource({
    "wells.geojson,wells.geojson",
    "wells.shp,wells.shp",
    "wells.shp,wells.shx",
    "wells.shp,wells.dbf",
    "wells.shp.zip,wells.shp.zip",
    "survey.gpkg,survey.gpkg"
  })
  void aFileThatIsCutOffIsRefusedByName(String name, String part) throws IOException {
    byte[] whole = Files.readAllBytes(folder.resolve(part));
    for (int tenths = 0; tenths < 10; tenths++) {
      Files.write(folder.resolve(part), Arrays.copyOf(whole, whole.length * tenths / 10));
      assertThatThrownBy(() -> table(name))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(name);
    }
  }

  @Test
  void aGeoPackageGetsNoJournalAndOneWithUnsavedChangesIsRefused() throws IOException {
    // These two bytes of the header ask for a write-ahead log, as QGIS does.
    edit("survey.gpkg", bytes -> bytes.put(18, (byte) 2).put(19, (byte) 2));
    assertThat(table("survey.gpkg").rows()).isEqualTo(2);
    assertThat(folder).isDirectoryNotContaining("glob:**.gpkg-*");
    Files.write(folder.resolve("survey.gpkg-wal"), new byte[64]);
    assertThatThrownBy(() -> table("survey.gpkg")).hasMessageContaining("still in survey.gpkg-wal");
  }
}
