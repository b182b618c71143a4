package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Systems, masks and covariates on the sphere. */
class SphereInputsTest {
  private static final Roughcast ROUGHCAST = Roughcast.load();
  private static final Spec NOISE =
      Spec.of("gaussian").with("covariance", Spec.of("exponential").with("scale", 500));
  private static final Map<String, Object> PACIFIC =
      Map.of(
          "points",
          List.of(
              List.of(175, 1), List.of(-175, 1), List.of(185, 1), List.of(-185, 1), List.of(5, 1)));

  @TempDir Path folder;

  private static Simulation plan(String formula, Map<String, Object> more) {
    Map<String, Object> scenario = new HashMap<>(more);
    scenario.put(
        "model",
        Spec.of("transform").with("field", NOISE).with("formula", formula + " + 0 * value"));
    scenario.put("sphere", Map.of());
    return ROUGHCAST.plan(scenario);
  }

  private static double[] values(String formula, Map<String, Object> more) {
    return plan(formula, more).sampler(1).draw(0).field();
  }

  @Test
  void outputsAreInDegreesAndProjectedFilesAreBroughtThere() throws IOException {
    Path sites = Files.writeString(folder.resolve("utm.csv"), "x,y\n500000,0\n");
    Simulation simulation =
        plan("x", Map.of("sites", Map.of("file", Map.of("path", sites, "crs", "EPSG:32633"))));
    assertThat(simulation.crs()).contains("EPSG:4326");
    assertThat(simulation.warnings()).isEmpty();
    assertThat(simulation.sampler(1).draw(0).field()[0]).isCloseTo(15, within(1e-9));
    assertThat(plan("x", Map.of("sites", PACIFIC, "crs", "EPSG:4269")).crs()).contains("EPSG:4269");
    assertThatThrownBy(() -> plan("x", Map.of("sites", PACIFIC, "crs", "EPSG:32633")))
        .hasMessageContainingAll("crs", "degrees");
  }

  private static Simulation conditioned(Map<String, Object> condition, int east) {
    return ROUGHCAST.plan(
        Map.of(
            "model", NOISE.with("condition", condition),
            "sphere", Map.of(),
            "sites", Map.of("points", List.of(List.of(179, 0), List.of(east, 0)))));
  }

  @Test
  void aDriftThatJumpsAmongTheDataIsWarnedOf() throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("line.csv"), "lon,lat,value\n170,0,0\n175,5,5\n-170,0,20\n");
    Map<String, Object> condition = Map.of("file", data, "drift", List.of("x"));
    assertThat(conditioned(condition, -179).warnings())
        .anyMatch(text -> text.contains("jumps at the longitude -180"));
    assertThat(conditioned(condition, 181).warnings()).isEmpty();
  }

  @Test
  void columnsThatAreSwappedByNameAreRefusedEvenWithin90Degrees() throws IOException {
    Path data = Files.writeString(folder.resolve("near.csv"), "lat,lon,value\n10,60,1\n20,70,2\n");
    assertThatThrownBy(() -> conditioned(Map.of("file", data, "x", "lat", "y", "lon"), 181))
        .hasMessageContainingAll("condition.x", "swapped");
  }

  @Test
  void masksAndCovariatesTakeEitherConvention() throws IOException {
    Path raster =
        Files.writeString(
            folder.resolve("r.asc"),
            "ncols 2\nnrows 1\nxllcorner 170\nyllcorner 0\ncellsize 10\n7 8\n");
    assertThat(values("height", Map.of("sites", PACIFIC, "covariates", Map.of("height", raster))))
        .isEqualTo(new double[] {7, 8, 8, 7, Double.NaN});
    // Five degrees are 556 km.
    for (Object mask :
        List.of(
            raster,
            Map.of("centre", List.of(-180, 1), "radius", 560),
            Map.of("min", List.of(170, 0), "max", List.of(-170, 5)),
            Map.of("wkt", "POLYGON ((-190 0, -170 0, -180 20, -190 0))"))) {
      assertThat(values("1", Map.of("sites", PACIFIC, "mask", mask)))
          .as("%s", mask)
          .isEqualTo(new double[] {1, 1, 1, 1, Double.NaN});
    }
    assertThatThrownBy(
            () ->
                plan(
                    "1",
                    Map.of(
                        "sites",
                        PACIFIC,
                        "mask",
                        Map.of("centre", List.of(180, 1), "radius", 550))))
        .hasMessageContaining("leaves no place");
  }
}
