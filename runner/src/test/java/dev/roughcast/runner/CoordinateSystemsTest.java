package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.engine.Roughcast;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The warnings of systems that are geographic, not known, or at odds with the domain. */
class CoordinateSystemsTest {
  private static final String DATUM =
      "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137.0,298.257223563]]]";
  private static final String ZONE_33 =
      "PROJCS[\"WGS_1984_UTM_Zone_33N\","
          + DATUM
          + ",PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"False_Easting\",500000.0],"
          + "PARAMETER[\"Central_Meridian\",15.0],PARAMETER[\"Scale_Factor\",0.9996],UNIT[\"Meter\",1.0]]";
  private static final Map<String, String> TEXTS =
      Map.of(
          "degrees", DATUM,
          "zone33", ZONE_33,
          "coded", projected("any", "15").replaceFirst("]$", ",AUTHORITY[\"EPSG\",\"32633\"]]"),
          "east", projected("Local", "15.0"),
          "respelt", projected("Local", "15.0").replace(",", ", "),
          "west", projected("Local", "-15.0"));
  private static final Spec GAUSSIAN =
      Spec.of("gaussian").with("covariance", Spec.of("exponential"));
  private static final Grid GRID =
      Grid.spaced(new double[2], new double[] {1, 1}, new int[] {9, 9});
  private static final Map<String, Object> WINDOW =
      Map.of("min", List.of(1, 1), "max", List.of(2, 2));

  @TempDir Path folder;

  private static String projected(String name, String meridian) {
    return "PROJCS[\""
        + name
        + "\","
        + DATUM
        + ",PARAMETER[\"Central_Meridian\","
        + meridian
        + "]]";
  }

  private static List<String> warnings(Map<String, Object> scenario) {
    return Roughcast.load().plan(scenario).warnings();
  }

  private Path raster(String name, String crs) {
    Path file = folder.resolve(name);
    Roughcast.load()
        .plan(
            Map.of(
                "model",
                Spec.of("log-normal").with("field", GAUSSIAN),
                "grid",
                GRID,
                "crs",
                TEXTS.getOrDefault(crs, crs),
                "seed",
                1))
        .newRun()
        .output(file)
        .start();
    return file;
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:4326, true",
    "4258, true",
    "EPSG:7844, true",
    "degrees, true",
    "EPSG:32633, false",
    "zone33, false"
  })
  void degreesAreWarnedOfInEveryDomain(String name, boolean geographic) {
    String crs = TEXTS.getOrDefault(name, name);
    for (Map<String, Object> scenario :
        List.of(
            Map.of("crs", crs, "model", GAUSSIAN, "grid", GRID),
            Map.of(
                "crs",
                crs,
                "model",
                GAUSSIAN,
                "sites",
                Sites.of(new double[][] {{179.9, -179.9}, {0, 0}})),
            Map.of(
                "crs", crs, "model", Spec.of("poisson").with("intensity", 1), "window", WINDOW))) {
      assertThat(warnings(scenario))
          .hasSize(geographic ? 1 : 0)
          .allMatch(warning -> warning.contains("geographic, but distances and areas are planar"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a.tif, EPSG:32633, EPSG:32632, covers none of the domain",
    "a.nc, EPSG:4326, EPSG:32632,",
    "a.zarr, zone33, EPSG:32632, covers none of the domain",
    "a.nc, east, west, used as they stand",
    "a.nc, east, EPSG:32633, cannot tell",
    "a.tif, EPSG:32633, EPSG:999999, cannot tell",
    "a.tif, EPSG:32633, 32633,",
    "a.tif, EPSG:32633, coded,",
    "a.nc, zone33, EPSG:32633,",
    "a.nc, east, respelt,"
  })
  @Tag("study")
  void aRasterIsComparedWithItsScenario(String name, String own, String crs, String expected) {
    Spec volatility = Spec.of("raster").with("file", raster(name, own)).with("fill", 1);
    Spec model =
        Spec.of("moving-average")
            .with("kernel", Spec.of("gaussian").with("scale", 2))
            .with("volatility", volatility);
    assertThat(warnings(Map.of("crs", TEXTS.getOrDefault(crs, crs), "model", model, "grid", GRID)))
        .filteredOn(warning -> warning.contains(name + " is in "))
        .hasSize(expected == null ? 0 : 1)
        .allMatch(warning -> warning.contains(expected));
  }

  @Test
  void anIntensityInDegreesIsWarnedOfUnlessItIsReprojected() {
    Spec model = Spec.of("poisson").with("raster", Map.of("file", raster("a.tif", "EPSG:4326")));
    assertThat(warnings(Map.of("model", model, "window", WINDOW)))
        .singleElement()
        .asString()
        .contains("a.tif is in EPSG:4326, which is geographic");
    assertThat(warnings(Map.of("model", model, "window", WINDOW, "crs", "EPSG:3857"))).isEmpty();
  }

  @Test
  void aMeasureOfARasterInDegreesIsWarnedOfUnlessItsSpacingIsStated() {
    Spec variogram = Spec.of("variogram").with("file", raster("a.tif", "EPSG:4326"));
    assertThat(
            Roughcast.load().estimate(Estimator.ANALYSIS, variogram, folder).estimate().warnings())
        .anyMatch(warning -> warning.contains("geographic"));
    assertThat(
            Roughcast.load()
                .estimate(Estimator.ANALYSIS, variogram.with("spacing", List.of(111)), folder)
                .estimate()
                .warnings())
        .noneMatch(warning -> warning.contains("geographic"));
  }
}
