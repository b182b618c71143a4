package dev.roughcast.engine.run;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.engine.resolve.CoordinateSystem;
import dev.roughcast.engine.resolve.Tiles;
import dev.roughcast.support.json.Json;
import dev.roughcast.support.text.NumberText;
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
    RunPlan job, String layer, Map<String, Object> record, DoubleConsumer space)
    implements Contents {
  @Override
  public Domain domain() {
    return layer.equals(Layers.POINTS)
        ? job.scenario().domain()
        : pixels().map(Domain.class::cast).orElse(job.scenario().domain());
  }

  @Override
  public long samples() {
    return summary() ? 1 : job.samples();
  }

  @Override
  public String title() {
    return (summary() ? NumberText.count(job.samples(), "sample") + ", " : "")
        + job.scenario().plan().scheme().type()
        + ", seed "
        + job.seed();
  }

  @Override
  public void warn(String message) {
    job.warnings().accept(message);
  }

  @Override
  public void requireSpace(double bytes) {
    space.accept(bytes);
  }

  @Override
  public boolean summary() {
    return job.across().contains(layer);
  }

  @Override
  public List<String> marks() {
    return job.scenario().plan().marks();
  }

  @Override
  public Optional<Grid> pixels() {
    return job.scenario().plan().pixels();
  }

  @Override
  public Optional<int[]> tile() {
    return job.scenario().tiles().map(Tiles::points);
  }

  @Override
  public boolean float32() {
    return job.scenario().storage().float32();
  }

  @Override
  public Optional<String> crs() {
    return job.scenario().storage().crs();
  }

  @Override
  public boolean geographic() {
    return crs().filter(text -> new CoordinateSystem(text).geographic(domain())).isPresent();
  }

  @Override
  public String runRecord() {
    return Json.of(record);
  }
}
