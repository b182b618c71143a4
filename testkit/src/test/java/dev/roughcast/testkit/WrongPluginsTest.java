package dev.roughcast.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.IsotropicCovariance;
import dev.roughcast.api.kernel.IsotropicKernel;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.support.plan.BasicPlan;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** The contracts have the power to fail: each plugin here has one fault. */
public class WrongPluginsTest {
  /** A kernel whose declared covariance has the right variance and the wrong range. */
  public static final class FalseCovariance extends Provider<Kernel> {
    public FalseCovariance() {
      super(Kernel.KIND, "false-covariance", "wrong");
    }

    @Override
    public Kernel create(Arguments arguments) {
      double variance = Math.pow(Math.PI / 2, arguments.context().dimension() / 2.0);
      return new IsotropicKernel() {
        @Override
        public double profile(double r) {
          return Math.exp(-r * r);
        }

        @Override
        public Optional<Covariance> covariance() {
          return Optional.<Covariance>of(
              (IsotropicCovariance) r -> variance * Math.exp(-0.51 * r * r));
        }
      };
    }
  }

  /** Uniform cells have the right variance, but two do not add up to a uniform one. */
  public static final class UniformNoise extends Provider<RandomMeasure> implements RandomMeasure {
    public UniformNoise() {
      super(RandomMeasure.KIND, "uniform", "wrong");
    }

    @Override
    public RandomMeasure create(Arguments arguments) {
      return this;
    }

    @Override
    public void draw(RandomStream random, double volume, double[] cells, int count) {
      for (int i = 0; i < count; i++) {
        cells[i] = Math.sqrt(3 * volume) * random.nextDouble(-1, 1);
      }
    }

    @Override
    public OptionalDouble cumulant(int order) {
      return order <= 2 ? OptionalDouble.of(order - 1) : OptionalDouble.empty();
    }
  }

  /** Never seeks, so a sample depends on those that its thread drew before. */
  public static final class Unkeyed extends Provider<VolatilityField> implements VolatilityField {
    public Unkeyed() {
      super(VolatilityField.KIND, "unkeyed", "wrong");
    }

    @Override
    public VolatilityField create(Arguments arguments) {
      return this;
    }

    @Override
    public VolatilityPlan plan(Grid cells) {
      return new VolatilityPlan() {
        @Override
        public Sampler sampler(Sampling sampling) {
          RandomStream random = sampling.stream("sigma");
          return index -> {
            double[] sigma = random.doubles(cells.size()).toArray();
            return layer -> sigma;
          };
        }

        @Override
        public Memory memory() {
          return new Memory(0, 8 * cells.size());
        }
      };
    }
  }

  @Test
  void aFalseCovarianceFails() {
    KernelContract contract = new KernelContract(Spec.of("false-covariance")) {};
    contract.isOneFormula();
    assertThatThrownBy(contract::hasItsDeclaredCovariance)
        .hasMessageContaining("the covariance at");
  }

  @Test
  void aNoiseThatIsNotAdditiveFails() {
    RandomMeasureContract contract = new RandomMeasureContract(Spec.of("uniform")) {};
    contract.hasItsDeclaredCumulants();
    assertThatThrownBy(contract::isAdditive).isInstanceOf(AssertionError.class);
  }

  @Test
  void aSamplerThatDependsOnItsHistoryFails() {
    VolatilityContract contract = new VolatilityContract(Spec.of("unkeyed")) {};
    assertThatThrownBy(contract::dependsOnSeedAndIndexAlone).isInstanceOf(AssertionError.class);
  }

  /** Keys its numbers by the worker that happens to draw them. */
  public static final class Threaded extends Provider<Scheme> {
    public Threaded() {
      super(Scheme.KIND, "threaded", "wrong");
    }

    @Override
    public Scheme create(Arguments arguments) {
      return request ->
          new Proposal() {
            @Override
            public double cost() {
              return 1;
            }

            @Override
            public double error() {
              return 0;
            }

            @Override
            public Plan plan() {
              return new BasicPlan(
                  Spec.of("threaded"),
                  Accuracy.of(true),
                  new Memory(0, 8),
                  sampling ->
                      index -> {
                        RandomStream random = sampling.stream("noise");
                        double[] field = new double[(int) request.domain().size()];
                        for (int i = 0; i < field.length; i++) {
                          random.seek(index, i, i % sampling.workers().count(), 0);
                          field[i] = random.nextGaussian();
                        }
                        return layer -> field;
                      });
            }
          };
    }
  }

  /** The least model that takes a scheme. */
  public static final class Asking extends Provider<Model> {
    private static final Parameter<Scheme> SCHEME =
        Parameter.component("scheme", "any", Scheme.KIND);

    private record Job(Domain domain, Tolerance tolerance) implements Request {}

    public Asking() {
      super(Model.KIND, "asking", "asks its scheme", SCHEME);
    }

    @Override
    public Model create(Arguments arguments) {
      return domain ->
          arguments.get(SCHEME).propose(new Job(domain, new Tolerance(0.01, false))).plan();
    }
  }

  @Test
  void aSchemeThatDependsOnThreadsFails() {
    SchemeContract contract =
        new SchemeContract(Spec.of("threaded")) {
          @Override
          protected List<Spec> models() {
            return List.of(Spec.of("asking"));
          }
        };
    contract.hasTheReportedVariance();
    assertThatThrownBy(contract::dependsOnSeedAndIndexAlone).hasMessageContaining("threads");
  }
}
