package dev.roughcast.inference.coregionalization;

import dev.roughcast.api.Spec;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A linear model of coregionalization that has been fitted, in the variables' own units.
 *
 * @param matrices that of each structure
 * @param atLimit the keys that ended at a limit of the search
 * @param misfit the weighted sum of squares that it leaves of the standardised variograms
 */
record FittedSills(
    List<Spec> structures,
    List<double[][]> matrices,
    double[][] nugget,
    List<String> atLimit,
    double misfit) {
  /** Sills are written with this many digits. */
  private static final MathContext DIGITS = new MathContext(6);

  /**
   * A fitted matrix often has an eigenvalue of 0, which rounding would make negative. Rounding
   * moves a correlation by 1e-5 at most, and so an eigenvalue by that for each variable.
   * Correlations are lowered by twice as much.
   */
  private static final double SHRINKING = 2e-5;

  /** Returns the model as a scenario has it. Every matrix is valid as it is written. */
  Spec spec() {
    Spec spec =
        Spec.of("coregionalization")
            .with(
                "terms",
                IntStream.range(0, structures.size())
                    .mapToObj(
                        s -> {
                          Map<String, Object> term = new LinkedHashMap<>();
                          term.put("covariance", FreeParameters.written(structures.get(s)));
                          term.put("matrix", written(matrices.get(s)));
                          return term;
                        })
                    .toList());
    return Arrays.stream(nugget).flatMapToDouble(Arrays::stream).allMatch(sill -> sill == 0)
        ? spec
        : spec.with(FreeParameters.NUGGET, written(nugget));
  }

  /** Returns a matrix as it is written. */
  static List<List<Double>> written(double[][] matrix) {
    double shrunk = 1 - SHRINKING * matrix.length;
    return IntStream.range(0, matrix.length)
        .mapToObj(
            a ->
                IntStream.range(0, matrix.length)
                    .mapToObj(
                        b ->
                            new BigDecimal(
                                    matrix[Math.min(a, b)][Math.max(a, b)] * (a == b ? 1 : shrunk),
                                    DIGITS)
                                .doubleValue())
                    .toList())
        .toList();
  }

  /** Returns the model with each sill times a factor, given its two variables. */
  FittedSills times(SymmetricMatrix factors) {
    UnaryOperator<double[][]> scaled =
        matrix ->
            IntStream.range(0, matrix.length)
                .mapToObj(
                    a ->
                        IntStream.range(0, matrix.length)
                            .mapToDouble(b -> matrix[a][b] * factors.at(a, b))
                            .toArray())
                .toArray(double[][]::new);
    return new FittedSills(
        structures, matrices.stream().map(scaled).toList(), scaled.apply(nugget), atLimit, misfit);
  }

  /** Returns a variable's whole variance. */
  double variance(int variable) {
    return nugget[variable][variable]
        + matrices.stream().mapToDouble(own -> own[variable][variable]).sum();
  }
}
