package dev.roughcast.schemes.gaussian.conditioning;

import static dev.roughcast.schemes.Globe.lonLat;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.gaussian;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.Simulation;
import dev.roughcast.schemes.Globe;
import dev.roughcast.schemes.Models;
import dev.roughcast.testkit.ExactLaw;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kriging on the sphere, against a dense solve with a drift in the latitude. */
class SphereConditioningTest {
  private static final double NUGGET = 0.1;
  private static final Spec MODEL = gaussian(exponential(0.8).with("nugget", NUGGET));

  /**
   * These lie on nodes, with longitudes in the other convention, one at a pole and one on the seam.
   */
  private static final double[][] ON_NODES = {
    {300, 45, 1}, {180, 0, -1}, {77, 90, 2}, {60, -45, 0.5}
  };

  private static final double[][] OFF_NODES = {
    {179, 3, 1}, {182, -2, 1.5}, {10, 88, 2}, {190, 87, -1}, {300, -45, 0}
  };

  @TempDir Path folder;

  private Map<String, Object> condition(double[][] data, String method) throws IOException {
    Path file = folder.resolve("data.csv");
    Files.writeString(
        file,
        Arrays.stream(data)
            .map(row -> row[0] + "," + row[1] + "," + row[2] + "\n")
            .collect(Collectors.joining("", "lon,lat,value\n", "")));
    return Map.of("file", file.toString(), "drift", List.of("y"), "method", method);
  }

  private static final class DenseKriging {
    private final double[][] data;
    private final DoubleUnaryOperator sigma;
    private final DecompositionSolver solver;

    DenseKriging(double[][] data, DoubleUnaryOperator sigmaOfLatitude) {
      this.data = data;
      sigma = sigmaOfLatitude;
      Array2DRowRealMatrix matrix = new Array2DRowRealMatrix(data.length + 2, data.length + 2);
      for (int i = 0; i < data.length; i++) {
        matrix.setRowVector(i, right(data[i]));
        matrix.setColumnVector(i, right(data[i]));
      }
      solver = new LUDecomposition(matrix).getSolver();
    }

    private double prior(double[] a, double[] b) {
      double r = Globe.chord(a, b);
      return sigma.applyAsDouble(a[1])
          * sigma.applyAsDouble(b[1])
          * (Math.exp(-r / 0.8) + (r == 0 ? NUGGET : 0));
    }

    private RealVector right(double[] place) {
      return new ArrayRealVector(
              Arrays.stream(data).mapToDouble(datum -> prior(datum, place)).toArray())
          .append(1)
          .append(place[1]);
    }

    double mean(double[] place) {
      RealVector weights = solver.solve(right(place));
      return IntStream.range(0, data.length)
          .mapToDouble(i -> weights.getEntry(i) * data[i][2])
          .sum();
    }

    double covariance(double[] a, double[] b) {
      return prior(a, b) - solver.solve(right(a)).dotProduct(right(b));
    }
  }

  private static void assertMaps(Simulation simulation, DenseKriging truth, double tolerance) {
    Sample sample = simulation.sampler(1).draw(0);
    double[] mean = sample.layer("kriging-mean");
    double[] variance = sample.layer("kriging-variance");
    for (int i = 0; i < mean.length; i += 1 + mean.length / 500) {
      double[] place = Globe.place(simulation.domain(), i);
      assertThat(mean[i]).isCloseTo(truth.mean(place), within(tolerance));
      assertThat(variance[i]).isCloseTo(truth.covariance(place, place), within(tolerance));
    }
  }

  private static void assertLaw(Simulation simulation, DenseKriging truth, double tolerance) {
    assertMaps(simulation, truth, tolerance);
    Domain domain = simulation.domain();
    ExactLaw law = new ExactLaw(simulation.plan());
    assertThat(
            law.largestGap(
                (a, b) -> truth.covariance(Globe.place(domain, a), Globe.place(domain, b))))
        .isLessThan(tolerance);
    assertThat(law.mean(7)).isCloseTo(truth.mean(Globe.place(domain, 7)), within(tolerance));
  }

  @ParameterizedTest
  @CsvSource({
    "true, exact, rings",
    "false, exact, auto",
    "true, vecchia, auto",
    "false, vecchia, auto"
  })
  void theLawIsThatOfADenseSolve(boolean onNodes, String method, String scheme) throws IOException {
    double[][] data = onNodes ? ON_NODES : OFF_NODES;
    Simulation simulation =
        Globe.simulate(
            MODEL.with("condition", condition(data, method)).with("scheme", scheme),
            lonLat(-180, -90, 180, 90, 7, 5));
    assertLaw(simulation, new DenseKriging(data, y -> 1), method.equals("exact") ? 1e-9 : 1e-5);
  }

  @Test
  void aModulatedFieldIsKrigedWithItsVolatility() throws IOException {
    Spec model =
        Spec.of("modulated")
            .with("field", MODEL)
            .with("volatility", Models.formula("2 + y / 90"))
            .with("condition", condition(ON_NODES, "auto"));
    assertLaw(
        Globe.simulate(model, lonLat(-180, -90, 180, 90, 7, 5)),
        new DenseKriging(ON_NODES, y -> 2 + y / 90),
        1e-9);
  }

  @Test
  void aLargeGridHasExactMapsFromFewData() throws IOException {
    Simulation simulation =
        Globe.simulate(
            MODEL.with("condition", condition(OFF_NODES, "auto")),
            lonLat(0, -90, 357.5, 90, 144, 61));
    assertMaps(simulation, new DenseKriging(OFF_NODES, y -> 1), 1e-9);
    assertThat(simulation.warnings()).isEmpty();
    Sample sample = simulation.sampler(1).draw(0);
    assertThat(sample.field()[15 * 144 + 120]).as("the datum on a node").isCloseTo(0, within(1e-6));
  }

  @Test
  void twoNamesOfOnePlaceAreOneDatum() throws IOException {
    double[][] data = {{-180, 0, 1}, {180, 0, 3}, {0, 90, 0}, {50, 90, 0}, {0, -45, 1}};
    Simulation simulation =
        Globe.simulate(
            MODEL.with("condition", condition(data, "auto")), lonLat(0, -90, 180, 90, 3, 3));
    assertThat(simulation.plan().accuracy().figures()).containsEntry("data", 3);
    assertThat(simulation.sampler(1).draw(0).field()[5]).isCloseTo(2, within(1e-9));
  }
}
