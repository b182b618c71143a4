package dev.roughcast.schemes.movingaverage.error;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.logVariance;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.sites;
import static dev.roughcast.schemes.Models.stable;
import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Following the first advice of a warning, to the letter, ends the warning. So does the last. */
@Tag("study")
class AverageAdviceTest {
  private static final Pattern SETTING = Pattern.compile("set ([\\w.-]+) to (\\{.*?}|[\\w.-]+)");
  private static final Pattern MEMBER = Pattern.compile("([\\w-]+): (\\[.*?]|[^,}]+)");

  static Stream<Arguments> misses() {
    Spec bell = movingAverage(Spec.of("gaussian").with("scale", 2));
    Spec levy = bell.with("noise", stable(1.5, 0));
    Spec triplet =
        Spec.of("triplet").with("levy-density", "exp(-abs(x)) / abs(x)^2.2").with("cutoff", 0.1);
    Spec jump = formula("0.2 + 2 * (x > 5.1)");
    Grid line = grid(1, 12);
    return Stream.of(
        Arguments.of(bell.with("scheme", Spec.of("hybrid").with("reach", 1)), line, false),
        Arguments.of(bell.with("scheme", "riemann").with("volatility", jump), line, false),
        Arguments.of(bell.with("scheme", "hybrid").with("volatility", jump), line, true),
        Arguments.of(levy.with("volatility", jump), line, true),
        Arguments.of(levy.with("scheme", Spec.of("step").with("cell", 1)), line, false),
        Arguments.of(levy.with("scheme", Spec.of("haar").with("terms", 4)), line, false),
        Arguments.of(
            levy.with("scheme", Spec.of("adaptive").with("cell-error", 0.1)), sites(3, 1), false),
        Arguments.of(
            bell.with("noise", Spec.of("poisson").with("intensity", 1))
                .with("scheme", Spec.of("shot-noise").with("reach", 2)),
            line,
            false),
        Arguments.of(
            bell.with("scheme", "riemann")
                .with("volatility", logVariance(gaussian(exponential(0.2).with("variance", 2)))),
            line,
            false),
        Arguments.of(bell.with("noise", triplet), line, false),
        Arguments.of(Spec.of("levy-process").with("noise", triplet), line, false));
  }

  @ParameterizedTest
  @MethodSource("misses")
  void followingItWorks(Spec model, Domain domain, boolean addressable) {
    Function<Spec, List<String>> warnings =
        own ->
            ROUGHCAST
                .plan(
                    Map.of(
                        "model",
                        own,
                        domain instanceof Grid ? "grid" : "sites",
                        domain,
                        "addressable",
                        addressable))
                .warnings();
    List<MatchResult> advice =
        SETTING.matcher(String.join("\n", warnings.apply(model))).results().toList();
    assertThat(advice).isNotEmpty();
    assertThat(advice.get(0).group(1)).isNotEqualTo("tolerance");
    for (MatchResult setting : advice) {
      assertThat(warnings.apply(with(model, setting.group(1), value(setting.group(2)))))
          .as(setting.group())
          .isEmpty();
    }
  }

  private static Spec with(Spec spec, String key, Object value) {
    String[] path = key.split("\\.", 2);
    return spec.with(
        path[0],
        path.length == 1 ? value : with((Spec) spec.values().get(path[0]), path[1], value));
  }

  private static Object value(String text) {
    if (text.startsWith("[")) {
      return Arrays.stream(text.substring(1, text.length() - 1).split(", "))
          .map(AverageAdviceTest::value)
          .toList();
    }
    if (text.startsWith("{")) {
      return MEMBER
          .matcher(text)
          .results()
          .collect(Collectors.toMap(member -> member.group(1), member -> value(member.group(2))));
    }
    return Character.isDigit(text.charAt(0)) ? Double.valueOf(text) : text;
  }
}
