package dev.roughcast.inference.covariance;

import static dev.roughcast.inference.EstimatorFixtures.table;
import static dev.roughcast.inference.covariance.FitFixtures.fit;
import static dev.roughcast.inference.covariance.FitFixtures.number;
import static dev.roughcast.inference.covariance.FitFixtures.scattered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.engine.Estimation;
import dev.roughcast.inference.EstimatorFixtures;
import dev.roughcast.inference.likelihood.LikelihoodFit;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.numerics.kriging.GeneralisedLeastSquares;
import dev.roughcast.numerics.kriging.UnknownMean;
import dev.roughcast.numerics.linear.CholeskyFactor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MaximumLikelihoodTest {
  private static final Spec EXPONENTIAL =
      Spec.of("exponential").with("scale", 15).with("variance", 2).with("nugget", 0.3);

  @TempDir Path folder;

  private Path write(String header, List<double[]> rows) throws IOException {
    return table(folder.resolve("a.csv"), header, rows.stream());
  }

  /** The textbook's formula, for an exponential covariance and a drift in x. */
  private static double dense(List<double[]> rows, double[] numbers, boolean restricted) {
    int n = rows.size();
    RealMatrix covariance = MatrixUtils.createRealMatrix(n, n);
    RealMatrix drift = MatrixUtils.createRealMatrix(n, 2);
    for (int a = 0; a < n; a++) {
      drift.setRow(a, new double[] {1, rows.get(a)[0]});
      for (int b = 0; b < n; b++) {
        double distance =
            Math.hypot(rows.get(a)[0] - rows.get(b)[0], rows.get(a)[1] - rows.get(b)[1]);
        covariance.setEntry(
            a, b, numbers[1] * Math.exp(-distance / numbers[0]) + (a == b ? numbers[2] : 0));
      }
    }
    CholeskyDecomposition factor = new CholeskyDecomposition(covariance);
    RealVector values =
        MatrixUtils.createRealVector(rows.stream().mapToDouble(row -> row[2]).toArray());
    RealMatrix solved = factor.getSolver().solve(drift).transpose();
    LUDecomposition normal = new LUDecomposition(solved.multiply(drift));
    RealVector residuals =
        values.subtract(drift.operate(normal.getSolver().solve(solved.operate(values))));
    return -((restricted ? n - 2 : n) * Math.log(2 * Math.PI)
            + Math.log(factor.getDeterminant())
            + (restricted ? Math.log(normal.getDeterminant()) : 0)
            + residuals.dotProduct(factor.getSolver().solve(residuals)))
        / 2;
  }

  @ParameterizedTest
  @CsvSource({"likelihood, false", "reml, false", "reml, true"})
  void reportsTheTextbookLikelihoodAtItsMaximum(String method, boolean nuggetStated)
      throws IOException {
    List<double[]> rows = scattered(EXPONENTIAL, 120, 1);
    Spec model = nuggetStated ? Spec.of("exponential").with("nugget", 0.3) : Spec.of("exponential");
    Estimation fit = fit(write("x,y,value", rows), "model", model, "method", method, "drift", "x");
    double[] top = {number(fit, "scale"), number(fit, "variance"), number(fit, "nugget")};
    double height = dense(rows, top, method.equals("reml"));
    assertThat(number(fit, "logLikelihood")).isCloseTo(height, within(1e-7));
    for (int j = 0; j < (nuggetStated ? 2 : 3); j++) {
      for (double factor : new double[] {0.97, 1.03}) {
        double[] beside = top.clone();
        beside[j] *= factor;
        assertThat(dense(rows, beside, method.equals("reml"))).isLessThan(height);
      }
    }
  }

  @Test
  void theErrorOfAVarianceAloneIsThatOfAChiSquare() throws IOException {
    Spec model = Spec.of("exponential").with("scale", 15).with("nugget", 0);
    Estimation fit =
        fit(write("x,y,value", scattered(model, 101, 2)), "model", model, "method", "reml");
    assertThat(number(fit, "standardErrors", "variance") / number(fit, "variance"))
        .isCloseTo(Math.sqrt(2.0 / 100), within(1e-9));
  }

  @Test
  void theFitDoesNotDependOnTheUnitsOrTheOrigin() throws IOException {
    List<double[]> rows = scattered(EXPONENTIAL, 100, 3);
    Estimation plain =
        fit(write("x,y,value", rows), "model", "exponential", "method", "reml", "drift", "y");
    List<double[]> moved =
        rows.stream()
            .map(row -> new double[] {5e5 + 10 * row[0], 6e6 + 10 * row[1], 1e-6 * row[2]})
            .toList();
    Estimation other =
        fit(write("x,y,value", moved), "model", "exponential", "method", "reml", "drift", "y");
    assertThat(number(other, "scale") / number(plain, "scale")).isCloseTo(10, within(0.01));
    assertThat(number(other, "nugget") / number(plain, "nugget")).isCloseTo(1e-12, within(1e-15));
    assertThat(number(other, "coefficients", "y") / number(plain, "coefficients", "y"))
        .isCloseTo(1e-7, within(1e-9));
  }

  @Tag("study")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "cauchy",
        "circular",
        "exponential",
        "gaussian",
        "hole-effect",
        "matern",
        "powered-exponential",
        "spherical",
        "wendland"
      })
  void everyFamilyFitsItsOwnDataAtLeastAsWellAsTheTruth(String family) throws IOException {
    Spec truth =
        Spec.of(family)
            .with("scale", family.equals("hole-effect") ? 4 : 25)
            .with("variance", 1)
            .with("nugget", 0.1);
    truth =
        switch (family) {
          case "cauchy" -> truth.with("power", 1.5).with("tail", 2);
          case "matern" -> truth.with("smoothness", 1.2);
          case "powered-exponential" -> truth.with("power", 1.4);
          default -> truth;
        };
    Path file = write("x,y,value", scattered(truth, 200, 4));
    assertThat(number(fit(file, "model", family, "method", "likelihood"), "logLikelihood"))
        .isGreaterThan(number(fit(file, "model", truth, "method", "likelihood"), "logLikelihood"));
  }

  /**
   * Four standard errors: of the six numbers, a correct fit misses one about once in 3,000 times.
   */
  @Tag("study")
  @Test
  void vecchiasLikelihoodRecoversAnAnisotropicModelFromARaster() {
    Spec truth =
        Spec.of("matern")
            .with("smoothness", 1)
            .with("scale", 5)
            .with("variance", 2)
            .with("nugget", 0.1)
            .with("anisotropy", Map.of("ratios", List.of(0.4), "angles", List.of(150)));
    Path file =
        EstimatorFixtures.simulate(
            Spec.of("gaussian").with("covariance", truth),
            EstimatorFixtures.grid(1, 150, 140),
            5,
            folder.resolve("a.npy"));
    assertRecovers(truth, fit(file, "method", "likelihood", "anisotropy", true));
  }

  @Tag("study")
  @Test
  void findsATiltedEllipsoidByEitherMethod() throws IOException {
    Spec truth =
        Spec.of("exponential")
            .with("scale", 30)
            .with("variance", 1)
            .with(
                "anisotropy", Map.of("ratios", List.of(0.5, 0.15), "angles", List.of(50, 20, -30)));
    SplittableRandom random = new SplittableRandom(6);
    Path file =
        write(
            "x,y,z,value",
            FitFixtures.at(
                truth,
                6,
                Stream.generate(() -> random.doubles(3000, 0, 100).toArray())
                    .limit(3)
                    .toArray(double[][]::new)));
    Spec model = Spec.of("exponential").with("nugget", 0);
    assertRecovers(truth, fit(file, "model", model, "method", "reml", "anisotropy", true));
    // Least squares has no standard errors, so it must close most of the gap from isotropy.
    double[] errors =
        Stream.of(
                fit(file, "model", model, "anisotropy", false),
                fit(file, "model", model, "anisotropy", true),
                fit(file, "model", truth.with("nugget", 0)))
            .mapToDouble(own -> number(own, "crossValidation", "rmse"))
            .toArray();
    assertThat(errors[1] - errors[2]).isLessThan((errors[0] - errors[2]) / 2);
  }

  private static void assertRecovers(Spec truth, Estimation fit) {
    Map<String, Double> numbers = FreeParameters.numbers(truth);
    int checked = 0;
    for (Object entry : (List<?>) fit.estimate().figures().get("parameters")) {
      Map<?, ?> row = (Map<?, ?>) entry;
      if (numbers.containsKey(row.get("parameter"))) {
        assertThat((Double) row.get("estimate"))
            .as("%s", row)
            .isCloseTo(
                numbers.get(row.get("parameter")), within(4 * (Double) row.get("standardError")));
        checked++;
      }
    }
    assertThat(checked).isEqualTo(numbers.size());
  }

  @Tag("study")
  @Test
  void autoRanksTheFamiliesAndTakesASmoothOneForSmoothData() throws IOException {
    Spec truth = Spec.of("gaussian").with("scale", 20).with("nugget", 0.01);
    Estimation fit = fit(write("x,y,value", scattered(truth, 150, 7)), "model", "auto");
    assertThat(EstimatorFixtures.column(fit.estimate(), "models", "aic")).hasSize(4).isSorted();
    assertThat(fit.estimate().figures().get("model")).isIn("gaussian", "matern");
    assertThat(number(fit, "aic")).isEqualTo(number(fit, "models", 0, "aic"));
  }

  /** Every number is stated, so that only the drift is estimated. */
  @Test
  @Tag("study")
  void theDriftOfManyNoisyDataHasTheErrorsOfExactLeastSquares() throws IOException {
    int count = LikelihoodFit.MOST_EXACT + 100;
    SplittableRandom random = new SplittableRandom(8);
    List<double[]> rows =
        Stream.generate(() -> random.doubles(3, 0, 100).toArray()).limit(count).toList();
    Spec model = Spec.of("exponential").with("scale", 30).with("variance", 200).with("nugget", 800);
    Estimation fit = fit(write("x,y,value", rows), "model", model, "method", "reml", "drift", "x");
    CholeskyFactor factor =
        CholeskyFactor.of(
            (a, b) ->
                200
                        * Math.exp(
                            -Math.hypot(
                                    rows.get(a)[0] - rows.get(b)[0],
                                    rows.get(a)[1] - rows.get(b)[1])
                                / 30)
                    + (a == b ? 800 : 0),
            count);
    GeneralisedLeastSquares exact =
        new GeneralisedLeastSquares(
            UnknownMean.withDrift(
                new double[][] {rows.stream().mapToDouble(row -> row[0]).toArray()}),
            count,
            factor::solve);
    double[] coefficients =
        exact.coefficients(exact.scores(rows.stream().mapToDouble(row -> row[2]).toArray()));
    List<String> terms = List.of("intercept", "x");
    for (int j = 0; j < terms.size(); j++) {
      double error = exact.standardErrors()[j];
      assertThat(number(fit, "standardErrors", terms.get(j)) / error).isCloseTo(1, within(0.02));
      assertThat(number(fit, "coefficients", terms.get(j)))
          .isCloseTo(coefficients[j], within(0.05 * error));
    }
  }
}
