package dev.roughcast.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.engine.plan.ScenarioLayers;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AcrossSamplesTest {
  private static final ScenarioLayers PLAIN =
      new ScenarioLayers(List.of("field"), List.of(), false, List.of(), false, List.of());

  @Test
  void theLikeliestClassIsTheFirstOfTheMostFrequent() {
    ScenarioLayers names =
        new ScenarioLayers(
            List.of("field", "class"), List.of(), false, List.of("a", "b", "c"), true, List.of());
    AcrossSamples across = new AcrossSamples(Set.of("likeliest", "probability:c"), names, 3);
    for (double[] drawn : new double[][] {{2, 2}, {2, 1}, {2, 2}, {0, 1}}) {
      across.add(layer -> new double[] {drawn[0], drawn[1], Double.NaN});
    }
    assertThat(across.layer("likeliest")).containsExactly(2, 1, Double.NaN);
    assertThat(across.layer("probability:c")).containsExactly(0.75, 0.5, Double.NaN);
  }

  @Test
  void summarisesEachPlaceWithoutLosingDigitsToALargeMean() {
    AcrossSamples across = new AcrossSamples(Set.of("mean", "sd", "above:2"), PLAIN, 2);
    for (double value : new double[] {1, 2, 6}) {
      across.add(layer -> new double[] {value, 1e9 + value});
    }
    assertThat(across.layer("mean")).containsExactly(3, 1e9 + 3);
    assertThat(across.layer("sd"))
        .containsExactly(new double[] {Math.sqrt(7), Math.sqrt(7)}, within(1e-6));
    assertThat(across.layer("above:2")).containsExactly(1 / 3.0, 1);
  }

  @Test
  void aThresholdMustBeANumber() {
    assertThatThrownBy(() -> PLAIN.isAcross("above:high")).hasMessageContaining("needs a number");
    assertThat(PLAIN.isAcross("field")).isFalse();
  }

  @Test
  void momentsOfPartsAddUpToThoseOfTheWhole() {
    Moments both =
        Moments.NONE
            .plus(Moments.of(new double[] {1, 2}, 2))
            .plus(Moments.of(new double[] {6, 99}, 1));
    assertThat(both).isEqualTo(new Moments(3, 3, 14, 1, 6));
  }
}
