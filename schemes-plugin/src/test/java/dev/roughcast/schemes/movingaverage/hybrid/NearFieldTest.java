package dev.roughcast.schemes.movingaverage.hybrid;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.powerExponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.IsotropicKernel;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.quadrature.BoxSurface;
import dev.roughcast.numerics.quadrature.GaussRule;
import dev.roughcast.numerics.quadrature.OctaveIntegral;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.movingaverage.stencil.KernelCells;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class NearFieldTest {
  private static final Offsets KAPPA_2 = new Offsets(new int[] {2, 2, 0});
  private static final Map<Double, CellMoments> MOMENTS = new HashMap<>();

  private record Power(double alpha) implements IsotropicKernel {
    @Override
    public double profile(double r) {
      return Math.pow(r, alpha);
    }

    @Override
    public OptionalDouble singularExponent() {
      return OptionalDouble.of(alpha);
    }
  }

  private static KernelCells power(double alpha) {
    return cellsOf(new Power(alpha), grid(1, 2, 2));
  }

  private static CellMoments moments(KernelCells cells, Offsets near, SpatialFunction f) {
    return new CellMoments(cells, near, NearQuadrature.of(cells, near), f);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/hybrid_covariance.csv", numLinesToSkip = 1)
  void cellCovariancesMatch(
      double alpha, String kind, int x1, int y1, Integer x2, Integer y2, double expected) {
    CellMoments m =
        MOMENTS.computeIfAbsent(alpha, a -> moments(power(a), KAPPA_2, power(a).shape()));
    int j = KAPPA_2.index(x1, y1, 0);
    double actual = m.mean(j);
    if (kind.equals("power")) {
      int k = KAPPA_2.index(x2, y2, 0);
      actual = m.covariance(j, m, k) + m.mean(j) * m.mean(k);
    }
    assertThat(actual / expected).isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/hybrid_centre.csv", numLinesToSkip = 1)
  void theCentralFactorMatches(String name, double alpha, int n, double expected) {
    Spec spec = name.equals("exp") ? powerExponential(alpha, 1) : matern(1 + alpha, 1);
    KernelCells cells = cellsOf(ROUGHCAST.create(Kernel.KIND, spec, 2), grid(1.0 / n, 2, 2));
    Offsets centre = new Offsets(new int[3]);
    double factor =
        NearField.centralFactor(
            moments(cells, centre, cells.kernel()), moments(cells, centre, cells.shape()));
    assertThat(factor * Math.pow(n, alpha) / expected).isCloseTo(1, within(1e-9));
  }

  private static final Map<String, NearField> FIELDS = new HashMap<>();

  @ParameterizedTest
  @CsvFileSource(resources = "/hybrid_residual_eigenvalues.csv", numLinesToSkip = 1)
  void theKeptComponentsAreTheLeadingOnes(double alpha, int kappa, int index, double eigenvalue) {
    NearField near =
        FIELDS.computeIfAbsent(
            alpha + " " + kappa,
            key ->
                NearField.of(
                    power(alpha),
                    new Offsets(new int[] {kappa, kappa, 0}),
                    HybridWeights.MIDPOINT,
                    0));
    assertThat(near.residuals().length).isBetween(5, 9);
    if (index <= near.residuals().length) {
      assertThat(squares(near.residuals()[index - 1])).isCloseTo(eigenvalue, withinPercentage(0.1));
    } else {
      assertThat(eigenvalue).isLessThan(1e-6 * squares(near.levels()) * 1.1);
    }
  }

  @Test
  void aKernelThatUnderflowsInTheOuterCellsStillFactorises() {
    for (double scale = 0.02; scale < 0.3; scale *= 1.1) {
      KernelCells cells =
          cellsOf(
              ROUGHCAST.create(Kernel.KIND, Spec.of("gaussian").with("scale", scale), 2),
              grid(1, 2, 2));
      Stencil stencil = new HybridRule(cells, 2, HybridWeights.EXACT).stencil(KAPPA_2.half());
      assertThat(Arrays.stream(stencil.squaredWeights()).sum())
          .isCloseTo(Math.PI * scale * scale / 2, withinPercentage(0.01));
    }
  }

  private static double squares(double[] values) {
    return Arrays.stream(values).map(v -> v * v).sum();
  }

  /** J is the squared error of the far weights, summed over all cells. */
  @ParameterizedTest
  @CsvFileSource(resources = "/hybrid_j.csv", numLinesToSkip = 1)
  @Tag("study")
  void theFarWeightsHaveTheReferenceError(
      double alpha, int kappa, double midpoint, double optimal) {
    assertThat(errorConstant(alpha, kappa, HybridWeights.MIDPOINT) / midpoint)
        .isCloseTo(1, within(1e-5));
    assertThat(errorConstant(alpha, kappa, HybridWeights.OPTIMAL) / optimal)
        .isCloseTo(1, within(1e-5));
  }

  private static double errorConstant(double alpha, int kappa, HybridWeights weights) {
    int reach = 40;
    KernelCells cells = power(alpha);
    Stencil stencil = new HybridRule(cells, kappa, weights).stencil(new int[] {reach, reach, 0});
    GaussRule rule = GaussRule.of(10);
    double sum = 0;
    for (int index = 0; index < stencil.weights().length; index++) {
      int[] j = stencil.reach().offset(index);
      double weight = stencil.weights()[index];
      if (Math.max(Math.abs(j[0]), Math.abs(j[1])) > kappa) {
        DoubleBinaryOperator gap = (x, y) -> cells.kernel().at(x, y, 0) - weight;
        sum +=
            rule.integrate(
                y ->
                    rule.integrate(
                        x -> gap.applyAsDouble(x, y) * gap.applyAsDouble(x, y),
                        j[0] - 0.5,
                        j[0] + 0.5),
                j[1] - 0.5,
                j[1] + 0.5);
      }
    }
    // Beyond the square each cell adds |gradient|^2 / 12, integrated here in polar coordinates.
    double edge = reach + 0.5;
    return sum
        + 8
            * rule.integrate(
                t -> -alpha / 24 * Math.pow(edge / Math.cos(t), 2 * alpha), 0, Math.PI / 4);
  }

  /** With the kernel itself, the near cells carry exactly the variance that lies in them. */
  @ParameterizedTest
  @CsvSource({
    "0.3, 1, 1, 0, 1",
    "0.3, 2, 1, 0, 1",
    "0.3, 2, 1, 0, 30",
    "0.3, 2, 0.1, 30, 1",
    "0.3, 3, 1, 0, 1",
    "0.3, 3, 0.5, 40, 2",
    "0.5, 1, 1, 0, 1",
    "1, 2, 1, 0, 1",
    "1.5, 3, 1, 0, 1"
  })
  void exactWeightsKeepTheVarianceInAnyCell(
      double smoothness, int dimension, double ratio, double angle, double aspect) {
    Spec spec = matern(smoothness, 1);
    if (dimension > 1) {
      spec =
          spec.with(
              "anisotropy",
              Map.of("ratios", Collections.nCopies(dimension - 1, ratio), "angles", angle));
    }
    double[] spacing = Arrays.copyOf(new double[] {0.1 / aspect, 0.1, 0.1}, dimension);
    int[] points = Arrays.copyOf(new int[] {2, 2, 2}, dimension);
    Grid grid = Grid.spaced(new double[dimension], spacing, points);
    KernelCells cells = cellsOf(ROUGHCAST.create(Kernel.KIND, spec, dimension), grid);
    HybridRule rule = new HybridRule(cells, 1, HybridWeights.EXACT);
    int[] near = rule.leastReach();
    double[] half = new double[dimension];
    Arrays.setAll(half, axis -> (near[axis] + 0.5) * spacing[axis]);
    SpatialFunction square = (x, y, z) -> Math.pow(cells.kernel().at(x, y, z), 2);
    double inside =
        new OctaveIntegral(1e-10).below(new BoxSurface(half, cells.metric(), 16).shell(square), 1);
    double kept = grid.cellVolume() * Arrays.stream(rule.stencil(near).squaredWeights()).sum();
    assertThat(kept / inside).isCloseTo(1, within(3e-6));
  }

  private static KernelCells cellsOf(Kernel kernel, Grid grid) {
    return new KernelCells(new KernelIntegrals(kernel, grid.dimension()), grid);
  }
}
