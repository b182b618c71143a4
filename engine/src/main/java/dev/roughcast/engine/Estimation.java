package dev.roughcast.engine;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.engine.bind.Binder;
import dev.roughcast.engine.bind.InputFiles;
import dev.roughcast.engine.bind.ScenarioModel;
import dev.roughcast.engine.crs.CommonSystem;
import dev.roughcast.engine.discovery.Catalogue;
import dev.roughcast.engine.output.ChartFile;
import dev.roughcast.engine.output.OutputFiles;
import dev.roughcast.engine.output.StagedFiles;
import dev.roughcast.engine.read.DomainKeys;
import dev.roughcast.engine.read.KeyReader;
import dev.roughcast.engine.read.MemoryLimit;
import dev.roughcast.engine.read.Storage;
import dev.roughcast.engine.run.SeededSampling;
import dev.roughcast.engine.run.WorkerPool;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.text.FileProblems;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A finished estimate, which can be written. */
public final class Estimation {
  /** The flag by which an estimator takes its places for longitudes and latitudes. */
  private static final String SPHERE = "sphere";

  private final Binder binder;
  private final InputFiles inputs;
  private final Estimate estimate;

  Estimation(
      Catalogue catalogue, Kind<Estimator> kind, Spec spec, Path folder, Run.Progress progress) {
    boolean ofScenario =
        spec.values().containsKey(ScenarioModel.KEY)
            && ScenarioModel.isWantedBy(catalogue.find(kind, spec.type()));
    inputs =
        new InputFiles(
            spec.values().get(ScenarioModel.KEY) instanceof Map<?, ?> record
                && record.containsKey("release"));
    Map<String, Object> keys = new LinkedHashMap<>(spec.values());
    keys.put(KeyReader.TYPE, spec.type());
    String toCrs = CommonSystem.TO_CRS;
    if (keys.containsKey(toCrs)
        && catalogue.find(kind, spec.type()).parameters().stream()
            .noneMatch(own -> own.name().equals(toCrs))) {
      inputs.common().state(Storage.crs(toCrs, keys.remove(toCrs)).text());
    }
    boolean offersSphere =
        catalogue.find(kind, spec.type()).parameters().stream()
            .anyMatch(own -> own.name().equals(SPHERE));
    if (offersSphere && Objects.equals(keys.get(SPHERE), true)) {
      inputs.common().setSphere(toCrs);
    }
    // An estimator asks for the dimension of its data once it has read them; most lie in the plane.
    KeyReader reader = new KeyReader(catalogue, 2, folder);
    if (ofScenario) {
      Axes axes = ScenarioModel.bind(keys, new KeyReader(catalogue, 3, folder), inputs);
      reader = axes.plain() ? reader : reader.in(axes);
    }
    binder = Binder.standalone(reader, inputs, MemoryLimit.ofHeap("file"));
    try (WorkerPool workers = new WorkerPool(Runtime.getRuntime().availableProcessors())) {
      estimate = binder.create(kind, keys, "").estimate(new RunResources(progress, workers));
    }
    if (!ofScenario
        && inputs.common().system().isPresent()
        && !inputs.common().anyFileHasSystem()) {
      throw InputException.at(
          toCrs,
          "cannot be applied, because the data state no coordinate system; give theirs with --crs");
    }
    inputs.warnings().forEach(estimate::warn);
    // With a stated spacing the distances are the user's, and no longer in the file's system.
    if (ofScenario) {
      inputs.common().warningsOfRun().forEach(estimate::warn);
    } else if (!keys.containsKey("spacing")) {
      reportSystem(inputs.common(), offersSphere);
    }
  }

  private void reportSystem(CommonSystem common, boolean offersSphere) {
    common.warningsOfEstimate(offersSphere).forEach(estimate::warn);
    common.notes().stream()
        .filter(note -> !estimate.notes().contains(note))
        .forEach(estimate::note);
    if (common.system().isPresent() && estimate.scenario().isPresent()) {
      Map<String, Object> scenario = new LinkedHashMap<>(estimate.scenario().get());
      scenario.putIfAbsent("crs", common.system().get().text());
      estimate.scenario(scenario);
    }
  }

  private record RunResources(Run.Progress listener, Workers workers)
      implements Estimator.Resources {
    @Override
    public Sampling sampling(long seed) {
      return new SeededSampling(seed, workers, warning -> {}, new double[3]);
    }

    @Override
    public void progress(long done, long total) {
      listener.show(done, total);
    }
  }

  /** Returns the figures, the notes and the warnings. */
  public Estimate estimate() {
    return estimate;
  }

  /**
   * Returns the scenario of a fit as maps, lists and scalars, which {@link Roughcast#plan(Map)}
   * takes.
   */
  public Optional<Map<String, Object>> scenario() {
    return estimate.scenario().map(DomainKeys::plain);
  }

  /**
   * Writes the picture to some files, and some texts, all or none.
   *
   * @param protect further inputs, which no output may replace
   * @throws InputException if a file cannot or must not be written
   */
  public void write(List<Path> pictures, Map<Path, String> texts, List<Path> protect) {
    try (Reservation outputs =
        Reservation.of(Stream.concat(pictures.stream(), texts.keySet().stream()).toList())) {
      write(pictures, texts, protect, outputs);
    }
  }

  /** Does the same for files that were reserved before the estimate began. */
  public void write(
      List<Path> pictures, Map<Path, String> texts, List<Path> protect, Reservation outputs) {
    StagedFiles staged = outputs.staged();
    staged.protect(inputs.paths());
    staged.protect(protect);
    try {
      for (Path picture : pictures) {
        Format format = OutputFiles.formatOf(binder.installed(Format.KIND).values(), picture);
        ChartFile.stage(
            staged,
            picture,
            format,
            estimate.chart(),
            inputs.common().system().map(Crs::text),
            estimate::warn);
      }
      for (Map.Entry<Path, String> text : texts.entrySet()) {
        Files.writeString(staged.stage(text.getKey()), text.getValue());
      }
      staged.commit();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot finish the outputs: " + FileProblems.reason(e), e);
    }
  }
}
