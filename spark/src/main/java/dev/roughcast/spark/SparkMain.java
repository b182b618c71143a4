package dev.roughcast.spark;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import dev.roughcast.scenario.file.ScenarioFile;
import dev.roughcast.scenario.file.YamlWriter;
import dev.roughcast.scenario.report.ProgressDisplay;
import dev.roughcast.scenario.report.Reports;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;

/** What {@code roughcast-spark} submits. It exits as {@code roughcast} does. */
public final class SparkMain {
  private static final String USAGE =
      """
      Usage: roughcast-spark SCENARIO [-o [LAYER=]LOCATION.zarr]... [--samples N] [--seed S] [--memory SIZE]
                 [--precision TYPE] [--set KEY=VALUE]... [--resume] [--master URL] [--jars A.jar,B.jar]
      Runs a scenario with Apache Spark, on local[*] unless a master is given. The options are those of
      roughcast run, and spark-submit's --conf, --executor-memory, --executor-cores, --total-executor-cores
      and --num-executors. A location is any path or URL that Hadoop can write and every executor can reach.

      Example:
        roughcast-spark huge.yaml -o hdfs:/fields/huge.zarr --master spark://head:7077
      """;
  private static final List<String> KEYS =
      List.of("--samples", "--seed", "--memory", "--precision");

  private final List<String> files = new ArrayList<>();
  private final List<String> changes = new ArrayList<>();
  private final List<String> outputs = new ArrayList<>();
  private boolean resume;

  private SparkMain(Deque<String> words) {
    if ("run".equals(words.peek())) {
      words.remove();
    }
    while (!words.isEmpty()) {
      String word = words.remove();
      if (word.equals("--resume")) {
        resume = true;
      } else if (!word.startsWith("-")) {
        files.add(word);
      } else if (words.isEmpty() || !(KEYS.contains(word) || word.matches("-o|--output|--set"))) {
        throw new InputException(
            UserText.quote(word) + " is no option, or lacks its value\n" + USAGE);
      } else if (word.matches("-o|--output")) {
        outputs.add(words.remove());
      } else {
        changes.add((KEYS.contains(word) ? word.substring(2) + "=" : "") + words.remove());
      }
    }
    if (files.size() != 1) {
      throw new InputException("name one scenario\n" + USAGE);
    }
  }

  /** Runs and exits. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    try {
      System.out.print(
          List.of(args).contains("--help")
              ? USAGE
              : new SparkMain(new ArrayDeque<>(List.of(args))).run());
    } catch (InputException | IOException | UncheckedIOException | SparkException e) {
      Throwable cause = e instanceof SparkException && e.getCause() != null ? e.getCause() : e;
      System.err.println("error: " + cause.getMessage());
      System.exit(cause instanceof InputException ? 2 : 1);
    }
  }

  @SuppressWarnings("try") // the resource only holds the output
  private String run() throws IOException, SparkException {
    long start = System.nanoTime();
    Path file = Path.of(files.get(0));
    ScenarioFile scenario = ScenarioFile.read(file);
    changes.forEach(scenario::set);
    if (Objects.equals(scenario.tree().get("addressable"), true)
        && Stream.of("memory", "tile").noneMatch(scenario.tree()::containsKey)) {
      scenario.set("memory=512m"); // the driver's heap says nothing of an executor's
    }
    Simulation simulation;
    try (ProgressDisplay unused = show("planning")) {
      simulation =
          scenario.locating(() -> Roughcast.load().plan(scenario.tree(), scenario.folder()));
    }
    Map<String, String> layers = new LinkedHashMap<>();
    for (String output :
        outputs.isEmpty()
            ? List.of(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + ".zarr")
            : outputs) {
      boolean named = output.matches("[^=/]+=.+");
      if (layers.put(
              named ? output.split("=", 2)[1] : output,
              named ? output.split("=", 2)[0] : Layers.FIELD)
          != null) {
        throw new InputException(
            "cannot write " + output + ": it is named twice; give each output its own store");
      }
    }
    String location =
        layers.keySet().iterator().next().replaceFirst("\\.[^./]*/*$", "") + ".run.yaml";
    List<String> written = Stream.concat(layers.keySet().stream(), Stream.of(location)).toList();
    try (JavaSparkContext spark =
            new JavaSparkContext(new SparkConf().setAppName("roughcast " + file.getFileName()));
        Locations locations = new Locations(written, spark.hadoopConfiguration())) {
      RunResult result;
      try (ProgressDisplay display = show("simulating")) {
        spark.sc().addSparkListener(new TaskProgress(display::show));
        result = SparkRun.run(spark, simulation, layers, resume, locations);
      }
      result.warnings().forEach(warning -> System.err.println("warning: " + warning));
      if (!scenario.isUnchangedRecordAt(Path.of(location))) {
        HadoopStore record = locations.get(location);
        record
            .parent()
            .put(
                record.folder().getName(),
                YamlWriter.runRecord(result.runRecord(), Path.of(location))
                    .getBytes(StandardCharsets.UTF_8));
      }
      return Reports.summary(
          simulation, result, (double) (System.nanoTime() - start) / 1e9, written);
    }
  }

  /** The launcher says whether standard error is a terminal, which Java cannot find out. */
  private static ProgressDisplay show(String activity) {
    return ProgressDisplay.start(
        new PrintWriter(System.err, true, StandardCharsets.UTF_8),
        new SparkConf().getBoolean("spark.roughcast.terminal", false),
        activity);
  }
}
