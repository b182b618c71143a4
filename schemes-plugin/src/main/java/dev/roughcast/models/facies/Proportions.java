package dev.roughcast.models.facies;

import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.numerics.truncation.TruncationRule;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** The {@code proportions} key, and the thresholds that it gives at each place. */
record Proportions(List<Formula> formulas, TruncationRule rule) {
  static final Parameter<List<Formula>> KEY =
      Parameter.formulas(
          "proportions",
          "the probability of each class, as a number or a formula; they sum to 1",
          "x",
          "y",
          "z",
          "t");

  /** Shares that are rounded to two decimals, such as three of 0.33, may miss 1 by this much. */
  private static final double ROUNDED_SUM = 0.0201;

  /** A formula such as 1 - a - b may fall this far below 0, with a and b in single precision. */
  private static final double ROUNDED_ZERO = 1e-6;

  /**
   * The thresholds of some places.
   *
   * @param values those of one place after another
   * @param stride the number that each place has, or 0 if all places share them
   * @param means the mean proportion of each class
   * @param touch whether two classes touch somewhere, with the lower number second
   * @param rescaled whether the proportions missed a sum of 1 somewhere
   */
  record Thresholds(
      double[] values, int stride, double[] means, boolean[][] touch, boolean rescaled) {}

  boolean varies() {
    return formulas.stream().anyMatch(own -> ConstantFormula.varies(own) || own.uses(3));
  }

  /** Returns whether they depend on a time that follows so many axes of space. */
  boolean changesAfter(int space) {
    return formulas.stream().anyMatch(own -> own.uses(space));
  }

  /** Returns the bytes of the thresholds on a domain. */
  long bytes(Domain domain) {
    return varies() ? 8 * domain.size() * (formulas.size() - 1) : 0;
  }

  /** Finds the thresholds. A time is the variable after the domain's coordinates. */
  Thresholds on(Domain domain, OptionalDouble time) {
    int classes = formulas.size();
    boolean varies = varies();
    int count = varies ? (int) domain.size() : 1;
    double[] values = new double[Math.multiplyExact(count, classes - 1)];
    double[] means = new double[classes];
    boolean[][] touch = new boolean[classes][classes];
    boolean rescaled = false;
    double[] place = new double[4];
    double[] previous = {};
    double[] own = {};
    for (int i = 0; i < count; i++) {
      domain.locate(i, place);
      place[domain.dimension()] = time.orElse(0);
      double[] shares = at(place, domain.dimension() + (time.isPresent() ? 1 : 0));
      double sum = sum(shares);
      rescaled |= Math.abs(sum - 1) > ROUNDED_ZERO;
      Vectors.addScaled(means, shares, 1 / (sum * count), classes);
      // Proportions often change with the depth alone.
      if (!Arrays.equals(shares, previous)) {
        double[] quantiles = rule.quantiles(shares);
        markContacts(quantiles, touch);
        own = TruncationRule.standardised(quantiles);
        previous = shares;
      }
      System.arraycopy(own, 0, values, i * own.length, own.length);
    }
    return new Thresholds(values, varies ? classes - 1 : 0, means, touch, rescaled);
  }

  private void markContacts(double[] quantiles, boolean[][] touch) {
    for (int a = 0; a < touch.length; a++) {
      for (int b = 0; b < a; b++) {
        touch[a][b] = touch[a][b] || rule.touch(quantiles, a, b);
      }
    }
  }

  /** Returns the proportions at a place, which has four variables, so many of them in use. */
  double[] at(double[] place, int used) {
    double[] shares = new double[formulas.size()];
    for (int own = 0; own < shares.length; own++) {
      double share = formulas.get(own).value(place);
      if (!(share >= -ROUNDED_ZERO && Double.isFinite(share))) {
        throw InputException.at(
            KEY.name() + "." + own,
            "is "
                + NumberText.number(share)
                + where(place, used)
                + ", but the proportion of "
                + rule.classes().get(own)
                + " must be from 0 to 1"
                + (varies() ? "; limit it, as with max(0, ...)" : ""));
      }
      shares[own] = Math.max(0, share);
    }
    double sum = sum(shares);
    if (Math.abs(sum - 1) > ROUNDED_SUM) {
      throw InputException.at(
          KEY.name(),
          "must sum to 1, but their sum is "
              + NumberText.number(sum)
              + where(place, used)
              + "; divide each by the sum, or write the last as 1 less the others");
    }
    return shares;
  }

  private String where(double[] place, int used) {
    return varies() ? " at " + NumberText.place(place, used) : "";
  }

  private static double sum(double[] shares) {
    double sum = 0;
    for (double share : shares) {
      sum += share;
    }
    return sum;
  }
}
