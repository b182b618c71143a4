package example;

import dev.roughcast.api.Spec;
import dev.roughcast.testkit.CrossCovarianceContract;
import java.util.List;

/** The inherited tests run on each example. */
class SharedNoiseTest extends CrossCovarianceContract {
  SharedNoiseTest() {
    super(Spec.of("shared-noise").with("scales", List.of(0.5, 1, 1.5)));
  }
}
