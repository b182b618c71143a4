package dev.roughcast.engine.run;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.engine.plan.PlannedScenario;
import dev.roughcast.engine.plan.Tiles;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.json.Json;
import dev.roughcast.support.text.NumberText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * What one output of a run holds.
 *
 * @param record the run record, without the outputs
 * @param space takes the size that the format expects
 */
public record FileContents(
    RunPlan run, String layer, Map<String, Object> record, DoubleConsumer space)
    implements Contents {
  @Override
  public Domain domain() {
    return layer.equals(Layers.POINTS)
        ? run.scenario().domain()
        : pixels().map(Domain.class::cast).orElse(run.scenario().domain());
  }

  @Override
  public Axes axes() {
    return run.scenario().axes();
  }

  @Override
  public Optional<TimeAxis> time() {
    return run.scenario().checked().time();
  }

  @Override
  public long samples() {
    return summary() ? 1 : run.samples();
  }

  @Override
  public String title() {
    return (summary() ? NumberText.count(run.samples(), "sample") + ", " : "")
        + run.scenario()
            .krigingScale()
            .filter(scale -> PlannedScenario.isKriged(layer))
            .map(scale -> "of the " + scale + "; ")
            .orElse("")
        + run.scenario().plan().scheme().type()
        + ", seed "
        + run.seed();
  }

  @Override
  public void warn(String message) {
    run.warnings().accept(message);
  }

  @Override
  public void requireSpace(double bytes) {
    space.accept(bytes);
  }

  @Override
  public boolean summary() {
    return run.scenario().layers().isAcross(layer);
  }

  @Override
  public List<String> marks() {
    return run.scenario().plan().marks();
  }

  @Override
  public Optional<Grid> pixels() {
    return run.scenario().plan().pixels();
  }

  @Override
  public Optional<int[]> tile() {
    return run.scenario().tiles().map(Tiles::points);
  }

  @Override
  public boolean float32() {
    return run.scenario().settings().storage().float32();
  }

  @Override
  public Optional<String> crs() {
    return run.scenario().system().ofOutputs().map(Crs::text);
  }

  @Override
  public boolean geographic() {
    return Crs.of(this).filter(Crs::geographic).isPresent();
  }

  @Override
  public String runRecord() {
    return Json.of(record);
  }

  @Override
  public boolean masked() {
    return run.scenario().mask().isPresent();
  }

  @Override
  public Optional<Sites> dataPlaces() {
    return run.scenario()
        .layers()
        .name(layer)
        .variable()
        .map(run.scenario()::dataPlaces)
        .orElseGet(run.scenario()::dataPlaces);
  }

  @Override
  public Map<String, Contents> variables() {
    Map<String, Contents> variables = new LinkedHashMap<>();
    run.scenario()
        .layers()
        .parts(layer)
        .forEach((name, part) -> variables.put(name, new FileContents(run, part, record, space)));
    return variables;
  }

  @Override
  public boolean vector() {
    return run.scenario().layers().isVector(layer);
  }

  @Override
  public List<String> classes() {
    return run.scenario().layers().classesOf(layer);
  }
}
