package dev.roughcast.inference.data;

import static dev.roughcast.inference.EstimatorFixtures.analyze;
import static dev.roughcast.inference.EstimatorFixtures.grid;
import static dev.roughcast.inference.EstimatorFixtures.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.estimate.Chart;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisLabelsTest {
  @TempDir Path folder;

  @Test
  void aVariogramNamesTheColumnsOfItsTable() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Path file =
        table(
            folder.resolve("a.csv"),
            "east,north,zinc",
            Stream.generate(() -> random.doubles(3).toArray()).limit(30));
    Spec spec = Spec.of("variogram").with("x", "east").with("y", "north").with("take-log", true);
    Chart chart = analyze(spec, file).chart().orElseThrow();
    assertThat(chart.xLabel()).isEqualTo("distance (units of east, north)");
    assertThat(chart.yLabel()).isEqualTo("semivariance (units of log zinc, squared)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "EPSG:4326; degrees",
        "COMPD_CS[GEOGCS[UNIT[\"degree\",0.017]],VERT_CS[UNIT[\"metre\",1]]]; degrees",
        "EPSG:32633; metres",
        "EPSG:2263; US survey feet",
        "EPSG:999999; units of EPSG:999999",
        "GEOGCS[\"a\",UNIT[\"Degree\",0.017]]; degrees",
        "PROJCS[\"a\",GEOGCS[\"b\",UNIT[\"Degree\",0.017]],UNIT[\"Meter\",1]]; metres"
      })
  void aRastersSystemGivesItsUnit(String crs, String unit) {
    assertThat(AxisLabels.unitOf(new Raster(grid(1, 2, 2), new double[4], true).withCrs(crs)))
        .isEqualTo(unit);
  }

  @Test
  void aRasterWithNoCoordinatesIsMeasuredInCells() {
    assertThat(AxisLabels.unitOf(new Raster(grid(1, 2, 2), new double[4], false)))
        .isEqualTo("cells");
  }
}
