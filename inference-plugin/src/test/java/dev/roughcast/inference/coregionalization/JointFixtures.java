package dev.roughcast.inference.coregionalization;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.inference.EstimatorFixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Data of two variables with a known coregionalization. */
final class JointFixtures {
  static final List<String> NAMES = List.of("A", "B");

  /** B is in units a thousand times smaller, and falls where A rises. */
  static final Spec TRUTH =
      Spec.of("coregionalization")
          .with(
              "terms",
              List.of(
                  Map.of(
                      "covariance",
                      Map.of("type", "spherical", "scale", 10),
                      "matrix",
                      List.of(List.of(1, -800), List.of(-800, 1e6)))))
          .with("nugget", List.of(List.of(0.2, -100), List.of(-100, 2e5)));

  private JointFixtures() {}

  static Spec model() {
    return Spec.of("multivariate").with("variables", NAMES).with("covariance", TRUTH);
  }

  /** Returns rows of x, y, A and B at random places in a square. */
  static List<double[]> rows(Spec model, int count, double side, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = random.doubles(count, 0, side).toArray();
    double[] y = random.doubles(count, 0, side).toArray();
    Sample sample = EstimatorFixtures.ROUGHCAST.plan(model, Sites.of(x, y)).sampler(seed).draw(0);
    return IntStream.range(0, count)
        .mapToObj(i -> new double[] {x[i], y[i], sample.layer("A")[i], sample.layer("B")[i]})
        .toList();
  }

  /** Writes rows in which NaN is an empty cell. */
  static Path write(Path file, String header, List<double[]> rows) throws IOException {
    return Files.writeString(
        file,
        Files.readString(EstimatorFixtures.table(file, header, rows.stream())).replace("NaN", ""));
  }

  /** Returns a column of the rows of a table that have some cells. */
  static double[] cells(Estimate estimate, String table, String key, Map<String, Object> having) {
    return ((List<?>) estimate.figures().get(table))
        .stream()
            .map(row -> (Map<?, ?>) row)
            .filter(row -> row.entrySet().containsAll(having.entrySet()))
            .mapToDouble(row -> ((Number) row.get(key)).doubleValue())
            .toArray();
  }
}
