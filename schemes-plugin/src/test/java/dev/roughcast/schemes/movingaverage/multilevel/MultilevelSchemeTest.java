package dev.roughcast.schemes.movingaverage.multilevel;

import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.movingAverage;

import dev.roughcast.api.Spec;
import dev.roughcast.testkit.SchemeContract;
import java.util.List;
import org.junit.jupiter.api.Tag;

@Tag("study")
class MultilevelSchemeTest extends SchemeContract {
  MultilevelSchemeTest() {
    super(Spec.of("multilevel").with("levels", 2).with("smoothing", 3).with("reach", 0.5));
  }

  @Override
  protected List<Spec> models() {
    Spec rough = movingAverage(matern(0.4, 0.08));
    return List.of(
        rough.with("volatility", formula("1 + x * x")),
        movingAverage(Spec.of("gaussian").with("scale", 0.3))
            .with("noise", "gamma")
            .with("tolerance", 0.5));
  }
}
