package dev.roughcast.inference.covariance;

import static dev.roughcast.inference.EstimatorFixtures.ROUGHCAST;
import static dev.roughcast.inference.EstimatorFixtures.analyze;
import static dev.roughcast.inference.EstimatorFixtures.column;
import static dev.roughcast.inference.EstimatorFixtures.table;
import static dev.roughcast.inference.covariance.FitFixtures.fit;
import static dev.roughcast.inference.covariance.FitFixtures.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.engine.Estimation;
import dev.roughcast.inference.data.ObservedPlaces;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.PlaceCells;
import dev.roughcast.numerics.geometry.Places;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SphereFitTest {
  private static final Spec VARIOGRAM = Spec.of("variogram").with("sphere", true);

  @TempDir Path folder;

  /** The haversine formula, which the product does not use. */
  static double chord(double[] a, double[] b) {
    double north = Math.sin(Math.toRadians(a[1] - b[1]) / 2);
    double east = Math.sin(Math.toRadians(a[0] - b[0]) / 2);
    double rings = Math.cos(Math.toRadians(a[1])) * Math.cos(Math.toRadians(b[1]));
    return 2 * 6371 * Math.sqrt(north * north + rings * east * east);
  }

  /** Returns rows on both sides of the date line, with an exponential covariance of 800 km. */
  private static List<double[]> pacific() {
    SplittableRandom random = new SplittableRandom(3);
    List<double[]> places =
        Stream.generate(
                () ->
                    new double[] {
                      Math.IEEEremainder(random.nextDouble(160, 200), 360),
                      random.nextDouble(50, 80)
                    })
            .limit(80)
            .toList();
    return new DenseGaussian(places, (a, b) -> Math.exp(-chord(a, b) / 800)).draw(5);
  }

  @Test
  void aVariogramPairsPlacesAcrossTheDateLineAndThePole() throws IOException {
    Path file =
        table(
            folder.resolve("few.csv"),
            "lon,lat,value",
            Stream.of(new double[][] {{179.5, 0, 1}, {-179.5, 0, 3}, {20, 89, 10}, {200, 89, 14}}));
    Spec near = VARIOGRAM.with("max-distance", 3).with("bins", 2).with("radius", 180 / Math.PI);
    Estimate arcs = analyze(near.with("distance", "great-circle"), file);
    assertThat(column(arcs, "bins", "distance")).containsExactly(new double[] {1, 2}, within(1e-9));
    assertThat(column(arcs, "bins", "semivariance")).containsExactly(2, 8);
    assertThat(column(analyze(near, file), "bins", "distance")[1])
        .isCloseTo(2 * Math.toDegrees(Math.sin(Math.toRadians(1))), within(1e-9));
  }

  @Test
  void aGlobalGridHasTheVariogramOfItsPairs() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> rows =
        IntStream.range(0, 72)
            .mapToObj(
                i ->
                    new double[] {
                      30 * (i % 12), 30 * Math.floorDiv(i, 12) - 75, random.nextDouble()
                    })
            .toList();
    double[] halves =
        rows.stream()
            .flatMapToDouble(
                a ->
                    rows.stream()
                        .filter(b -> chord(a, b) > 0 && chord(a, b) < 4000)
                        .mapToDouble(b -> Math.pow(a[2] - b[2], 2) / 2))
            .toArray();
    Estimate found =
        analyze(
            VARIOGRAM.with("max-distance", 4000).with("bins", 1),
            table(folder.resolve("grid.csv"), "lon,lat,value", rows.stream()));
    assertThat(column(found, "bins", "pairs")).containsExactly(halves.length / 2.0);
    assertThat(column(found, "bins", "semivariance")[0])
        .isCloseTo(Arrays.stream(halves).average().orElseThrow(), within(1e-12));
  }

  @Test
  void theLikelihoodAndTheCrossValidationAreThoseOfTheChord() throws IOException {
    List<double[]> rows = pacific();
    Path file = table(folder.resolve("pacific.csv"), "lon,lat,value", rows.stream());
    Estimation fit =
        fit(
            file,
            "sphere",
            true,
            "model",
            "exponential",
            "method",
            "likelihood",
            "condition",
            true);
    double scale = number(fit, "scale");
    double variance = number(fit, "variance");
    double nugget = number(fit, "nugget");
    DenseGaussian dense =
        new DenseGaussian(
            rows,
            (a, b) -> variance * Math.exp(-chord(a, b) / scale) + (chord(a, b) == 0 ? nugget : 0));
    assertThat(number(fit, "logLikelihood")).isCloseTo(dense.logLikelihood(), within(1e-6));
    assertThat(scale).isCloseTo(800, within(3 * number(fit, "standardErrors", "scale")));
    assertThat(fit.estimate().warnings()).isEmpty();

    Map<String, Object> scenario = fit.scenario().orElseThrow();
    assertThat(scenario).containsEntry("sphere", Map.of("radius", 6371.0));
    Spec validation = Spec.of("cross-validation").with("scenario", scenario);
    assertThat(number(ROUGHCAST.estimate(Estimator.ANALYSIS, validation, Path.of("")), "rmse"))
        .isCloseTo(dense.leaveOutRmse(i -> i), within(1e-8));
  }

  private static Estimation driftFit(Path file, String drift, String key, Object value) {
    return fit(
        file,
        "sphere",
        true,
        "model",
        "exponential",
        "method",
        "reml",
        "drift",
        List.of(drift),
        key,
        value);
  }

  @Test
  void aDriftInTheLongitudeRunsOnAcrossTheDateLineAndIsWrittenAsOnTheMap() throws IOException {
    List<double[]> rows =
        pacific().stream()
            .map(row -> new double[] {row[0], row[1], row[2] + (row[0] + 360) % 360})
            .toList();
    Path file = table(folder.resolve("slope.csv"), "lon,lat,value", rows.stream());
    Estimation eastern = driftFit(file, "x", "cell-size", List.of(10));
    double slope = number(eastern, "coefficients", "x");
    assertThat(slope).isCloseTo(1, within(0.1));
    assertThat(eastern.estimate().warnings()).noneMatch(text -> text.contains("jumps"));

    Path map =
        Files.writeString(
            folder.resolve("west.asc"),
            "ncols 2\nnrows 2\nxllcorner -200\nyllcorner 45\ncellsize 20\n1 2\n3 4\n");
    assertThat(number(driftFit(file, "x", "like", map), "coefficients", "intercept"))
        .isCloseTo(number(eastern, "coefficients", "intercept") + 360 * slope, within(1e-3));

    Path globe =
        Files.writeString(
            folder.resolve("globe.asc"),
            "ncols 4\nnrows 2\nxllcorner -180\nyllcorner -90\ncellsize 90\n1 2 3 4\n5 6 7 8\n");
    assertThat(driftFit(file, "x", "like", globe).estimate().warnings())
        .anyMatch(text -> text.contains("jumps at the longitude -180"));
    assertThat(driftFit(file, "sin(x * pi / 180)", "like", globe).estimate().warnings())
        .noneMatch(text -> text.contains("jumps"));
  }

  @Test
  void aCoarseGlobalGridHasEnoughClassesForAFit() throws IOException {
    Stream<double[]> rows =
        IntStream.range(0, 72)
            .mapToObj(i -> new double[] {30 * (i % 12), 30 * Math.floorDiv(i, 12) - 75, i % 5});
    Estimate found = analyze(VARIOGRAM, table(folder.resolve("coarse.csv"), "lon,lat,value", rows));
    // The nearest pairs are neighbours on the two rings at 75 degrees.
    assertThat(column(found, "bins", "distance")[0])
        .isCloseTo(chord(new double[] {0, 75}, new double[] {30, 75}), within(1e-6));
    assertThat(column(found, "bins", "pairs")).startsWith(24).hasSizeGreaterThan(4);
  }

  @Test
  void monthsAreNoticedAsUneven() {
    Axes line = new Axes(1, Optional.empty(), Axes.Time.DATES);
    double[] station = new double[4];
    Places months = Places.of(Sites.of(station, new double[] {0, 31, 59, 90}));
    Places weeks = Places.of(Sites.of(station, new double[] {0, 7, 21, 28}));
    assertThat(ProposedTimes.missesTimes(new ObservedPlaces(months, line))).isTrue();
    assertThat(ProposedTimes.missesTimes(new ObservedPlaces(weeks, line))).isFalse();
  }

  @Test
  void theGridKeepsDataTogetherAndStopsAtThePole() {
    Places places = Places.of(Sites.of(new double[] {171, -171}, new double[] {80.5, 89.5}));
    Axes earth = new Axes(2, Optional.of(new Sphere(6371, false)), Axes.Time.NONE);
    Grid grid =
        ProposedSphereGrid.spaced(
            new ObservedPlaces(places, earth).together(), new double[] {2, 4});
    assertThat(Geometry.of(grid).corners().x()).containsExactly(170, 190);
    assertThat(Geometry.of(grid).corners().y()).containsExactly(80, 88);
  }

  @Test
  void blocksHaveTheirSideAtEveryLatitude() {
    Axes earth = new Axes(2, Optional.of(new Sphere(6371, false)), Axes.Time.NONE);
    for (double latitude : new double[] {0, 60}) {
      Places ring =
          Places.of(
              Grid.spaced(new double[] {-180, latitude}, new double[] {1, 1}, new int[] {361, 1}));
      int[] cells = new PlaceCells(earth, new double[] {1000, 1}).number(ring, axis -> 0);
      assertThat(Arrays.stream(cells).distinct().count()).isEqualTo(latitude == 0 ? 40 : 20);
      assertThat(cells[360]).isEqualTo(cells[0]);
    }
  }

  @Test
  void onlyValidModelsAreFittedToGreatCircles() throws IOException {
    Path file =
        table(
            folder.resolve("smooth.csv"),
            "lon,lat,value",
            pacific().stream().map(row -> new double[] {row[0], row[1], Math.sin(row[1] / 4)}));
    assertThat(number(fit(file, "sphere", true, "distance", "great-circle"), "smoothness"))
        .isLessThanOrEqualTo(0.5);
    assertThatThrownBy(
            () -> fit(file, "sphere", true, "distance", "great-circle", "model", "gaussian"))
        .hasMessageContaining("not a valid covariance");
  }

  @Test
  void mistakesAreNamed() throws IOException {
    Path file =
        Files.writeString(folder.resolve("bad.csv"), "lon,lat,value\n10,20,1\n120,30,2\n15,95,3\n");
    assertThatThrownBy(() -> analyze(VARIOGRAM, file))
        .hasMessageContainingAll("row 4", "95 is no latitude");
    assertThatThrownBy(() -> analyze(Spec.of("variogram"), file))
        .hasMessageContaining("add --sphere");
    assertThat(analyze(Spec.of("summary").with("x", "lon").with("y", "lat"), file).warnings())
        .singleElement()
        .asString()
        .contains("add --sphere");
    Path swapped =
        Files.writeString(folder.resolve("swapped.csv"), "lon,lat,value\n20,10,1\n30,120,2\n");
    assertThatThrownBy(() -> analyze(VARIOGRAM, swapped))
        .hasMessageContainingAll("row 3", "swapped");
    Path good = table(folder.resolve("good.csv"), "lon,lat,value", pacific().stream());
    assertThatThrownBy(() -> fit(good, "sphere", true, "anisotropy", true))
        .hasMessageContaining("--to-crs");
    assertThatThrownBy(() -> analyze(VARIOGRAM.with("directions", 45), good))
        .hasMessageContaining("only distances count");
  }
}
