package dev.roughcast.noise.volatility;

import dev.roughcast.api.Spec;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.testkit.VolatilityContract;
import java.util.Optional;
import java.util.stream.DoubleStream;

class LogVarianceVolatilityTest extends VolatilityContract {
  LogVarianceVolatilityTest() {
    super(
        Spec.of("log-variance")
            .with("field", (Model) domain -> new Independent((int) domain.size())));
  }

  /** Independent normal values with mean 0.3 and variance 0.64. */
  private record Independent(int size) implements Plan {
    @Override
    public Spec scheme() {
      return Spec.of("independent");
    }

    @Override
    public Accuracy accuracy() {
      return Accuracy.of(true);
    }

    @Override
    public Memory memory() {
      return new Memory(0, 8L * size);
    }

    @Override
    public Optional<GaussianMarginal> gaussianMarginal() {
      return Optional.of(new GaussianMarginal(0.3, new Moment(0.64, 0.64)));
    }

    @Override
    public Sampler sampler(Sampling sampling) {
      RandomStream random = sampling.stream("values");
      return index -> {
        random.seek(index, 0, 0, 0);
        double[] values =
            DoubleStream.generate(() -> 0.3 + 0.8 * random.nextGaussian()).limit(size).toArray();
        return layer -> values;
      };
    }
  }
}
