package dev.roughcast.engine.decorate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.engine.Fakes;
import dev.roughcast.engine.read.CheckedValue;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrackingTest {
  private final List<String> heard = new ArrayList<>();

  private Model tracked(Model model, boolean addressable) {
    return (Model)
        new Tracking(addressable, Axes.flat(2), (source, path, pattern, plan) -> heard.add(path))
            .apply(
                model,
                new CheckedValue.ReadyComponent(Model.KIND, model, "model.field"),
                "model.field");
  }

  private static Model missing(double error, boolean stated) {
    return domain ->
        Fakes.plan(
            Spec.of("any"),
            Accuracy.of(false).bounded("gap", error, new Tolerance(0.1, stated), "try harder"),
            domain,
            8);
  }

  @Test
  void aPlanThatMissesOnlyADefaultToleranceIsPassedOn() {
    tracked(missing(0.2, false), false).plan(Fakes.GRID);
    assertThat(heard).containsExactly("model.field");
  }

  @Test
  void aStatedToleranceRefusesALargerErrorAndAnUnknownOne() {
    for (double error : new double[] {0.2, Double.NaN}) {
      InputException refusal =
          catchThrowableOfType(
              InputException.class, () -> tracked(missing(error, true), false).plan(Fakes.GRID));
      assertThat(refusal.key()).isEqualTo("model.field.tolerance");
      assertThat(refusal.reason()).isEqualTo(InputException.Reason.TOLERANCE);
    }
    assertThat(heard).isEmpty();
  }

  @Test
  void aModelThatCannotBeAddressableIsRefusedBeforePlanning() {
    assertThatThrownBy(() -> tracked(missing(0, false), true))
        .hasMessageStartingWith("model.field cannot be addressable");
  }
}
