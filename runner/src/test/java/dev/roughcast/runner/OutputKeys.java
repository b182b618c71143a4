package dev.roughcast.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The keys of the JSON that the commands print, and of run records, on small jobs of each kind. */
final class OutputKeys {
  private static final String GRID = "grid: {min: [0, 0], max: [1, 1], points: [48, 48]}";
  private static final String KERNEL =
      "type: moving-average, kernel: {type: epanechnikov, radius: 0.1}";
  private static final Map<String, String> SCENARIOS =
      Map.of(
          "modulated", Cli.SMALL + "tile: 8",
          "gaussian",
              "model: {type: gaussian, covariance: {type: gaussian, scale: 0.05, nugget: 0.01}}\n"
                  + "seed: 1\n"
                  + GRID,
          "levy", "model: {" + KERNEL + ", noise: gamma, scheme: step}\n" + GRID,
          "pattern",
              """
              model: {type: thomas, parent-intensity: 20, mean-children: 9, scale: 0.02}
              window: {min: [0, 0], max: [1, 1]}
              seed: 1
              """);
  private static final List<String> ESTIMATES =
      List.of(
          "analyze summary @gaussian.npy",
          "analyze variogram @gaussian.npy",
          "analyze roughness @gaussian.npy",
          "analyze local-variance @gaussian.npy",
          "analyze k @pattern.csv",
          "fit covariance @gaussian.npy --model gaussian",
          "fit vmma @gaussian.npy",
          "fit vmma @gaussian.npy --method two-step",
          "fit cluster @pattern.csv");

  private OutputKeys() {}

  static Set<String> in(Path folder) throws IOException {
    Cli cli = new Cli(folder);
    Set<String> keys = new TreeSet<>();
    for (Map.Entry<String, String> scenario : SCENARIOS.entrySet()) {
      String name = scenario.getKey();
      cli.write(name + ".yaml", scenario.getValue());
      add(keys, "explain " + name, output(cli, "explain @" + name + ".yaml --json"));
      output(
          cli, "run @" + name + ".yaml -o @" + name + (name.equals("pattern") ? ".csv" : ".npy"));
      add(keys, "record " + name, Files.readString(folder.resolve(name + ".run.yaml")));
    }
    ESTIMATES.forEach(command -> add(keys, command, output(cli, command + " --json")));
    return keys;
  }

  private static String output(Cli cli, String command) {
    Cli.Result result = cli.run(command.split(" ", -1));
    if (result.exit() != 0) {
      throw new AssertionError(command + ": " + result.err());
    }
    return result.out();
  }

  private static void add(Set<String> keys, String source, String text) {
    walk(keys, source + ":", new Load(LoadSettings.builder().build()).loadFromString(text));
  }

  private static void walk(Set<String> keys, String path, Object value) {
    if (value instanceof Map<?, ?> map) {
      map.forEach(
          (key, member) -> {
            keys.add(path + " " + key);
            if (!key.equals("outputs") && !key.equals("model")) {
              walk(keys, path + " " + key, member);
            }
          });
    } else if (value instanceof List<?> list) {
      list.forEach(item -> walk(keys, path, item));
    }
  }
}
