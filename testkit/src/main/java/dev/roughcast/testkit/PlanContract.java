package dev.roughcast.testkit;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.engine.Simulation;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/**
 * What models and schemes share: their samples are reproducible and have the reported variance.
 *
 * @param <T> the interface of the component
 */
public abstract class PlanContract<T> extends ProviderContract<T> {
  PlanContract(Kind<T> kind, Spec... examples) {
    super(kind, examples);
  }

  abstract List<Spec> modelsFor(Spec example);

  /** Returns the places to simulate; by default a small grid from 0 with a step of about 0.1. */
  protected Domain domain(int dimension) {
    return PlanChecks.grid(dimension);
  }

  private void forEachSimulation(BiConsumer<Simulation, String> check) {
    for (Case<T> example : cases()) {
      for (Spec model : modelsFor(example.spec())) {
        check.accept(
            roughcast().plan(model, domain(example.dimension())),
            model + " in " + example.dimension() + "-D");
      }
    }
  }

  /** Bytes do not depend on threads, the sample count, the order of draws or the layers read. */
  @Test
  public void dependsOnSeedAndIndexAlone() {
    forEachSimulation(PlanChecks::assertReproducible);
  }

  /** The settings that a plan reports are enough to repeat it. */
  @Test
  public void isReproducedByItsRunRecord() {
    forEachSimulation(
        (simulation, what) -> PlanChecks.assertRecordReproduces(roughcast(), simulation, what));
  }

  /** Samples are uncorrelated, and have the reported variance. */
  @Test
  public void hasTheReportedVariance() {
    forEachSimulation(PlanChecks::assertReportedVariance);
  }
}
