package dev.roughcast.numerics.truncation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class TruncationRuleTest {
  private static final List<String> NAMES = List.of("a", "b", "c", "d", "e");
  private static final NormalDistribution NORMAL = new NormalDistribution();

  /** The third level cuts the first field again. */
  private static final TruncationRule DEEP =
      TruncationRule.of(List.of("e", List.of("a", List.of("d", "b"), "c")), NAMES, 2);

  @Test
  void eachBoxHasItsProportionAndHoldsItsClass() {
    double[] proportions = {0.1, 0.3, 0.15, 0.05, 0.4};
    double[] thresholds = DEEP.thresholds(proportions);
    for (int own = 0; own < NAMES.size(); own++) {
      double volume = 1;
      double[][] middle = new double[2][1];
      for (int field = 0; field < 2; field++) {
        double low = NORMAL.cumulativeProbability(DEEP.lower(thresholds, own, field));
        double high = NORMAL.cumulativeProbability(DEEP.upper(thresholds, own, field));
        volume *= high - low;
        middle[field][0] = NORMAL.inverseCumulativeProbability((low + high) / 2);
      }
      assertThat(volume).isCloseTo(proportions[own], within(1e-12));
      assertThat(DEEP.classify(middle, 0, thresholds, 0)).isEqualTo(own);
    }
  }

  @Test
  void anAbsentClassHasNoRoomAndLetsItsNeighboursTouch() {
    TruncationRule rule = TruncationRule.standard(NAMES, 1);
    double[] proportions = {0.1, 0, 0.7, 0.2, 0};
    double[] thresholds = rule.thresholds(proportions);
    assertThat(rule.lower(thresholds, 1, 0)).isEqualTo(rule.upper(thresholds, 1, 0));
    assertThat(rule.lower(thresholds, 4, 0)).isInfinite();
    assertThat(rule.touch(rule.quantiles(proportions), 0, 2)).isTrue();
    assertThat(rule.touch(rule.quantiles(proportions), 0, 1)).isFalse();
    assertThat(rule.touch(rule.quantiles(proportions), 0, 3)).isFalse();
  }

  @Test
  void boxesThatMeetInACornerDoNotTouch() {
    TruncationRule rule =
        TruncationRule.of(List.of(List.of("a", "b"), List.of("c", "d")), NAMES.subList(0, 4), 2);
    assertThat(rule.touch(rule.quantiles(new double[] {1, 1, 1, 1}), 0, 3)).isFalse();
    assertThat(rule.touch(rule.quantiles(new double[] {2, 1, 1, 1}), 0, 3)).isTrue();
  }

  @Test
  void theStandardRuleIsHierarchical() {
    assertThat(TruncationRule.standard(NAMES, 3)).hasToString("[a, [b, [c, d, e]]]");
  }

  @Test
  void numbersArePositionsUnlessTheNamesAreCodes() {
    assertThat(ClassNames.find(NAMES, "2.0")).isEqualTo(2);
    assertThat(ClassNames.find(NAMES, " B")).isEqualTo(1);
    assertThat(ClassNames.find(NAMES, "1.5")).isEqualTo(-1);
    assertThat(ClassNames.find(List.of("1", "2", "7"), "2.0")).isEqualTo(1);
    assertThat(ClassNames.find(List.of("1", "2", "7"), "0")).isEqualTo(-1);
  }
}
