package dev.roughcast.kernels.covariance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.testkit.CovarianceContract;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CovariancesTest {
  private static final Roughcast ROUGHCAST = Roughcast.load();
  private static final Spec TURNED =
      Spec.of("spherical")
          .with("nugget", 0.5)
          .with("anisotropy", Map.of("ratios", 0.4, "angles", 30));

  private static double at(Spec spec, double... lag) {
    return ROUGHCAST.create(Covariance.KIND, spec, lag.length).value(lag);
  }

  /** At r / scale = 0.5, by hand. */
  @ParameterizedTest
  @CsvSource({
    "exponential, 0.6065306597126334",
    "gaussian, 0.7788007830714049",
    "spherical, 0.3125",
    "circular, 0.3910022189557706",
    "linear, 0.5",
    "cauchy, 0.8",
    "wendland, 0.1875",
    "hole-effect, 0.958851077208406"
  })
  void scaleDividesTheDistance(String name, double expected) {
    Spec spec = Spec.of(name).with("scale", 4).with("variance", 3).with("nugget", 1);
    assertThat(at(spec, 2)).isCloseTo(3 * expected, within(1e-14));
    assertThat(at(spec, 0)).isEqualTo(4);
  }

  @Test
  void maternOneHalfIsTheExponential() {
    for (double r : new double[] {1e-9, 0.3, 2, 40}) {
      assertThat(at(Spec.of("matern").with("smoothness", 0.5), r))
          .isCloseTo(Math.exp(-r), withinPercentage(1e-10));
    }
  }

  @Test
  void aVerySmoothMaternNearsTheGaussian() {
    assertThat(at(Spec.of("matern").with("smoothness", 2500), 100))
        .isCloseTo(Math.exp(-1), within(3e-4));
    assertThat(at(Spec.of("matern").with("smoothness", 2500), 1e-8)).isCloseTo(1, within(1e-12));
  }

  @Test
  void thePracticalRangeIsWhereTheCorrelationIsFivePercentOrEnds() {
    for (Spec spec :
        List.of(
            Spec.of("exponential"),
            Spec.of("matern").with("smoothness", 0.02),
            Spec.of("cauchy").with("tail", 0.3),
            Spec.of("hole-effect"))) {
      assertThat(at(spec.with("practical-range", 7), 7)).isCloseTo(0.05, within(1e-13));
    }
    assertThat(at(Spec.of("spherical").with("practical-range", 7), 3.5)).isEqualTo(0.3125);
    assertThatThrownBy(
            () -> at(Spec.of("spherical").with("practical-range", 7).with("scale", 1), 0))
        .hasMessageContaining("keep one");
  }

  @Test
  void sumsAndProductsCombineTheirParts() {
    List<Spec> parts = List.of(TURNED, Spec.of("exponential").with("variance", 2));
    assertThat(at(Spec.of("sum").with("terms", parts), 0.2, 0.1))
        .isCloseTo(at(parts.get(0), 0.2, 0.1) + at(parts.get(1), 0.2, 0.1), within(1e-12));
    assertThat(at(Spec.of("product").with("factors", parts), 0.2, 0.1))
        .isCloseTo(at(parts.get(0), 0.2, 0.1) * at(parts.get(1), 0.2, 0.1), within(1e-12));
    assertThatThrownBy(
            () -> at(Spec.of("sum").with("terms", List.of(TURNED, Spec.of("linear"))), 0, 0))
        .hasMessageContaining("terms.1: linear is not a valid covariance in 2-D");
    assertThatThrownBy(() -> at(Spec.of("hole-effect").with("damping", 0.9), 0, 0))
        .hasMessageContaining("at least 1 for a valid covariance in 2-D");
  }

  @Nested
  class ExponentialCase extends CovarianceContract {
    ExponentialCase() {
      super(Spec.of("exponential").with("nugget", 1));
    }
  }

  @Nested
  class Gaussian extends CovarianceContract {
    Gaussian() {
      super(Spec.of("gaussian"));
    }
  }

  @Nested
  class Matern extends CovarianceContract {
    Matern() {
      super(
          Spec.of("matern").with("smoothness", 0.2),
          Spec.of("matern").with("smoothness", 30).with("scale", 0.1));
    }
  }

  @Nested
  class Spherical extends CovarianceContract {
    Spherical() {
      super(Spec.of("spherical"));
    }
  }

  @Nested
  class Powered extends CovarianceContract {
    Powered() {
      super(Spec.of("powered-exponential").with("power", 1.7));
    }
  }

  @Nested
  class Cauchy extends CovarianceContract {
    Cauchy() {
      super(Spec.of("cauchy").with("power", 0.7).with("tail", 0.2));
    }
  }

  @Nested
  class Wendland extends CovarianceContract {
    Wendland() {
      super(
          Spec.of("wendland").with("smoothness", 0),
          Spec.of("wendland"),
          Spec.of("wendland").with("smoothness", 2));
    }
  }

  @Nested
  class Hole extends CovarianceContract {
    Hole() {
      super(Spec.of("hole-effect"), Spec.of("hole-effect").with("damping", 1.74));
    }
  }

  @Nested
  class Written extends CovarianceContract {
    Written() {
      super(
          Spec.of("formula").with("formula", "exp(-r)"),
          Spec.of("formula").with("formula", "cos(x)"));
    }
  }

  @Nested
  class Linear extends CovarianceContract {
    Linear() {
      super(Spec.of("linear"));
    }

    @Override
    protected List<Integer> dimensions() {
      return List.of(1);
    }
  }

  @Nested
  class Circular extends CovarianceContract {
    Circular() {
      super(Spec.of("circular"));
    }

    @Override
    protected List<Integer> dimensions() {
      return List.of(1, 2);
    }
  }

  @Nested
  class Sum extends CovarianceContract {
    Sum() {
      super(Spec.of("sum").with("terms", List.of(TURNED, Spec.of("wendland"))));
    }

    @Override
    protected List<Integer> dimensions() {
      return List.of(2);
    }
  }

  @Nested
  class Product extends CovarianceContract {
    Product() {
      super(
          Spec.of("product")
              .with(
                  "factors",
                  List.of(
                      Spec.of("cauchy").with("nugget", 2), Spec.of("wendland").with("nugget", 1))));
    }
  }
}
