package dev.roughcast.inference;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.engine.Estimation;
import dev.roughcast.engine.Roughcast;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Short ways to write data and to estimate from them. */
public final class EstimatorFixtures {
  public static final Roughcast ROUGHCAST = Roughcast.load();

  private EstimatorFixtures() {}

  /** Returns a grid from 0 with one spacing. */
  public static Grid grid(double spacing, int width, int height) {
    return Grid.spaced(new double[2], new double[] {spacing, spacing}, new int[] {width, height});
  }

  /** Writes one sample of a model; the extension picks the format. */
  public static Path simulate(Spec model, Domain domain, long seed, Path file) {
    ROUGHCAST.plan(model, domain).newRun().seed(seed).output(file).start();
    return file;
  }

  /** Writes rows of numbers under a header. */
  public static Path table(Path file, String header, Stream<double[]> rows) throws IOException {
    return Files.writeString(
        file,
        rows.map(
                row ->
                    Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",")))
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }

  public static Estimate analyze(Spec spec, Path file) {
    return ROUGHCAST.estimate(Estimator.ANALYSIS, spec.with("file", file), Path.of("")).estimate();
  }

  public static Estimation fit(Spec spec, Path file) {
    return ROUGHCAST.estimate(Estimator.FIT, spec.with("file", file), Path.of(""));
  }

  public static double figure(Estimate estimate, String key) {
    return ((Number) estimate.figures().get(key)).doubleValue();
  }

  public static double[] column(Estimate estimate, String table, String key) {
    return ((List<?>) estimate.figures().get(table))
        .stream().mapToDouble(row -> ((Number) ((Map<?, ?>) row).get(key)).doubleValue()).toArray();
  }
}
