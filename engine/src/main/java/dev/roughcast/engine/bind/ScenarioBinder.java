package dev.roughcast.engine.bind;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.engine.covariate.PlaceTable;
import dev.roughcast.engine.covariate.ScenarioCovariates;
import dev.roughcast.engine.mask.MaskRegion;
import dev.roughcast.engine.read.CheckedKeys;
import dev.roughcast.engine.read.CheckedScenario;
import dev.roughcast.engine.read.CheckedValue;
import dev.roughcast.engine.read.DomainKeys;
import dev.roughcast.engine.read.KeyReader;
import dev.roughcast.engine.read.LocatedException;
import dev.roughcast.engine.read.MaskKey;
import dev.roughcast.engine.read.PlacedDomain;
import dev.roughcast.engine.read.RunSettings;
import dev.roughcast.engine.read.ScenarioReader;
import dev.roughcast.engine.read.SpaceAndTime;
import dev.roughcast.numerics.covariate.RasterCovariate;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.Layout;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Checks a scenario in the order that its parts depend on each other: the domain, the covariates,
 * and then the model.
 */
public final class ScenarioBinder {
  /** The key under which any model has its data. */
  private static final String CONDITION = "condition";

  private static final Parameter<DataFile> DATA = Parameter.file("file", "the data");

  private static final String ONLY_DATA =
      "the grid is like the raster of the data, so the gaps in the data stay missing; to simulate"
          + " them, add gaps: fill to grid";

  private ScenarioBinder() {}

  /** Checks a scenario, and reads the files that its domain and its covariates come from. */
  public static CheckedScenario check(KeyReader keys, Map<String, ?> scenario, InputFiles inputs) {
    ScenarioReader reader = new ScenarioReader(keys, scenario);
    RunSettings settings = reader.settings();
    CheckedKeys domainKey = reader.domain();
    // Sites may come from a file, so the domain is bound before its dimension is known.
    settings.storage().crs().ifPresent(inputs.common()::state);
    CheckedKeys axesKeys = reader.sphereAndTime();
    Arguments sphereAndTime = Binder.standalone(keys, inputs, settings.limit()).arguments(axesKeys);
    Optional<Sphere> sphere = SpaceAndTime.sphere(sphereAndTime);
    sphere.ifPresent(any -> inputs.common().setSphere("crs"));
    KeyReader ofDomain = sphere.isEmpty() ? keys : keys.in(new Axes(2, sphere, Axes.Time.NONE));
    PlacedDomain placed =
        DomainKeys.domain(
            Binder.standalone(ofDomain, inputs, settings.limit()).arguments(domainKey));
    SpaceAndTime where =
        SpaceAndTime.of(placed, domainKey.values().keySet().iterator().next(), sphereAndTime);
    Domain domain = placed.domain();
    inputs.common().setDomain(domain);
    Binder binder = Binder.standalone(keys.in(where.axes()), inputs, settings.limit());
    CheckedKeys covariateKey = reader.covariates();
    ScenarioCovariates covariates =
        new ScenarioCovariates(rasters(binder.arguments(covariateKey)), placed.table());
    CheckedKeys maskKey = reader.mask();
    Optional<MaskRegion> mask =
        MaskKey.read(maskKey, binder.arguments(maskKey), domain, keys.catalogue());
    KeyReader informed = binder.reader().with(covariates);
    CheckedKeys model = reader.model(informed);
    if (covariates.inFormulas()) {
      conditions(model)
          .forEach(condition -> addData(binder.arguments(condition), condition.path(), covariates));
    }
    return new CheckedScenario(
        informed,
        settings,
        domain,
        where.time(),
        Stream.concat(placed.valued().stream(), mask.stream())
            .map(region -> sphere.isPresent() ? region.onSphere() : region)
            .toList(),
        placed.cellMeans(),
        List.of(domainKey, axesKeys, covariateKey, maskKey),
        model,
        placed.valued().isPresent() && gridIsLikeData(domainKey, model)
            ? List.of(ONLY_DATA)
            : List.of());
  }

  private static Map<String, Covariate> rasters(Arguments keys) {
    return LocatedException.placing(
        ScenarioReader.COVARIATES.name(),
        () ->
            RasterCovariate.read(
                keys.find(ScenarioReader.COVARIATES).orElse(Map.of()), keys.context().axes()));
  }

  private static boolean gridIsLikeData(CheckedKeys domainKey, CheckedKeys model) {
    return domainKey.values().get("grid") instanceof CheckedKeys grid
        && grid.values().get("like") instanceof CheckedValue.InputFile like
        && conditions(model)
            .anyMatch(
                condition ->
                    condition.values().get(DATA.name()) instanceof CheckedValue.InputFile data
                        && data.written().equals(like.written()));
  }

  private static Stream<CheckedKeys> conditions(CheckedValue value) {
    if (value instanceof CheckedValue.Component component) {
      return conditions(component.keys());
    }
    if (value instanceof CheckedValue.Components list) {
      return list.items().stream().flatMap(ScenarioBinder::conditions);
    }
    if (!(value instanceof CheckedKeys keys)) {
      return Stream.empty();
    }
    return keys.path().endsWith("." + CONDITION)
            && keys.values().get(DATA.name()) instanceof CheckedValue.InputFile
        ? Stream.of(keys)
        : keys.values().values().stream().flatMap(ScenarioBinder::conditions);
  }

  private static void addData(Arguments condition, String path, ScenarioCovariates covariates) {
    LocatedException.placing(
        path,
        () -> {
          DataFile file = condition.get(DATA);
          if (file.tabular() && !Layout.stated(file).equals(Optional.of(Layout.MATRIX))) {
            covariates.addData(PlaceTable.ofData(Columns.of(file), condition));
          } else {
            covariates.addData(file.raster());
          }
          return file;
        });
  }
}
