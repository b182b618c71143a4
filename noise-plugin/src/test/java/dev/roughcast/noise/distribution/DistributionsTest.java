package dev.roughcast.noise.distribution;

import dev.roughcast.api.Spec;
import dev.roughcast.testkit.DistributionContract;
import org.junit.jupiter.api.Nested;

class DistributionsTest {
  @Nested
  class Fixed extends DistributionContract {
    Fixed() {
      super(Spec.of("constant").with("value", -2));
    }
  }

  @Nested
  class Flat extends DistributionContract {
    Flat() {
      super(Spec.of("uniform").with("min", -1).with("max", 3));
    }
  }

  @Nested
  class Bell extends DistributionContract {
    Bell() {
      super(Spec.of("normal").with("mean", 1).with("sd", 2));
    }
  }

  @Nested
  class Skewed extends DistributionContract {
    Skewed() {
      super(Spec.of("log-normal").with("log-mean", 1).with("log-sd", 0.4));
    }
  }

  @Nested
  class Waiting extends DistributionContract {
    Waiting() {
      super(Spec.of("exponential").with("mean", 3));
    }
  }

  @Nested
  class Gamma extends DistributionContract {
    Gamma() {
      super(
          Spec.of("gamma").with("shape", 0.6).with("rate", 2), Spec.of("gamma").with("shape", 40));
    }
  }

  @Nested
  class Tail extends DistributionContract {
    Tail() {
      super(
          Spec.of("pareto").with("alpha", 2.9).with("min", 2), Spec.of("pareto").with("alpha", 9));
    }
  }
}
