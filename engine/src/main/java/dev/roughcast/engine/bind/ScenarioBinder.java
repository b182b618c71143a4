package dev.roughcast.engine.bind;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.engine.covariate.PlaceTable;
import dev.roughcast.engine.covariate.ScenarioCovariates;
import dev.roughcast.engine.read.CheckedKeys;
import dev.roughcast.engine.read.CheckedScenario;
import dev.roughcast.engine.read.CheckedValue;
import dev.roughcast.engine.read.DomainKeys;
import dev.roughcast.engine.read.KeyReader;
import dev.roughcast.engine.read.LocatedException;
import dev.roughcast.engine.read.RunSettings;
import dev.roughcast.engine.read.ScenarioReader;
import dev.roughcast.numerics.covariate.RasterCovariate;
import dev.roughcast.support.table.Columns;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Checks a scenario in the order that its parts depend on each other: the domain, the covariates,
 * and then the model.
 */
public final class ScenarioBinder {
  /** The key under which any model has its data. */
  private static final String CONDITION = "condition";

  private static final Parameter<DataFile> DATA = Parameter.file("file", "the data");

  private ScenarioBinder() {}

  /** Checks a scenario, and reads the files that its domain and its covariates come from. */
  public static CheckedScenario check(KeyReader keys, Map<String, ?> scenario, InputFiles inputs) {
    ScenarioReader reader = new ScenarioReader(keys, scenario);
    RunSettings settings = reader.settings();
    CheckedKeys domainKey = reader.domain();
    // Sites may come from a file, so the domain is bound before its dimension is known.
    settings.storage().crs().ifPresent(inputs.common()::state);
    Arguments where = Binder.standalone(keys, inputs, settings.limit()).arguments(domainKey);
    Domain domain = DomainKeys.domain(where);
    inputs.common().setDomain(domain);
    int dimension = domain.dimension();
    Binder binder = Binder.standalone(keys.in(dimension), inputs, settings.limit());
    CheckedKeys mapKeys = reader.maps();
    Arguments maps = binder.arguments(mapKeys);
    ScenarioCovariates covariates =
        new ScenarioCovariates(
            LocatedException.placing(
                ScenarioReader.COVARIATES.name(),
                () ->
                    RasterCovariate.read(
                        maps.find(ScenarioReader.COVARIATES).orElse(Map.of()), dimension)),
            DomainKeys.table(where, dimension));
    KeyReader informed = keys.in(dimension).with(covariates);
    CheckedKeys model = reader.model(informed);
    if (covariates.inFormulas()) {
      conditions(model)
          .forEach(condition -> addData(binder.arguments(condition), condition.path(), covariates));
    }
    return new CheckedScenario(informed, settings, domain, domainKey, mapKeys, model);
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
          if (file.tabular()) {
            covariates.addData(
                PlaceTable.of(Columns.of(file), condition, condition.context().dimension()));
          }
          return file;
        });
  }
}
