package dev.roughcast.runner;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.engine.Estimation;
import dev.roughcast.engine.Reservation;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.scenario.file.YamlWriter;
import dev.roughcast.scenario.report.ProviderText;
import dev.roughcast.scenario.report.Reports;
import dev.roughcast.support.json.Json;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code roughcast analyze} and {@code roughcast fit} share. */
abstract class EstimateCommand implements Runnable {
  private static final String OPTIONS =
      "With NAME, this help lists its options, each as --KEY VALUE. The options of the data's"
          + " format, such as --variable or --decimal, work too.";

  private final Terminal terminal;
  private final Kind<Estimator> kind;

  @Parameters(index = "0", paramLabel = "NAME", description = "What to estimate.")
  String name = "";

  @Parameters(
      index = "1..*",
      paramLabel = "DATA",
      description = "The data file, and any options of NAME.")
  List<String> words = new ArrayList<>();

  @Option(names = "--json", description = "Prints JSON, at full precision.")
  boolean json;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description = "Writes a plot (.png), or a fit's scenario (.yaml).")
  List<Path> outputs = new ArrayList<>();

  @Mixin final PluginOption plugins;

  EstimateCommand(Terminal terminal, PluginOption plugins, Kind<Estimator> kind) {
    this.terminal = terminal;
    this.plugins = plugins;
    this.kind = kind;
  }

  /** Returns the keys of the estimator that is named, to follow the command's own help. */
  String keys() {
    if (name.isEmpty()) {
      return "";
    }
    Roughcast roughcast = plugins.roughcast();
    Provider<?> provider = new EstimatorWords(roughcast, kind, name).provider();
    return "\n" + ProviderText.describe(provider, roughcast.parameters(provider));
  }

  @Override
  public void run() {
    try (Reservation reserved = Reservation.of(outputs)) {
      estimate(reserved);
    }
  }

  private void estimate(Reservation reserved) {
    Roughcast roughcast = plugins.roughcast();
    EstimatorWords options = new EstimatorWords(roughcast, kind, name);
    Estimation estimation;
    try {
      estimation =
          terminal.showing(
              kind.equals(Estimator.FIT) ? "fitting" : "measuring",
              progress ->
                  roughcast.estimate(kind, options.read(words), options.folder(), progress));
    } catch (InputException e) {
      throw options.reworded(e);
    }
    Map<Path, String> texts = new LinkedHashMap<>();
    for (Path output : outputs) {
      if (output.toString().matches("(?i).*\\.(ya?ml|json)")) {
        texts.put(
            output,
            YamlWriter.scenario(
                estimation
                    .scenario()
                    .orElseThrow(
                        () ->
                            new InputException(
                                "cannot write "
                                    + output
                                    + ": only a fit gives a scenario; write .png, or use --json")),
                output));
      }
    }
    estimation.write(
        outputs.stream().filter(output -> !texts.containsKey(output)).toList(),
        texts,
        options.scenarios(),
        reserved);
    Estimate estimate = estimation.estimate();
    estimate
        .warnings()
        .forEach(warning -> LoggerFactory.getLogger(EstimateCommand.class).warn(warning));
    Map<String, Object> all = new LinkedHashMap<>(estimate.figures());
    all.put("notes", estimate.notes());
    all.put("warnings", estimate.warnings());
    terminal.out().print(json ? Json.of(all) : Reports.estimate(estimate, outputs));
  }

  /** {@code roughcast analyze}. */
  @Command(
      name = "analyze",
      description = "Measures data: summary, variogram, roughness, local-variance or k.",
      footer = {
        "",
        OPTIONS,
        "",
        "Examples:",
        "  roughcast analyze variogram wells.csv --value lead -o variogram.png",
        "  roughcast analyze k trees.csv --window 0,100,0,50 --json"
      })
  static final class Analyze extends EstimateCommand {
    @Inject
    Analyze(Terminal terminal, PluginOption plugins) {
      super(terminal, plugins, Estimator.ANALYSIS);
    }
  }

  /** {@code roughcast fit}. */
  @Command(
      name = "fit",
      description = "Fits a model to data: vmma, covariance or cluster.",
      footer = {
        "",
        OPTIONS,
        "",
        "Examples:",
        "  roughcast fit covariance wells.csv --value lead --model spherical -o fit.yaml",
        "  roughcast fit vmma sst.nc --variable anom --detrend median-polish"
      })
  static final class Fit extends EstimateCommand {
    @Inject
    Fit(Terminal terminal, PluginOption plugins) {
      super(terminal, plugins, Estimator.FIT);
    }
  }
}
