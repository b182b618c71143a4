package dev.roughcast.spark;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import dev.roughcast.scenario.file.ScenarioFile;
import dev.roughcast.scenario.file.YamlWriter;
import dev.roughcast.scenario.report.ProgressDisplay;
import dev.roughcast.scenario.report.RunSummary;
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
      Simulates a field that is too large for one machine, on an Apache Spark cluster.

      Usage: roughcast-spark SCENARIO [OPTION]...

      The scenario is the file that roughcast run takes, and must describe a field on a grid. The
      samples are written as Zarr: a folder of compressed pieces, which xarray can open.

      Example:
        roughcast-spark huge.yaml -o hdfs:/fields/huge.zarr --master spark://head:7077

      Options:
        -o [LAYER=]LOCATION.zarr   Writes here: any path or URL that Hadoop can write and that every
                                   Spark executor can reach. The default for NAME.yaml is NAME.zarr.
        --master URL               Uses this cluster. The default, local[*], is this machine alone.
        --jars A.jar,B.jar         Adds the components of these plugins.
        --resume                   Finishes a run that was interrupted.

      These mean what they do for roughcast run; see roughcast run --help:
        --samples N, --seed S, --memory SIZE, --precision TYPE, --set KEY=VALUE

      These are passed on to spark-submit:
        --conf, --executor-memory, --executor-cores, --total-executor-cores, --num-executors
      """;

  /** The options that set the scenario's key of the same name. */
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

  private String run() throws IOException, SparkException {
    long start = System.nanoTime();
    Path file = Path.of(files.get(0));
    ScenarioFile scenario = ScenarioFile.read(file);
    changes.forEach(scenario::set);
    if (Objects.equals(scenario.tree().get("addressable"), true)
        && Stream.of("memory", "tile").noneMatch(scenario.tree()::containsKey)) {
      scenario.set("memory=512m"); // the driver's heap says nothing of an executor's
    }
    Simulation simulation = plan(scenario);
    Map<String, String> layers = layersByLocation(file);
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
        writeRecord(
            locations.get(location), YamlWriter.runRecord(result.runRecord(), Path.of(location)));
      }
      return RunSummary.of(simulation, result, (double) (System.nanoTime() - start) / 1e9, written);
    }
  }

  @SuppressWarnings("try") // the resource only holds the output
  private static Simulation plan(ScenarioFile scenario) {
    try (ProgressDisplay unused = show("planning")) {
      return scenario.locating(() -> Roughcast.load().plan(scenario.tree(), scenario.folder()));
    }
  }

  private Map<String, String> layersByLocation(Path scenario) {
    String usual = String.valueOf(scenario.getFileName()).replaceFirst("\\.[^.]*$", "") + ".zarr";
    Map<String, String> layers = new LinkedHashMap<>();
    for (String output : outputs.isEmpty() ? List.of(usual) : outputs) {
      boolean named = output.matches("[^=/]+=.+");
      String layer = named ? output.split("=", 2)[0] : Layers.FIELD;
      String location = named ? output.split("=", 2)[1] : output;
      if (layers.put(location, layer) != null) {
        throw new InputException(
            "cannot write " + output + ": it is named twice; give each output its own store");
      }
    }
    return layers;
  }

  private static void writeRecord(HadoopStore file, String text) throws IOException {
    file.parent().put(file.folder().getName(), text.getBytes(StandardCharsets.UTF_8));
  }

  /** The launcher says whether standard error is a terminal, which Java cannot find out. */
  private static ProgressDisplay show(String activity) {
    return ProgressDisplay.start(
        new PrintWriter(System.err, true, StandardCharsets.UTF_8),
        new SparkConf().getBoolean("spark.roughcast.terminal", false),
        activity);
  }
}
