package dev.roughcast.runner.command;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.engine.Reservation;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Run;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import dev.roughcast.runner.invocation.PluginOption;
import dev.roughcast.runner.invocation.Terminal;
import dev.roughcast.scenario.file.ScenarioFile;
import dev.roughcast.scenario.file.YamlWriter;
import dev.roughcast.scenario.report.RunSummary;
import dev.roughcast.support.text.UserText;
import jakarta.inject.Inject;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code roughcast run}. */
@Command(
    name = "run",
    header = "Simulates a scenario, and writes the results to files.",
    sortOptions = false,
    description =
        """
        A scenario is a YAML file that names a model and the places to simulate it at.
        Each realisation of the model is called a sample.

        Examples:
          roughcast run field.yaml
          roughcast run field.yaml --samples 100 --seed 1 -o all.nc -o sd=spread.tif
          roughcast run huge.yaml --memory 1g -o field.zarr --resume

        The first writes the values to field.npy and a picture to field.png. The second
        writes 100 samples to NetCDF, and their standard deviation to a GeoTIFF. The
        third finishes a large run that was interrupted.

        A run ends by saying how closely its samples follow the model. Beside the first
        output it writes a run record, NAME.run.yaml: a scenario with every setting and
        the seed filled in, which you can run to get the same samples again.\
        """)
public final class RunCommand implements Runnable {
  private static final Pattern LAYER_AND_PATH = Pattern.compile("([^=/\\\\]+)=(.*)");

  private final Terminal terminal;

  @Mixin final ScenarioOptions source = new ScenarioOptions();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "[LAYER=]PATH",
      description =
          "Writes this file, in the format that its extension names; repeat the option for more"
              + " files. LAYER picks something other than the simulated values, such as the mean or"
              + " sd across the samples, or above:T for the share of them above T. With several"
              + " variables a file holds them all, unless LAYER is one such as Cd or Cd:mean."
              + " Classes have probability:NAME and likeliest. Without this option, the files are"
              + " named as in the first example; points go to a CSV file, and several variables on"
              + " a grid to NetCDF.")
  List<String> outputs = new ArrayList<>();

  @Option(
      names = "--no-output",
      description = "Simulates and prints the summary, but writes no files.")
  boolean noOutput;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Makes N samples, in place of the scenario's number.")
  @Nullable Long samples;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description =
          "Starts the random numbers from this whole number, in place of the scenario's seed. The"
              + " same seed gives the same samples.")
  @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "T",
      description =
          "Uses at most T threads. The default is one for each processor. The results do not depend"
              + " on it.")
  @Nullable Integer threads;

  @Option(
      names = "--precision",
      paramLabel = "TYPE",
      description =
          "Stores the values as float64, the default, or as float32, which takes half the space in"
              + " a binary file.")
  @Nullable String precision;

  @Option(
      names = "--resume",
      description =
          "Finishes a run that was interrupted, and keeps what it had written. This works for .zarr"
              + " outputs only.")
  boolean resume;

  @Mixin final PluginOption plugins;

  @Inject
  RunCommand(Terminal terminal, PluginOption plugins) {
    this.terminal = terminal;
    this.plugins = plugins;
  }

  private record Output(Optional<String> layer, Path file) {}

  @Override
  public void run() {
    long start = System.nanoTime();
    List<Output> asked = outputs();
    ScenarioFile scenario = scenario();
    boolean usual = asked.isEmpty() && !noOutput;
    List<Output> expected =
        usual ? usualOutputs(scenario.tree().containsKey("window") ? ".csv" : ".npy") : asked;
    // Running a record again to the same place leaves the record as it is.
    Optional<Path> record =
        expected.stream()
            .findFirst()
            .map(first -> YamlWriter.runRecordBeside(first.file))
            .filter(path -> !scenario.isUnchangedRecordAt(path));
    try (Reservation reserved = Reservation.of(paths(expected, record))) {
      Simulation simulation = plan(scenario);
      // Only the plan tells that there are several variables, which a .npy file cannot hold.
      List<Output> files =
          usual && !simulation.variablesOf(Layers.FIELD).isEmpty()
              ? usualOutputs(simulation.domain().grid().isPresent() ? ".nc" : ".csv")
              : expected;
      Run run = newRun(simulation, files, record);
      RunResult result =
          terminal.showing(
              "simulating",
              progress -> scenario.locating(() -> run.onProgress(progress).start(reserved)));
      result.warnings().stream()
          .skip(simulation.warnings().size())
          .forEach(LoggerFactory.getLogger(RunCommand.class)::warn);
      terminal
          .out()
          .print(
              RunSummary.of(
                  simulation,
                  result,
                  (double) (System.nanoTime() - start) / 1e9,
                  paths(files, record)));
    }
  }

  private static List<Path> paths(List<Output> files, Optional<Path> record) {
    return Stream.concat(files.stream().map(Output::file), record.stream()).toList();
  }

  private ScenarioFile scenario() {
    ScenarioFile scenario = source.read();
    if (samples != null) {
      scenario.override("samples", samples, "--samples");
    }
    if (seed != null) {
      scenario.override("seed", seed, "--seed");
    }
    if (precision != null) {
      scenario.override(
          "precision", precision.replaceFirst("^f?(32|64)$", "float$1"), "--precision");
    }
    return scenario;
  }

  private Simulation plan(ScenarioFile scenario) {
    long start = System.nanoTime();
    Roughcast roughcast = plugins.roughcast();
    Simulation simulation =
        terminal.showing(
            "planning",
            progress ->
                scenario.locating(
                    () ->
                        roughcast.plan(
                            scenario.tree(),
                            scenario.folder(),
                            threads == null ? Runtime.getRuntime().availableProcessors() : threads,
                            progress)));
    Logger log = LoggerFactory.getLogger(RunCommand.class);
    log.debug("planned in {} ms", (System.nanoTime() - start) / 1_000_000);
    simulation.warnings().forEach(log::warn);
    return simulation;
  }

  private Run newRun(Simulation simulation, List<Output> files, Optional<Path> record) {
    Run run = simulation.newRun();
    source.file().ifPresent(run::protect);
    if (threads != null) {
      run.threads(threads);
    }
    if (resume) {
      run.resume();
    }
    for (Output output : files) {
      run.output(output.layer.orElse(simulation.plan().layers().get(0)), output.file);
    }
    record.ifPresent(
        path -> run.report(path, result -> YamlWriter.runRecord(result.runRecord(), path)));
    return run;
  }

  private List<Output> outputs() {
    if (noOutput && !outputs.isEmpty()) {
      throw new InputException("-o and --no-output contradict each other; keep one");
    }
    return outputs.stream().map(RunCommand::output).toList();
  }

  private List<Output> usualOutputs(String ofValues) {
    String name = source.file().map(YamlWriter::stem).orElse("scenario");
    return Stream.of(".png", ofValues)
        .map(extension -> new Output(Optional.empty(), Path.of(name + extension)))
        .toList();
  }

  private static Output output(String option) {
    Matcher named = LAYER_AND_PATH.matcher(option);
    String path = named.matches() ? named.group(2) : option;
    if (path.isEmpty()) {
      throw new InputException(
          "-o " + UserText.quote(option) + " names no file; write -o [LAYER=]PATH");
    }
    try {
      return new Output(
          named.matches() ? Optional.of(named.group(1)) : Optional.empty(), Path.of(path));
    } catch (InvalidPathException e) {
      throw new InputException("-o " + UserText.quote(path) + " is no path here: " + e.getReason());
    }
  }
}
