package dev.roughcast.runner.command;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.engine.Estimation;
import dev.roughcast.engine.Reservation;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.runner.invocation.PluginOption;
import dev.roughcast.runner.invocation.Terminal;
import dev.roughcast.scenario.file.YamlWriter;
import dev.roughcast.scenario.report.EstimateText;
import dev.roughcast.scenario.report.ProviderText;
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
public abstract class EstimateCommand implements Runnable {
  private static final String FORMAT_OPTIONS =
      "--crs EPSG:CODE says which coordinate system the data are in, and --to-crs EPSG:CODE"
          + " reprojects them before they are measured.%n%nYou can also give the options of the"
          + " data's file format, such as --variable for NetCDF or --decimal for CSV. To see them,"
          + " run for example:%n  roughcast describe csv";

  private final Terminal terminal;
  private final Kind<Estimator> kind;

  @Parameters(
      index = "0",
      paramLabel = "NAME",
      description = "One of the names above, or one that a plugin adds.")
  String name = "";

  @Parameters(
      index = "1..*",
      paramLabel = "DATA",
      description =
          "The data file, which is a table or a raster, and any options of NAME. For"
              + " cross-validation it is a scenario.")
  List<String> words = new ArrayList<>();

  @Option(
      names = "--json",
      description = "Prints the results as JSON, with every digit, for a script to read.")
  boolean json;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description =
          "Writes a plot if PATH ends in .png, the printed table if it ends in .csv, or the"
              + " scenario of a fit if it ends in .yaml. A map is written as a raster if it ends in"
              + " .tif, .nc or the like. Repeat the option to get several.")
  List<Path> outputs = new ArrayList<>();

  @Mixin final PluginOption plugins;

  EstimateCommand(Terminal terminal, PluginOption plugins, Kind<Estimator> kind) {
    this.terminal = terminal;
    this.plugins = plugins;
    this.kind = kind;
  }

  /** Returns the options of the estimator that is named, to follow the command's own help. */
  public String estimatorHelp() {
    if (name.isEmpty()) {
      return "";
    }
    Roughcast roughcast = plugins.roughcast();
    Provider<?> provider = new EstimatorOptions(roughcast, kind, name).provider();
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
    EstimatorOptions options = new EstimatorOptions(roughcast, kind, name);
    List<Path> tables =
        outputs.stream().filter(output -> output.toString().matches("(?i).*\\.csv")).toList();
    Estimation estimation;
    try {
      estimation =
          terminal.showing(
              kind.equals(Estimator.FIT) ? "fitting" : "measuring",
              progress -> {
                Spec spec = options.read(words);
                return roughcast.estimate(
                    kind,
                    tables.isEmpty() ? spec : options.withTable(spec),
                    options.folder(),
                    progress);
              });
    } catch (InputException e) {
      throw options.reworded(e);
    }
    Map<Path, String> texts = scenarioTexts(estimation);
    tables.forEach(table -> texts.put(table, EstimateText.csv(estimation.estimate())));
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
    terminal
        .out()
        .print(json ? Json.of(all) : EstimateText.of(estimate, outputs, tables.isEmpty()));
  }

  /** Returns the fitted scenario as text, for each output that is named as a scenario file. */
  private Map<Path, String> scenarioTexts(Estimation estimation) {
    Map<Path, String> texts = new LinkedHashMap<>();
    for (Path output : outputs) {
      if (output.toString().matches("(?i).*\\.(ya?ml|json)")) {
        if (estimation.scenario().isEmpty()) {
          throw new InputException(
              "cannot write "
                  + output
                  + ": only a fit gives a scenario; write .png, or use --json");
        }
        texts.put(output, YamlWriter.scenario(estimation.scenario().orElseThrow(), output));
      }
    }
    return texts;
  }

  /** {@code roughcast analyze}. */
  @Command(
      name = "analyze",
      header = "Measures data, for example by their variogram.",
      footer = {"", FORMAT_OPTIONS},
      description =
          """
          NAME says what to measure:
            summary           the mean, variance and quantiles, with a histogram and a map
            variogram         the experimental variogram, overall or by direction
            cross-validation  how well a conditioned scenario predicts its own data
            roughness         the fractal dimension of a raster or a profile
            local-variance    the variance of a raster in a moving window
            density           a kernel map of the intensity of a point pattern
            k                 Ripley's K function, which shows whether points cluster
            pair-correlation  the same, at each distance rather than up to it
            nearest-neighbour the distances from points to their nearest neighbours (G)
            empty-space       the distances from any place to the nearest point (F and J)
            envelope          a test of whether a pattern could come from a model

          Examples:
            roughcast analyze variogram my-data.csv --value lead -o variogram.png
            roughcast analyze cross-validation fit.yaml -o validation.png
            roughcast analyze k trees.csv --window 0,100,0,50 --json

          In a table, the coordinates are the columns x, y and z, unless you name others
          with --x, --y and --z. For longitudes and latitudes add --sphere, and name a
          column of times or dates with --t. Each NAME has options of its own. To see
          them, run for example: roughcast analyze variogram --help\
          """)
  public static final class Analyze extends EstimateCommand {
    @Inject
    Analyze(Terminal terminal, PluginOption plugins) {
      super(terminal, plugins, Estimator.ANALYSIS);
    }
  }

  /** {@code roughcast fit}. */
  @Command(
      name = "fit",
      header = "Fits a model to data, ready for you to simulate.",
      footer = {"", FORMAT_OPTIONS},
      description =
          """
          NAME says what to fit:
            covariance   a variogram model, such as spherical, exponential or matern,
                         by least squares or likelihood; --model auto compares them
            vmma         a field whose variance changes at random from place to place
                         (a volatility-modulated moving average), fitted to a raster
            cluster      a Thomas or Matern cluster process, fitted to a point pattern

          Examples:
            roughcast fit covariance my-data.csv --value lead --model spherical -o fit.yaml
            roughcast fit vmma sst.nc --variable anom --detrend median-polish

          The first prints the fitted parameters, and saves them as a scenario that you
          can simulate with: roughcast run fit.yaml

          In a table, the coordinates are the columns x, y and z, unless you name others
          with --x, --y and --z. For longitudes and latitudes add --sphere, and name a
          column of times or dates with --t. Each NAME has options of its own. To see
          them, run for example: roughcast fit covariance --help\
          """)
  public static final class Fit extends EstimateCommand {
    @Inject
    Fit(Terminal terminal, PluginOption plugins) {
      super(terminal, plugins, Estimator.FIT);
    }
  }
}
