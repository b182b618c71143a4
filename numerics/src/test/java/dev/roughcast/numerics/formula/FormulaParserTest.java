package dev.roughcast.numerics.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Formula;
import dev.roughcast.api.error.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaParserTest {
  private static double value(String text) {
    return FormulaParser.parse(text, Map.of("x", 0, "y", 1)).value(3, -2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + 2 * 3 | 7
          10 - 4 - 3 | 3
          8 / 4 / 2 | 1
          -x^2 | -9
          2^3^2 | 512
          2 * x**2 | 18
          2^-1 | 0.5
          1.5e1 + .5 | 15.5
          (x + y) * -y | 2
          max(x, y) + hypot(x, 4) | 8
          cos(pi) + log(e) | 0
          (x > 2) + (x <= 3) + (y >= 0) + (x < 3) | 2
          if(y < 0, 5, sqrt(y)) | 5
          """)
  void computes(String text, double expected) {
    assertThat(value(text)).isCloseTo(expected, within(1e-15));
  }

  @Test
  void comparisonsDoNotHideNaN() {
    assertThat(value("if(sqrt(y) > 0, 1, 2)")).isNaN();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 x | at character 3
          1 + | at the end
          (x + 1 | expected )
          z + 1 | no variable "z"
          sqr(x) | did you mean "sqrt"?
          min(x) | takes 2 arguments, not 1
          1,5 | expected an operator
          System.exit(0) | no variable "System"
          """)
  void namesTheFault(String text, String message) {
    assertThatThrownBy(() -> value(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void limitsLengthAndDepth() {
    assertThat(value("1" + "+1".repeat(1999))).isEqualTo(2000);
    assertThatThrownBy(() -> value("1" + "+1".repeat(2000)))
        .hasMessageContaining("4000 characters");
    assertThatThrownBy(() -> value("(".repeat(1000) + "1")).hasMessageContaining("deeper than 100");
  }

  @Test
  void anyTextGivesAFormulaOrAClearError() {
    SplittableRandom random = new SplittableRandom(1);
    List<String> pieces =
        List.of("x", "1", ".", "e", "(", ")", "+", "-", "*", "^", ",", " ", "<", "=", "min(", "é");
    int parsed = 0;
    for (int n = 0; n < 5000; n++) {
      String text =
          random
              .ints(1 + n % 7, 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      try {
        var unused = value(text);
        parsed++;
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith("at ");
      }
    }
    assertThat(parsed).isBetween(100, 2500);
  }

  /** Intervals alone would give from -0.42 to 0.42, where the truth is from 0 to 0.01. */
  @Test
  void limitsKnowThatTermsRiseTogether() {
    double[] limits =
        FormulaParser.parse("x^2 - 2 * x * y + y^2", Map.of("x", 0, "y", 1))
            .limits(new double[] {1, 1}, new double[] {1.1, 1.1});
    assertThat(limits[0]).isBetween(-0.011, 0.0);
    assertThat(limits[1]).isBetween(0.01, 0.011);
  }

  @Test
  void limitsHoldEveryValueInABox() {
    SplittableRandom random = new SplittableRandom(1);
    for (String text :
        List.of(
            "x^2 - y^3",
            "sin(3 * x) * cos(y)",
            "x / y",
            "abs(x)^y",
            "x^-2 + y^-1",
            "if(x < y, exp(x), -y)",
            "sqrt(x) + log(y)",
            "tan(x) + atan2(y, x)",
            "hypot(x, y) * (x >= 0)",
            "max(x, y) - min(x, floor(y))",
            "cosh(x) + acos(y)",
            "x^2 - 1.9 * x * y + y^2",
            "exp(-((x - y) / 0.3)^2) * (x + y)",
            "(x - y) * (x - y) / -2 - x",
            "2^x - erf(y)")) {
      Formula formula = FormulaParser.parse(text, Map.of("x", 0, "y", 1));
      for (int trial = 0; trial < 300; trial++) {
        double[] lows = random.doubles(2, -3, 3).toArray();
        double[] highs = Arrays.stream(lows).map(low -> low + random.nextDouble(2)).toArray();
        double value =
            formula.value(
                random.nextDouble(lows[0], highs[0]), random.nextDouble(lows[1], highs[1]));
        double[] limits = formula.limits(lows, highs);
        assertThat(value < limits[0] || value > limits[1])
            .as("%s is %s, outside %s", text, value, Arrays.toString(limits))
            .isFalse();
      }
    }
    assertThat(
            FormulaParser.parse("300 * (x^2 + y^2)", Map.of("x", 0, "y", 1))
                .limits(new double[] {-1, 0}, new double[] {1, 1}))
        .containsExactly(0, 600);
  }
}
