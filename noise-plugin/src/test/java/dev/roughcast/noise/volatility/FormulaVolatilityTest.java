package dev.roughcast.noise.volatility;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.testkit.VolatilityContract;
import org.junit.jupiter.api.Test;

class FormulaVolatilityTest extends VolatilityContract {
  FormulaVolatilityTest() {
    super(formula("1 + x^2"), formula("2"));
  }

  private static Spec formula(String text) {
    return Spec.of("formula").with("formula", text);
  }

  @Test
  void namesThePlaceWhereItIsNegative() {
    VolatilityField field = roughcast().create(VolatilityField.KIND, formula("1 - x * y"), 2);
    assertThatThrownBy(
            () -> field.plan(Grid.spaced(new double[2], new double[] {1, 2}, new int[] {2, 2})))
        .hasMessageStartingWith("volatility.formula gives -1 at (1, 2)");
  }

  @Test
  void refusesAnAxisThatTheDomainLacks() {
    assertThatThrownBy(() -> roughcast().create(VolatilityField.KIND, formula("1 + z"), 2))
        .hasMessageContaining("no variable \"z\"");
  }
}
