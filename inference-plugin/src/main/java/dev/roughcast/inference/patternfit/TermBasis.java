package dev.roughcast.inference.patternfit;

import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The constant and some terms, recombined to be orthonormal over a window. In this basis a fit is
 * as well conditioned for x^2 in map coordinates as for a slope from 0 to 1.
 */
final class TermBasis {
  /** A term whose spread is a smaller share than this of its size is constant but for rounding. */
  private static final double CONSTANT = 1e-12;

  /**
   * A term of which the others leave less than this share of the spread is their combination, but
   * for the rounding of a raster in single precision.
   */
  private static final double COLLINEAR = 1e-6;

  /** An earlier term with a smaller part than this in such a combination is not named. */
  private static final double NEGLIGIBLE = 1e-4;

  /** Row k gives function k as a combination of the constant and the terms. */
  private final double[][] recipe;

  private final double[] spreads;
  private final double[][] atNodes;

  /**
   * Orthonormalises by modified Gram-Schmidt.
   *
   * @throws InputException under the key, if a term is constant or a combination of the others
   */
  TermBasis(String key, List<String> names, double[][] terms, double[] areas) {
    int size = terms.length + 1;
    double total = Arrays.stream(areas).sum();
    recipe = new double[size][size];
    spreads = new double[size];
    atNodes = new double[size][];
    atNodes[0] = new double[areas.length];
    Arrays.fill(atNodes[0], 1);
    recipe[0][0] = 1;
    for (int k = 1; k < size; k++) {
      double[] rest = terms[k - 1].clone();
      recipe[k][k] = 1;
      double magnitude = Math.sqrt(product(rest, rest, areas) / total);
      // A second pass takes off what rounding has left of the first.
      for (int pass = 0; pass < 2 * k; pass++) {
        int earlier = pass / 2;
        double part = product(rest, atNodes[earlier], areas) / total;
        Vectors.addScaled(rest, atNodes[earlier], -part, rest.length);
        Vectors.addScaled(recipe[k], recipe[earlier], -part, size);
        if (pass == 1) {
          spreads[k] = Math.sqrt(product(rest, rest, areas) / total);
        }
      }
      if (!(spreads[k] > CONSTANT * magnitude)) {
        throw InputException.at(
            key,
            UserText.quote(names.get(k - 1))
                + " is "
                + NumberText.number(-recipe[k][0] + 0.0)
                + " all over the window, so its effect cannot be told from the intercept; remove"
                + " it");
      }
      double norm = Math.sqrt(product(rest, rest, areas) / total);
      if (norm < COLLINEAR * spreads[k]) {
        throw collinear(key, names, k);
      }
      atNodes[k] = Arrays.stream(rest).map(value -> value / norm).toArray();
      recipe[k] = Arrays.stream(recipe[k]).map(value -> value / norm).toArray();
    }
  }

  private InputException collinear(String key, List<String> names, int k) {
    return InputException.at(
        key,
        UserText.quote(names.get(k - 1))
            + " is collinear with "
            + IntStream.range(1, k)
                .filter(n -> Math.abs(recipe[k][n]) * spreads[n] > NEGLIGIBLE * spreads[k])
                .mapToObj(n -> UserText.quote(names.get(n - 1)))
                .collect(Collectors.joining(" and "))
            + " in the window, so their effects cannot be told apart; remove one of them, or for a"
            + " power of a large number take a typical value off first, as in (x - 500000)^2");
  }

  /** Returns the sum of the products of three arrays. */
  static double product(double[] a, double[] b, double[] weights) {
    double sum = 0;
    for (int n = 0; n < weights.length; n++) {
      sum += a[n] * b[n] * weights[n];
    }
    return sum;
  }

  /** Returns each function's values at the nodes that the basis was made on. */
  double[][] atNodes() {
    return atNodes;
  }

  /** Returns each function's values at some places, from each term's. */
  double[][] at(double[][] terms, int places) {
    double[][] values = new double[recipe.length][places];
    for (int k = 0; k < recipe.length; k++) {
      Arrays.fill(values[k], recipe[k][0]);
      for (int term = 1; term <= k; term++) {
        Vectors.addScaled(values[k], terms[term - 1], recipe[k][term], places);
      }
    }
    return values;
  }

  /**
   * Returns the matrix that turns coefficients of these functions into those of the constant and
   * the terms.
   */
  RealMatrix toTerms() {
    return MatrixUtils.createRealMatrix(recipe).transpose();
  }

  /** Returns a term's standard deviation over the window; the first term is 1. */
  double spread(int term) {
    return spreads[term];
  }
}
