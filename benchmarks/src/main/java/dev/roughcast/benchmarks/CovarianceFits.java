package dev.roughcast.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.engine.Estimation;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Studies of {@code fit covariance} that need hundreds of fits. The arguments are {@code subsets
 * MATRIX COUNT}, for default fits to random cells of a matrix of heights, or {@code coverage
 * COUNT}, for the 95% intervals of the parameters.
 */
public final class CovarianceFits {
  private static final Roughcast ROUGHCAST = Roughcast.load();

  /** The spacing of R's volcano, in metres. */
  private static final double CELL = 10;

  private static final int FEWEST = 50;
  private static final int MOST = 300;

  /** The number of data in each simulated set, at random in the unit square. */
  private static final int SITES = 400;

  private CovarianceFits() {}

  /** Runs one study. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("fits");
    Path table = folder.resolve("data.csv");
    if (arguments[0].equals("subsets")) {
      subsets(Path.of(arguments[1]), Integer.parseInt(arguments[2]), table);
    } else {
      int count = Integer.parseInt(arguments[1]);
      Spec exponential =
          Spec.of("exponential").with("scale", 0.1).with("variance", 2).with("nugget", 0.3);
      coverage(exponential, "likelihood", count, table);
      coverage(exponential, "reml", count, table);
      coverage(
          Spec.of("matern")
              .with("smoothness", 1)
              .with("scale", 0.1)
              .with("variance", 2)
              .with("nugget", 0.1)
              .with("anisotropy", Map.of("ratios", List.of(0.4), "angles", List.of(60))),
          "reml",
          count,
          table);
    }
    Files.deleteIfExists(table);
    Files.delete(folder);
  }

  private static void subsets(Path matrix, int count, Path table) throws IOException {
    List<double[]> cells = new ArrayList<>();
    List<String> lines = Files.readAllLines(matrix);
    for (int row = 0; row < lines.size(); row++) {
      String[] heights = lines.get(row).split(",", -1);
      for (int column = 0; column < heights.length; column++) {
        cells.add(new double[] {CELL * row, CELL * column, Double.parseDouble(heights[column])});
      }
    }
    double worst = 0;
    int repaired = 0;
    for (int seed = 0; seed < count; seed++) {
      Random random = new Random(seed);
      Collections.shuffle(cells, random);
      List<double[]> data = cells.subList(0, FEWEST + random.nextInt(MOST - FEWEST + 1));
      Estimation fit = fit(Spec.of("covariance").with("condition", true), data, table);
      Map<String, Object> scenario = new LinkedHashMap<>(fit.scenario().orElseThrow());
      scenario.put(
          "grid",
          Map.of(
              "min",
              List.of(0, 0),
              "spacing",
              List.of(CELL, CELL),
              "points",
              List.of(lines.size(), cells.size() / lines.size())));
      RunResult field = ROUGHCAST.plan(scenario).newRun().seed(seed).start();
      DoubleSummaryStatistics range =
          data.stream().mapToDouble(cell -> cell[2]).summaryStatistics();
      double ratio = (field.max() - field.min()) / (range.getMax() - range.getMin());
      Map<String, Object> figures = fit.estimate().figures();
      repaired += "variogram".equals(figures.get("method")) ? 0 : 1;
      worst = Math.max(worst, ratio);
      System.out.printf(
          "seed %d, %d data, %s: %.2f times their range; %s%n",
          seed, data.size(), figures.get("method"), ratio, figures.get("crossValidation"));
    }
    System.out.printf(
        "%d of %d fits were repaired; the widest field has %.2f times its data's range%n",
        repaired, count, worst);
  }

  private static void coverage(Spec truth, String method, int count, Path table)
      throws IOException {
    Map<String, Object> values = new HashMap<>(truth.values());
    values.putAll(Map.of("mean", 0, "anisotropy.ratios.0", 0.4, "anisotropy.angles.0", 60));
    Spec request =
        Spec.of("covariance")
            .with("model", truth.type())
            .with("method", method)
            .with("anisotropy", truth.values().containsKey("anisotropy"));
    Map<String, Integer> covered = new LinkedHashMap<>();
    for (int seed = 0; seed < count; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] x = random.doubles(SITES).toArray();
      double[] y = random.doubles(SITES).toArray();
      double[] field =
          ROUGHCAST
              .plan(
                  Spec.of("gaussian").with("covariance", truth).with("scheme", "cholesky"),
                  Sites.of(x, y))
              .sampler(seed)
              .draw(0)
              .field();
      List<double[]> data =
          IntStream.range(0, SITES).mapToObj(i -> new double[] {x[i], y[i], field[i]}).toList();
      for (Object entry :
          (List<?>)
              requireNonNull(fit(request, data, table).estimate().figures().get("parameters"))) {
        Map<?, ?> row = (Map<?, ?>) entry;
        double value = number(values, row.get("parameter"));
        boolean within = number(row, "lower95") <= value && !(number(row, "upper95") < value);
        covered.merge(String.valueOf(row.get("parameter")), within ? 1 : 0, Integer::sum);
      }
    }
    System.out.printf(
        "%s by %s, of %d intervals these held the truth: %s%n", truth, method, count, covered);
  }

  private static double number(Map<?, ?> map, @Nullable Object key) {
    return ((Number) requireNonNull(map.get(key))).doubleValue();
  }

  private static Estimation fit(Spec request, List<double[]> data, Path table) throws IOException {
    Files.writeString(
        table,
        data.stream()
            .map(row -> row[0] + "," + row[1] + "," + row[2])
            .collect(Collectors.joining("\n", "x,y,value\n", "\n")));
    return ROUGHCAST.estimate(Estimator.FIT, request.with("file", table), Path.of(""));
  }
}
