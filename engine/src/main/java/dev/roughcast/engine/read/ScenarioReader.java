package dev.roughcast.engine.read;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Reads the keys at the top of a scenario. The domain comes before the model, since its dimension
 * decides what the model's formulas may use.
 */
public final class ScenarioReader {
  /** The version of the scenario format. */
  public static final long FORMAT = 1;

  private static final Parameter<Long> VERSION =
      Parameter.integer("version", "the version of the scenario format").atLeast(1).orElse(FORMAT);

  /** The key of the outermost model. */
  public static final Parameter<Model> MODEL =
      Parameter.component("model", "what to simulate, as {type: moving-average, ...}", Model.KIND);

  private static final Parameter<Long> SAMPLES =
      Parameter.integer("samples", "how many to draw").atLeast(1).orElse(1);
  private static final Parameter<Long> SEED =
      Parameter.integer("seed", "fixes the random numbers").optional();

  /** The key that makes values independent of the window. */
  public static final Parameter<Boolean> ADDRESSABLE =
      Parameter.flag(
              "addressable",
              "whether the value at a place is the same in every window; left out, only in tiles")
          .optional();

  /** The key that states the tiles. */
  public static final Parameter<double[]> TILE =
      Parameter.numbers(
              "tile",
              "the nodes of a tile, one number or one per axis; left out, tiles are used when"
                  + " memory needs them")
          .atLeast(1)
          .optional();

  /** The key that names rasters for formulas. */
  public static final Parameter<Map<String, DataFile>> COVARIATES =
      Parameter.files(
              "covariates",
              "rasters that any formula of a place may use by name, as {dist: dist.tif}")
          .optional();

  /** The keys at the top of a scenario. */
  public static final List<Parameter<?>> KEYS =
      List.of(
          VERSION,
          MODEL,
          GridKeys.PARAMETER,
          SiteKeys.PARAMETER,
          WindowKeys.PARAMETER,
          SphereKey.PARAMETER,
          TimeKey.PARAMETER,
          COVARIATES,
          MaskKey.WINDOW,
          SAMPLES,
          SEED,
          ADDRESSABLE,
          TILE,
          MemoryLimit.KEY,
          Storage.PRECISION,
          Storage.CRS);

  /** What a run record adds. It describes a past run, so it is accepted and not read. */
  static final List<String> RECORD_KEYS = List.of("release", "outputs", "accuracy");

  private final KeyReader reader;
  private final Map<String, ?> scenario;

  /**
   * Starts on a scenario.
   *
   * @throws InputException if it is of a newer format, or has a key that none has
   */
  public ScenarioReader(KeyReader reader, Map<String, ?> scenario) {
    this.reader = reader;
    this.scenario = scenario;
    // A newer format may well have keys that are unknown here, and the version is the real cause.
    long version = only(List.of(VERSION), reader).find(VERSION).orElseThrow();
    if (version > FORMAT) {
      throw InputException.at(
          "version",
          version + " is newer than this release reads, " + FORMAT + "; upgrade Roughcast");
    }
    KeyReader.refuseUnknown(
        scenario.keySet(),
        Stream.concat(KEYS.stream().map(Parameter::name), RECORD_KEYS.stream()).toList(),
        "");
  }

  /** Returns what the scenario says of the run itself. */
  public RunSettings settings() {
    CheckedKeys keys = only(KEYS.subList(KEYS.indexOf(SAMPLES), KEYS.size()), reader);
    return new RunSettings(
        keys.find(SAMPLES).orElseThrow(),
        keys.find(SEED),
        keys.find(ADDRESSABLE),
        keys.find(TILE),
        MemoryLimit.read(keys, DomainKeys.nameIn(scenario)),
        keys.find(MemoryLimit.KEY).isPresent(),
        Storage.read(keys));
  }

  /** Returns the one key that says where to simulate. */
  public CheckedKeys domain() {
    return DomainKeys.check(reader, scenario);
  }

  /** Returns those of the keys {@code sphere} and {@code time} that the scenario has. */
  public CheckedKeys sphereAndTime() {
    return only(List.of(SphereKey.PARAMETER, TimeKey.PARAMETER), reader);
  }

  /** Returns the key {@code covariates}, or no keys. */
  public CheckedKeys covariates() {
    return only(List.of(COVARIATES), reader);
  }

  /** Returns the key {@code mask}, or no keys. */
  public CheckedKeys mask() {
    return MaskKey.check(reader, scenario);
  }

  /**
   * Returns the key {@code model}, checked by a reader that knows the dimension and the covariates.
   */
  public CheckedKeys model(KeyReader informed) {
    return only(List.of(MODEL), informed);
  }

  private CheckedKeys only(List<Parameter<?>> parameters, KeyReader by) {
    Map<String, Object> part = new LinkedHashMap<>(scenario);
    part.keySet().retainAll(parameters.stream().map(Parameter::name).toList());
    return by.keys(parameters, part, "");
  }
}
