package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.IsotropicKernel;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.PointProcess;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.engine.Parts;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Run;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The engine with the built-in plugins, as a Java program uses them. */
class LibraryTest {
  private static final Roughcast ROUGHCAST = Roughcast.load();
  private static final Grid LINE = Grid.between(new double[] {0}, new double[] {1}, new int[] {20});
  private static final Spec SMOOTH =
      Spec.of("moving-average").with("kernel", Spec.of("gaussian").with("scale", 0.2));

  @Test
  void aPointProcessThatTheEngineMadeIsStillOne() {
    Model poisson = ROUGHCAST.create(Model.KIND, Spec.of("poisson").with("intensity", 50), 2);
    Simulation simulation =
        ROUGHCAST.plan(
            Map.of("model", poisson, "window", Map.of("min", List.of(0, 0), "max", List.of(2, 1))));
    assertThat(poisson).isInstanceOf(PointProcess.class);
    assertThat(simulation.plan().accuracy().figures())
        .containsEntry(PointProcess.EXPECTED_COUNT, 100.0);
  }

  @Test
  void partsCountOnceAndNoneMayBeMissing() {
    Simulation simulation =
        ROUGHCAST.plan(Map.of("model", SMOOTH, "grid", LINE, "tile", 5, "seed", 1));
    Parts parts = simulation.newRun().split();
    Parts.Tally first = parts.run(0, 1);
    Parts.Tally rest = parts.run(1, parts.count());
    assertThatThrownBy(() -> parts.finish(List.of(first, first)))
        .hasMessageContaining("part 1 of 4");
    RunResult joined = parts.finish(List.of(rest, first, first));
    assertThat(joined.mean()).isCloseTo(simulation.newRun().start().mean(), within(1e-14));
    assertThatThrownBy(simulation.newRun().onSample((index, sample) -> {})::split)
        .hasMessageContaining("only writes its stores");
  }

  @Test
  void aReadyComponentCannotBeResumed(@TempDir Path folder) {
    IsotropicKernel kernel = r -> Math.exp(-9 * r);
    Run run =
        ROUGHCAST
            .plan(SMOOTH.with("kernel", kernel), LINE)
            .newRun()
            .output(folder.resolve("a.zarr"));
    assertThatThrownBy(run.resume()::start).hasMessageContaining("cannot be resumed");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aKernelThatChangesWithThePlaceIsNotStretched() {
    Spec kernel =
        Spec.of("formula")
            .with("formula", "1 + sx")
            .with("radius", 1)
            .with("anisotropy", Map.of("ratios", 0.5));
    Grid plane = Grid.between(new double[2], new double[] {1, 1}, new int[] {3, 3});
    assertThatThrownBy(() -> ROUGHCAST.plan(SMOOTH.with("kernel", kernel), plane))
        .isInstanceOfSatisfying(
            InputException.class,
            refusal -> assertThat(refusal.key()).isEqualTo("model.kernel.anisotropy"));
  }

  @Test
  void aSchemeThatKnowsNothingOfControlDensitiesIsNotGivenOne() {
    Provider<Scheme> naive =
        new Provider<>(Scheme.KIND, "naive", "overlooks the density") {
          @Override
          public Scheme create(Arguments arguments) {
            return request -> {
              throw new AssertionError("was asked");
            };
          }
        };
    Spec model = SMOOTH.with("noise", Spec.of("gaussian").with("control-density", "1 + x * x"));
    assertThat(ROUGHCAST.with(naive).plan(model, LINE).plan().scheme().type())
        .isNotEqualTo("naive");
    assertThatThrownBy(() -> ROUGHCAST.with(naive).plan(model.with("scheme", "naive"), LINE))
        .hasMessageContaining("control-density");
  }
}
