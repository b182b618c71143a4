package dev.roughcast.inference.coregionalization;

import static dev.roughcast.inference.EstimatorFixtures.ROUGHCAST;
import static dev.roughcast.inference.coregionalization.JointFixtures.cells;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.engine.Estimation;
import dev.roughcast.inference.EstimatorFixtures;
import dev.roughcast.numerics.linear.CovarianceMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoregionalizationFitTest {
  private static final Map<String, Object> CROSS = Map.of("first", "A", "second", "B");
  private static final Spec FIT =
      Spec.of("coregionalization").with("variables", JointFixtures.NAMES).with("structures", 1);
  private static final Spec VARIOGRAM =
      Spec.of("cross-variogram")
          .with("variables", JointFixtures.NAMES)
          .with("max-distance", 12)
          .with("bins", 3);

  @TempDir Path folder;

  private Path file(List<double[]> rows) throws IOException {
    return JointFixtures.write(folder.resolve("data.csv"), "x,y,A,B", rows);
  }

  private static List<double[]> apart(List<double[]> rows) {
    IntStream.range(0, rows.size()).forEach(i -> rows.get(i)[2 + i % 2] = Double.NaN);
    return rows;
  }

  /** Returns the mean of a term over the ordered pairs in each class, where it is a number. */
  private static double[] byHand(List<double[]> rows, ToDoubleBiFunction<double[], double[]> term) {
    return IntStream.range(0, 3)
        .mapToDouble(
            bin ->
                rows.stream()
                    .flatMapToDouble(
                        a ->
                            rows.stream()
                                .filter(
                                    b ->
                                        Math.ceil(Math.hypot(a[0] - b[0], a[1] - b[1]) / 4)
                                            == bin + 1)
                                .mapToDouble(b -> term.applyAsDouble(a, b)))
                    .filter(Double::isFinite)
                    .average()
                    .orElseThrow())
        .toArray();
  }

  @Test
  void aColumnMayHaveAUnitWithASlash() throws IOException {
    Path file =
        JointFixtures.write(
            folder.resolve("units.csv"),
            "x,y,Cd (mg/kg),B",
            JointFixtures.rows(JointFixtures.model(), 40, 20, 1));
    Spec spec =
        FIT.with("variables", List.of("Cd (mg/kg)", "B"))
            .with("cell-size", 5)
            .with("transform", "normal-score");
    for (boolean condition : List.of(true, false)) {
      Estimation fit = EstimatorFixtures.fit(spec.with("condition", condition), file);
      assertThat(
              ROUGHCAST.plan(fit.scenario().orElseThrow()).sampler(1).draw(0).layer("Cd (mg_kg)"))
          .isNotEmpty()
          .doesNotContain(Double.NaN);
    }
  }

  @Test
  void crossVariogramUsesThePlacesThatHaveBothAndHasItsDirections() throws IOException {
    List<double[]> rows = JointFixtures.rows(JointFixtures.model(), 60, 20, 1);
    rows.subList(0, 15).forEach(row -> row[2] = Double.NaN);
    Path file = file(rows);
    Estimate all = EstimatorFixtures.analyze(VARIOGRAM, file);
    assertThat(cells(all, "bins", "semivariance", CROSS))
        .containsExactly(byHand(rows, (a, b) -> (a[2] - b[2]) * (a[3] - b[3]) / 2), within(1e-8));
    assertThat(cells(all, "bins", "semivariance", Map.of("first", "B")))
        .containsExactly(byHand(rows, (a, b) -> Math.pow(a[3] - b[3], 2) / 2), within(1e-5));
    Estimate east =
        EstimatorFixtures.analyze(
            VARIOGRAM.with("directions", 0).with("angle-tolerance", 45), file);
    assertThat(cells(east, "bins", "semivariance", CROSS))
        .containsExactly(
            byHand(
                rows,
                (a, b) ->
                    Math.abs(a[0] - b[0]) > Math.abs(a[1] - b[1])
                        ? (a[2] - b[2]) * (a[3] - b[3]) / 2
                        : Double.NaN),
            within(1e-8));
  }

  @Test
  void variablesAtDifferentPlacesGetTheirCrossCovariance() throws IOException {
    List<double[]> rows = apart(JointFixtures.rows(JointFixtures.model(), 60, 20, 1));
    IntToDoubleFunction mean =
        column ->
            rows.stream()
                .mapToDouble(row -> row[column])
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
    double meanA = mean.applyAsDouble(2);
    double meanB = mean.applyAsDouble(3);
    Estimate estimate = EstimatorFixtures.analyze(VARIOGRAM, file(rows));
    assertThat(cells(estimate, "bins", "covariance", CROSS))
        .containsExactly(byHand(rows, (a, b) -> (a[2] - meanA) * (b[3] - meanB)), within(1e-8));
    assertThat(estimate.notes()).anyMatch(note -> note.contains("cross-covariance"));
  }

  /**
   * With one structure and equal classes the best valid matrix is the free one less its negative
   * eigenvalue.
   */
  @Test
  void sillsThatWouldBeInvalidBecomeTheNearestValidOnes() {
    List<double[]> shape = List.of(new double[] {1});
    double[] one = {1};
    GoulardVoltz.Sills fit =
        GoulardVoltz.fit(
            List.of(
                GoulardVoltz.Pair.of(0, 0, shape, one, one),
                GoulardVoltz.Pair.of(1, 1, shape, one, one),
                GoulardVoltz.Pair.of(0, 1, shape, new double[] {3}, one)),
            2,
            100);
    assertThat(fit.matrices()[0][0]).containsExactly(new double[] {2, 2}, within(1e-8));
    assertThat(fit.misfit()).isCloseTo(4, within(1e-8));
  }

  @Test
  void matricesOfRankOneStayValidAsTheyAreWritten() {
    SplittableRandom random = new SplittableRandom(1);
    for (int size = 2; size < 30; size++) {
      RealVector factor =
          new ArrayRealVector(random.doubles(size, -9, 9).map(Math::sinh).toArray());
      double[][] written =
          FittedSills.written(factor.outerProduct(factor).getData()).stream()
              .map(row -> row.stream().mapToDouble(sill -> sill).toArray())
              .toArray(double[][]::new);
      assertThat(new CovarianceMatrix(written).leastEigenvalue()).isPositive();
    }
  }

  @Test
  void badOptionsAreRefused() throws IOException {
    Path file = file(JointFixtures.rows(JointFixtures.model(), 30, 20, 1));
    Map.of(
            FIT.with("variables", List.of("A")), "at least two",
            FIT.with("variables", List.of("A", "a")), "twice",
            FIT.with("variables", List.of("A", "x")), "cannot be both",
            FIT.with("variables", List.of("A", "C")), "no column",
            FIT.with("model", Spec.of("spherical").with("nugget", 0.1)), "nugget: 0",
            FIT.with("bins", 2), "raise --bins",
            Spec.of("covariance").with("value", "A,B"), "fit coregionalization")
        .forEach(
            (spec, words) ->
                assertThatThrownBy(() -> EstimatorFixtures.fit(spec, file))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(words));
  }

  /**
   * Each figure's mean over the data sets must lie within four of its standard errors of the truth.
   */
  @Test
  @Tag("study")
  void recoversTheScaleAndTheSillsAtSharedAndAtDifferentPlaces() throws IOException {
    for (boolean shared : List.of(true, false)) {
      SummaryStatistics scale = new SummaryStatistics();
      SummaryStatistics sill = new SummaryStatistics();
      for (int seed = 0; seed < 10; seed++) {
        List<double[]> rows =
            JointFixtures.rows(JointFixtures.model(), shared ? 250 : 500, 50, seed);
        Estimate fit =
            EstimatorFixtures.fit(FIT.with("max-distance", 15), file(shared ? rows : apart(rows)))
                .estimate();
        Map<String, Object> row = Map.of("structure", 1L, "first", "A", "second", "B");
        scale.addValue(cells(fit, "sills", "scale", row)[0] / 10);
        sill.addValue(cells(fit, "sills", "sill", row)[0] / -800);
      }
      for (SummaryStatistics ratio : List.of(scale, sill)) {
        double tolerance = 4 * ratio.getStandardDeviation() / Math.sqrt((double) ratio.getN());
        assertThat(tolerance).isLessThan(0.5);
        assertThat(ratio.getMean()).isCloseTo(1, within(tolerance));
      }
    }
  }

  @Test
  @Tag("study")
  void scenariosRunAndTheOtherVariableHelps() throws IOException {
    Path file = file(JointFixtures.rows(JointFixtures.model(), 100, 30, 1));
    Spec coarse = FIT.with("cell-size", 3);
    for (Spec spec :
        List.of(
            coarse,
            coarse.with("transform", "normal-score"),
            coarse.with("drift", List.of("x")),
            coarse.with("anisotropy", true))) {
      for (boolean condition : List.of(true, false)) {
        Estimation fit = EstimatorFixtures.fit(spec.with("condition", condition), file);
        assertThat(ROUGHCAST.plan(fit.scenario().orElseThrow()).sampler(1).draw(0).layer("B"))
            .doesNotContain(Double.NaN)
            .doesNotHaveDuplicates();
        assertThat(cells(fit.estimate(), "crossValidation", "rmse", Map.of())[0])
            .isLessThan(cells(fit.estimate(), "crossValidation", "rmseAlone", Map.of())[0]);
      }
    }
  }

  @Test
  @Tag("study")
  void aSmoothModelWithNoNuggetIsRepaired() throws IOException {
    Path file = file(JointFixtures.rows(JointFixtures.model(), 100, 30, 1));
    Estimate fit =
        EstimatorFixtures.fit(
                FIT.with("model", Spec.of("gaussian").with("scale", 5).with("nugget", 0)), file)
            .estimate();
    assertThat(fit.notes()).anyMatch(note -> note.contains("It was repaired by"));
    assertThat(fit.warnings()).anyMatch(clause -> clause.contains("although --model states none"));
    assertThat(cells(fit, "crossValidation", "meanSquaredZ", Map.of())[0]).isLessThan(2);
  }
}
