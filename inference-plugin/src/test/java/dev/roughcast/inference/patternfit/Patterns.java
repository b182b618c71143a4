package dev.roughcast.inference.patternfit;

import static dev.roughcast.inference.EstimatorFixtures.ROUGHCAST;
import static dev.roughcast.inference.EstimatorFixtures.table;
import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.plan.Points;
import dev.roughcast.inference.EstimatorFixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Short ways to make patterns and rasters in the unit square. */
record Patterns(Path folder) {
  static final Spec BOX = Spec.of("box").with("min", List.of(0, 0)).with("max", List.of(1, 1));

  /** Returns one of the figures that are keyed by a term. */
  static double named(Estimate estimate, String key, String term) {
    return ((Number) requireNonNull(((Map<?, ?>) estimate.figures().get(key)).get(term)))
        .doubleValue();
  }

  /** Writes a raster of so many pixels each way, whose values are a function of their centres. */
  Path raster(String name, int side, DoubleBinaryOperator value) throws IOException {
    StringBuilder text =
        new StringBuilder(
            "ncols "
                + side
                + "\nnrows "
                + side
                + "\nxllcorner 0\nyllcorner 0\ncellsize "
                + 1.0 / side
                + "\nNODATA_value -9999\n");
    for (int j = side - 1; j >= 0; j--) {
      for (int i = 0; i < side; i++) {
        double own = value.applyAsDouble((i + 0.5) / side, (j + 0.5) / side);
        text.append(Double.isNaN(own) ? -9999 : own).append(i == side - 1 ? '\n' : ' ');
      }
    }
    return Files.writeString(folder.resolve(name + ".asc"), text);
  }

  Path write(Points points) throws IOException {
    return table(
        folder.resolve("points.csv"),
        "x,y",
        IntStream.range(0, points.count())
            .mapToObj(n -> new double[] {points.axes()[0][n], points.axes()[1][n]}));
  }

  Path draw(Spec model, Spec window) throws IOException {
    return write(
        ROUGHCAST.plan(Map.of("model", model, "window", window)).sampler(1).draw(0).points());
  }

  /** Simulates a scenario many times, and fits each pattern. */
  List<Estimate> refits(Map<String, Object> scenario, Spec fit, int count) throws IOException {
    var sampler = ROUGHCAST.plan(scenario).sampler(2);
    List<Estimate> fits = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      fits.add(EstimatorFixtures.fit(fit, write(sampler.draw(n).points())).estimate());
    }
    return fits;
  }
}
