package dev.roughcast.models.gaussian;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Timed.decay;
import static dev.roughcast.schemes.Timed.distance;
import static dev.roughcast.schemes.Timed.gap;
import static dev.roughcast.schemes.Timed.nodes;
import static dev.roughcast.schemes.Timed.separable;
import static dev.roughcast.schemes.Timed.through;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.Simulation;
import dev.roughcast.schemes.Globe;
import dev.roughcast.testkit.ExactLaw;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpaceTimeFieldTest {
  private static final Spec SPACE = exponential(2).with("nugget", 0.2);
  private static final Spec SEPARABLE =
      separable(SPACE, exponential(3).with("nugget", 0.3)).with("nugget", 0.1);
  private static final Spec GNEITING = Spec.of("gneiting").with("space", SPACE);
  private static final Spec ADVECTED =
      Spec.of("advected").with("space", exponential(2)).with("velocity", List.of(0.7, -0.2));
  private static final Map<String, Object> SPHERE =
      Globe.with(nodes(3, 2), "sphere", Map.of("radius", 100));

  @TempDir Path folder;

  @Test
  void gneitingFollowsItsFormulaInThePlaneAndOnTheSphere() {
    Spec model =
        gaussian(GNEITING.with("time-scale", 2).with("time-power", 1.5).with("interaction", 0.6));
    assertThat(gap(through(4, nodes(3, 2), model), (a, b, t) -> gneiting(distance(a, b), t, 2)))
        .isLessThan(1e-10);
    assertThat(gap(through(4, SPHERE, model), (a, b, t) -> gneiting(100 * Globe.chord(a, b), t, 3)))
        .isLessThan(1e-10);
  }

  private static double gneiting(double r, double t, int dimension) {
    double psi = 1 + Math.pow(Math.abs(t) / 2, 1.5);
    return decay(r / Math.pow(psi, 0.3), 2, 0.2) / Math.pow(psi, dimension / 2.0);
  }

  @Test
  void anAdvectedFieldMovesWithTheVelocity() {
    assertThat(
            gap(
                through(3, nodes(3, 2), gaussian(ADVECTED)),
                (a, b, t) -> decay(Math.hypot(a[0] - b[0] - 0.7 * t, a[1] - b[1] + 0.2 * t), 2, 0)))
        .isLessThan(1e-10);
  }

  @Test
  void aFormulaHasTheDistanceInSpaceAlone() {
    assertThat(
            gap(
                through(3, nodes(3, 2), gaussian(formula("exp(-r - abs(t) / 3)"))),
                (a, b, t) -> decay(distance(a, b), 1, 0) * decay(t, 3, 0)))
        .isLessThan(1e-10);
  }

  private static void assertRefused(Map<String, Object> space, Spec covariance, String words) {
    assertThatThrownBy(() -> through(3, space, gaussian(covariance)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void refusesWhatIsNotValid() {
    Map<String, Object> plane = nodes(3, 2);
    assertRefused(plane, SPACE, "has no time");
    assertRefused(plane, Spec.of("sum").with("terms", List.of(SEPARABLE, SPACE)), "terms.1");
    assertRefused(plane, formula("exp(-r)"), "does not use the lag in time");
    assertRefused(plane, SEPARABLE.with("anisotropy", Map.of("ratios", 0.5)), "under space");
    assertRefused(plane, GNEITING.with("space", "spherical"), "mixture of Gaussian");
    assertRefused(plane, ADVECTED.with("space", SPACE), "put the nugget beside");
    assertRefused(plane, ADVECTED.with("velocity", 1), "2 numbers");
    assertRefused(plane, separable(SPACE, formula("1 * (r < 1.5)")), "not a valid covariance");
    assertRefused(SPHERE, ADVECTED, "needs a flat space");
    assertRefused(Globe.greatCircle(plane), GNEITING, "chord");
    assertThatThrownBy(() -> ROUGHCAST.create(Covariance.KIND, SEPARABLE, 2))
        .hasMessageContaining("there is no time");
  }

  /** The rows are x, y, the day from the start of March, and the value. */
  private static final double[][] DATA = {
    {0, 0, 0, 1}, {0, 0, 2, -0.5}, {1.3, 0.4, 0, 0.3}, {1.3, 0.4, 1, 0.8}, {2, 1, 2, -1}
  };

  @Test
  void krigingWithDatesGapsAndAForecastEqualsADenseSolve() throws IOException {
    StringBuilder table = new StringBuilder("x,y,t,value\n");
    for (double[] row : DATA) {
      table.append(row[0] + "," + row[1] + ",2020-03-0" + (1 + (int) row[2]) + "," + row[3] + "\n");
    }
    Path file = Files.writeString(folder.resolve("data.csv"), table);
    Map<String, Object> days = Map.of("min", "2020-03-01", "max", "2020-03-05", "points", 5);
    for (String method : List.of("exact", "vecchia")) {
      // With all 35 places as neighbours, Vecchia's only error is its jitter of 1e-10.
      boolean exact = method.equals("exact");
      double gap = exact ? 1e-12 : 1e-8;
      Spec scheme = exact ? Spec.of("auto") : Spec.of("nearest-neighbour").with("neighbours", 35);
      Spec model =
          gaussian(SEPARABLE)
              .with("mean", 0)
              .with("scheme", scheme)
              .with("condition", Map.of("file", file.toString(), "method", method));
      assertKriged(
          through(5, Globe.with(nodes(3, 2), "time", days), model),
          (a, b) -> Math.hypot(a[0] - b[0], a[1] - b[1]),
          gap);
      assertKriged(
          through(5, Globe.with(SPHERE, "time", days), model),
          (a, b) -> 100 * Globe.chord(a, b),
          gap);
    }
  }

  private static void assertKriged(
      Simulation simulation, ToDoubleBiFunction<double[], double[]> distance, double gap) {
    Function<double[], double[]> withData =
        a ->
            Arrays.stream(DATA)
                .mapToDouble(
                    b -> {
                      double r = distance.applyAsDouble(a, b);
                      return decay(r, 2, 0.2) * decay(a[2] - b[2], 3, 0.3)
                          + (r == 0 && a[2] == b[2] ? 0.1 : 0);
                    })
                .toArray();
    RealMatrix inverse =
        MatrixUtils.inverse(
            MatrixUtils.createRealMatrix(
                Arrays.stream(DATA).map(withData).toArray(double[][]::new)));
    RealVector values =
        MatrixUtils.createRealVector(Arrays.stream(DATA).mapToDouble(row -> row[3]).toArray());
    ExactLaw law = new ExactLaw(simulation.plan());
    Sample sample = simulation.sampler(1).draw(0);
    for (int i = 0; i < 30; i++) {
      int day = i / 6;
      double[] place = Globe.place(simulation.domain(), i % 6);
      place[2] = day;
      RealVector side = MatrixUtils.createRealVector(withData.apply(place));
      double mean = inverse.operate(side).dotProduct(values);
      double variance = 1.2 * 1.3 + 0.1 - inverse.operate(side).dotProduct(side);
      assertThat(sample.layer("kriging-mean")[i]).isCloseTo(mean, within(gap));
      assertThat(sample.layer("kriging-variance")[i]).isCloseTo(variance, within(gap));
      assertThat(law.mean(i)).isCloseTo(mean, within(gap));
      assertThat(law.covariance(i, i)).isCloseTo(variance, within(gap));
    }
  }

  @Test
  void aColumnOfTheSitesHoldsAtEveryTime() throws IOException {
    Path file = Files.writeString(folder.resolve("sites.csv"), "x,y,height\n0,0,100\n1,0,300\n");
    for (Spec covariance : List.of(SEPARABLE, GNEITING)) {
      Spec model = gaussian(covariance).with("mean", "height + t");
      ExactLaw law =
          new ExactLaw(through(3, Map.of("sites", Map.of("file", file.toString())), model).plan());
      assertThat(IntStream.range(0, 6).mapToDouble(law::mean).toArray())
          .containsExactly(100, 300, 101, 301, 102, 302);
    }
  }
}
