package dev.roughcast.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.engine.Simulation;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** A volatility is never negative, is reproducible, and has its declared mean square. */
public abstract class VolatilityContract extends ProviderContract<VolatilityField> {
  /** Prepares the checks. They use a small grid from 0 with a step of about 0.1. */
  protected VolatilityContract(Spec... examples) {
    super(VolatilityField.KIND, examples);
  }

  private Simulation simulation(Case<VolatilityField> example) {
    Grid grid = PlanChecks.grid(example.dimension());
    Model sigma = domain -> new SigmaPlan(example.component().plan(grid));
    return roughcast().plan(Map.of("model", sigma, "grid", grid));
  }

  private record SigmaPlan(VolatilityPlan volatility) implements Plan {
    @Override
    public Spec scheme() {
      return Spec.of("volatility");
    }

    @Override
    public Accuracy accuracy() {
      return Accuracy.of(false);
    }

    @Override
    public Memory memory() {
      return volatility.memory();
    }

    @Override
    public Sampler sampler(Sampling sampling) {
      return volatility.sampler(sampling);
    }
  }

  /** Bytes do not depend on threads, the sample count or the order of draws. */
  @Test
  public void dependsOnSeedAndIndexAlone() {
    cases()
        .forEach(example -> PlanChecks.assertReproducible(simulation(example), example.toString()));
  }

  /** Sigma is at least 0, and agrees with a declared constant or mean square. */
  @Test
  public void hasItsDeclaredValues() {
    for (Case<VolatilityField> example : cases()) {
      Sampler sampler = simulation(example).sampler(1);
      OptionalDouble constant = example.component().constant();
      double[] squares = new double[2000];
      for (int index = 0; index < squares.length; index++) {
        double[] sigma = sampler.draw(index).field();
        assertTrue(Arrays.stream(sigma).allMatch(value -> value >= 0), example + " is negative");
        assertTrue(
            Arrays.stream(sigma).allMatch(value -> value == constant.orElse(value)),
            example + " is not its constant");
        squares[index] = Arrays.stream(sigma).map(value -> value * value).average().orElseThrow();
      }
      example
          .component()
          .plan(PlanChecks.grid(example.dimension()))
          .meanSquare()
          .ifPresent(
              moment ->
                  Statistics.assertMean(moment.simulated(), squares, example + ": E sigma^2"));
    }
  }
}
