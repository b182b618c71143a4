package dev.roughcast.points.pixel;

import static dev.roughcast.points.PatternFixtures.ROUGHCAST;
import static dev.roughcast.points.PatternFixtures.SQUARE;
import static dev.roughcast.points.PatternFixtures.measure;
import static dev.roughcast.points.PatternFixtures.poisson;
import static dev.roughcast.points.PatternFixtures.simulation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Simulation;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.ReportedPlan;
import dev.roughcast.testkit.Statistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("study")
class PixelErrorTest {
  private static final double INTENSITY = 800;

  private static Spec covariance(double scale) {
    return Spec.of("exponential").with("scale", scale);
  }

  private static Spec gaussian(Spec covariance) {
    return Spec.of("gaussian").with("covariance", covariance);
  }

  private static Spec cox(Spec field, String link) {
    return Spec.of("cox").with("field", field).with("link", link);
  }

  private static Spec logGaussian(Spec covariance) {
    return Spec.of("log-gaussian-cox").with("covariance", covariance).with("mean", 6);
  }

  private static double figure(Simulation simulation, String name) {
    return ErrorFigure.of(simulation.plan().accuracy(), name).orElseThrow().value();
  }

  /** A computed figure is the true error times the margin; one from trial draws may be higher. */
  @ParameterizedTest
  @CsvSource({"0.02, 1, 0", "0.1, 1, 0.2", "0.3, 0.2, 0"})
  void theStatedErrorCoversTheTrueOne(double scale, double ratio, double nugget) {
    Spec field =
        gaussian(
            covariance(scale)
                .with("variance", 1 - nugget)
                .with("nugget", nugget)
                .with("anisotropy", Map.of("ratios", List.of(ratio), "angles", List.of(45))));
    DoubleBinaryOperator correlation =
        (x, y) ->
            x == 0 && y == 0
                ? 1
                : (1 - nugget)
                    * Math.exp(-Math.hypot(x + y, (y - x) / ratio) / Math.sqrt(2) / scale);
    DoubleBinaryOperator exponential = (x, y) -> Math.expm1(correlation.applyAsDouble(x, y));
    DoubleBinaryOperator arcsine =
        (x, y) -> 2 / Math.PI * Math.asin(correlation.applyAsDouble(x, y));
    assertCovers(cox(field, INTENSITY + " * exp(value - 0.5)"), "countError", exponential, 1.3);
    assertCovers(cox(field, 2 * INTENSITY + " * (value > 0)"), "countError", arcsine, 1.3);
    assertCovers(poisson(INTENSITY).with("mark-field", field), "markError", correlation, 1.3);
    // A link that is not linear, of a field that is not Gaussian, needs trial draws.
    assertCovers(
        cox(Spec.of("threshold").with("field", field), 2 * INTENSITY + " * value^2"),
        "countError",
        arcsine,
        2.5);
  }

  private static void assertCovers(
      Spec model, String name, DoubleBinaryOperator excess, double slack) {
    Simulation simulation = simulation(model.with("pixels", 16), SQUARE);
    double truth = QuadratVariance.worstError(16, INTENSITY, excess);
    assertThat(figure(simulation, name)).as("%s", model).isBetween(truth, slack * truth);
    assertThat(simulation.plan().accuracy().errorKinds()).containsEntry(name, ErrorKind.PROBES);
  }

  /** With one pixel the count is mixed Poisson, and with a short field the model's is Poisson. */
  @Test
  void theErrorIsWhatTheCountsShow() {
    Spec model = cox(gaussian(covariance(1e-5)), "8 * (value > 0)").with("pixels", 1);
    double error = figure(simulation(model, SQUARE), "countError") / ErrorFigure.PROBE_MARGIN;
    Statistics.assertMean(
        4 * (1 + error),
        measure(model, 4000, points -> Math.pow(points.count() - 4, 2)),
        "the count's variance");
  }

  /** The pixel from 0.25 to 0.375 has its centre past the step, and so gains from 0.25 to 0.3. */
  @Test
  void aStepWithinAPixelMisplacesPoints() {
    Spec model = cox(gaussian(covariance(1).with("variance", 1e-9)), "100 * (x > 0.3)");
    double truth = 0.05 / 0.7;
    assertThat(figure(simulation(model.with("pixels", 8), SQUARE), "countError"))
        .isBetween(truth, 1.3 * truth);
  }

  @Test
  void theFieldsOwnErrorIsAPartOfIt() {
    Spec field =
        gaussian(covariance(0.5))
            .with("scheme", Spec.of("nearest-neighbour").with("neighbours", 3));
    Simulation simulation = simulation(cox(field, "50 * exp(value)").with("pixels", 12), SQUARE);
    double own =
        ErrorFigure.of(
                ROUGHCAST
                    .plan(field, new BoxWindow(new double[2], new double[] {1, 1}).pixels(12))
                    .plan()
                    .accuracy())
            .orElseThrow()
            .value();
    assertThat(own).isPositive();
    assertThat(figure(simulation, "countError"))
        .isGreaterThanOrEqualTo(figure(simulation, "countErrorFromPixels") + Math.expm1(own));
  }

  @Test
  void shorterFieldsAndTighterTolerancesGetMorePixels() {
    Spec usual = logGaussian(covariance(0.2));
    long pixels = pixels(simulation(usual, SQUARE)).size();
    assertThat(pixels(simulation(logGaussian(covariance(2)), SQUARE)).size()).isLessThan(pixels);
    Simulation tight = simulation(usual.with("tolerance", 0.004), SQUARE);
    assertThat(pixels(tight).size()).isGreaterThan(pixels);
    assertThat(
            QuadratVariance.worstError(
                pixels(tight).points(0),
                Math.exp(6.5),
                (x, y) -> Math.expm1(Math.exp(-Math.hypot(x, y) / 0.2))))
        .isLessThan(0.004);
  }

  private static Grid pixels(Simulation simulation) {
    return simulation.plan().pixels().orElseThrow();
  }

  @Test
  void aLayeredFieldGetsFlatPixelsThatCanBeStated() {
    Map<String, Object> slab = Map.of("min", List.of(0, 0, 0), "max", List.of(1000, 1000, 20));
    Spec model =
        logGaussian(
                Spec.of("spherical")
                    .with("scale", 200)
                    .with("anisotropy", Map.of("ratios", List.of(1, 0.02))))
            .with("mean", -9.5);
    Simulation chosen = simulation(model, slab);
    assertThat(chosen.warnings()).isEmpty();
    assertThat(pixels(chosen).spacing(2) / pixels(chosen).spacing(0)).isBetween(0.015, 0.025);
    Simulation stated =
        simulation(model.with("pixels", chosen.plan().scheme().values().get("pixels")), slab);
    assertThat(stated.sampler(1).draw(0).layer("intensity"))
        .isEqualTo(chosen.sampler(1).draw(0).layer("intensity"));
    assertThatThrownBy(() -> simulation(model.with("pixels", List.of(8, 8)), slab))
        .hasMessageStartingWith("model.pixels must be a whole number");
  }

  /** Square pixels would leave the strip one pixel wide, and trial draws blind across it. */
  @Test
  void trialDrawsSeeAcrossAThinWindow() {
    Spec layered = gaussian(covariance(20).with("anisotropy", Map.of("ratios", List.of(0.05))));
    Map<String, Object> strip = Map.of("min", List.of(0, 0), "max", List.of(100, 2));
    Spec measured = cox(Spec.of("threshold").with("field", layered), "value^2");
    Simulation chosen = simulation(measured, strip);
    Object pixels = chosen.plan().scheme().values().get("pixels");
    Spec computed = cox(layered, "value > 0").with("pixels", pixels);
    assertThat(chosen.warnings()).isEmpty();
    assertThat(figure(chosen, "countError"))
        .isGreaterThan(
            figure(simulation(computed, strip), "countError") / ErrorFigure.PROBE_MARGIN);
  }

  /** The points' mean rests on the field's, which a kernel that is cut short would lower. */
  @Test
  void aGammaFieldIsPlannedCloselyEnoughForItsMean() {
    Spec field =
        Spec.of("moving-average")
            .with("kernel", Spec.of("power-exponential").with("exponent", 0).with("scale", 0.4))
            .with("noise", Spec.of("gamma").with("shape", 6));
    Simulation simulation = simulation(cox(field, "value"), SQUARE);
    assertThat(simulation.warnings()).isEmpty();
    double count = 6 * 2 * Math.PI * 0.4 * 0.4;
    assertThat((Double) simulation.plan().accuracy().figures().get("expectedCount"))
        .isCloseTo(count, within(count * figure(simulation, "countError")));
  }

  @Test
  void aLatticeFieldKeepsTheUsualPixels() {
    List<List<Double>> stencil =
        List.of(List.of(0.0, -0.4, 0.0), List.of(-0.4, 2.0, -0.4), List.of(0.0, -0.4, 0.0));
    Spec model = cox(Spec.of("gmrf").with("stencil", stencil), "100 * exp(value)");
    assertThat(pixels(simulation(model, SQUARE)).points(0)).isEqualTo(256);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 5})
  void aLongKernelInSpaceMeetsTheTolerance(double scale) {
    Spec kernel =
        Spec.of("power-exponential").with("exponent", 0).with("scale", scale).with("variance", 1);
    Simulation simulation =
        simulation(
            cox(Spec.of("moving-average").with("kernel", kernel), "100 * exp(value)"),
            Map.of("min", List.of(0, 0, 0), "max", List.of(1, 1, 1)));
    assertThat(simulation.warnings()).isEmpty();
    assertThat(figure(simulation, "countError")).isLessThan(0.05);
    assertThat(simulation.plan().memory().shared()).isLessThan(200L << 20);
  }

  /**
   * An embedding of this covariance can be far from positive definite, and so far from the model.
   */
  @Test
  void aHoleEffectIsDrawnFromAPlanThatIsNearIt() {
    Spec hole =
        Spec.of("hole-effect")
            .with("practical-range", 1.22)
            .with("variance", 0.3)
            .with("nugget", 0.1)
            .with("anisotropy", Map.of("ratios", List.of(0.1)));
    Simulation simulation =
        simulation(
            logGaussian(hole).with("mean", 0.5),
            Map.of("min", List.of(0, 0), "max", List.of(2, 2.65)));
    assertThat(simulation.warnings()).isEmpty();
    Sampler sampler = simulation.sampler(2);
    Statistics.assertMean(
        5.3 * Math.exp(0.7),
        IntStream.range(0, 300).mapToDouble(i -> sampler.draw(i).points().count()).toArray(),
        "the count");
  }

  @Test
  void aToleranceIsRefusedWhereTheFieldHidesItsError() {
    Spec field =
        gaussian(covariance(0.5))
            .with("scheme", Spec.of("nearest-neighbour").with("neighbours", 3));
    Model silent =
        domain -> new ReportedPlan(ROUGHCAST.plan(field, domain).plan(), Accuracy.of(false));
    Roughcast roughcast =
        ROUGHCAST.with(
            new Provider<Model>(Model.KIND, "silent", "states no error") {
              @Override
              public Model create(Arguments arguments) {
                return silent;
              }
            });
    Spec model = cox(Spec.of("silent"), "10 * exp(value)").with("pixels", 8);
    assertThat(roughcast.plan(Map.of("model", model, "window", SQUARE)).warnings())
        .anyMatch(warning -> warning.contains("covers the pixels alone"));
    assertThatThrownBy(
            () -> roughcast.plan(Map.of("model", model.with("tolerance", 0.5), "window", SQUARE)))
        .hasMessageStartingWith("model.tolerance cannot be checked");
  }
}
