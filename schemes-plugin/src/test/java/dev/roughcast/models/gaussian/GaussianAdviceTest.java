package dev.roughcast.models.gaussian;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.sites;
import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.schemes.gaussian.DenseLimit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A plan that misses its tolerance names a key and a value, and with those it misses no longer. */
class GaussianAdviceTest {
  private static final Pattern ADVICE = Pattern.compile("set (tolerance|scheme) to (\\S+)");
  private static final Spec POOR = Spec.of("nearest-neighbour").with("neighbours", 1);
  private static final Spec SMOOTH = gaussian(Spec.of("gaussian").with("scale", 0.5));

  static Stream<Arguments> misses() {
    Spec rough = gaussian(exponential(0.1));
    return Stream.of(
        Arguments.of(rough.with("scheme", POOR), sites(200, 2), "scheme"),
        Arguments.of(rough.with("scheme", POOR).with("tolerance", 0.02), sites(200, 2), "scheme"),
        Arguments.of(rough.with("scheme", POOR), grid(0.01, 95, 95), "scheme"),
        Arguments.of(
            SMOOTH.with("scheme", Spec.of("circulant").with("size", List.of(8, 8))),
            grid(0.1, 6, 6),
            "scheme"),
        Arguments.of(
            SMOOTH.with("scheme", Spec.of("circulant").with("periodic", true)),
            grid(0.1, 12, 12),
            "tolerance"),
        Arguments.of(SMOOTH.with("tolerance", 1e-15), sites(300, 2), "tolerance"));
  }

  @ParameterizedTest
  @MethodSource("misses")
  void followingItWorks(Spec model, Domain domain, String key) {
    String complaint = complaint(model, domain);
    Matcher advice = ADVICE.matcher(complaint);
    assertThat(advice.find()).as(complaint).isTrue();
    assertThat(advice.group(1)).isEqualTo(key);
    assertThat(complaint(model.with(key, value(advice)), domain)).isEmpty();
  }

  @Test
  void followingItWorksGivenData(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("data.csv"), "x,y,value\n0.33,0.21,1\n0.52,0.77,-1\n");
    Spec model =
        gaussian(exponential(0.3)).with("condition", Map.of("file", file, "value", "value"));
    followingItWorks(model.with("scheme", POOR), sites(200, 2), "scheme");
    followingItWorks(
        model.with("scheme", "circulant").with("tolerance", 1e-9), grid(0.05, 20, 20), "tolerance");
  }

  private static Object value(Matcher advice) {
    return advice.group(1).equals("scheme") ? advice.group(2) : Double.valueOf(advice.group(2));
  }

  private static String complaint(Spec model, Domain domain) {
    try {
      return String.join("\n", ROUGHCAST.plan(model, domain).warnings());
    } catch (InputException refusal) {
      return String.valueOf(refusal.getMessage());
    }
  }

  @Test
  void aFactorForMorePlacesThanItsDefaultIsToldSo() {
    assertThat(DenseLimit.remedy(9000, 0.02, new Tolerance(0.01, false)))
        .isEqualTo("set scheme to {type: cholesky, max-sites: 9000}");
    assertThat(DenseLimit.remedy(90_000, 0.02, new Tolerance(0.01, false)))
        .startsWith("set tolerance to 0.02");
  }
}
