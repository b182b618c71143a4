package dev.roughcast.numerics.kernel;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.CovarianceMatrix;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A cross-covariance as the covariance of one field, on places that each belong to a variable. So
 * cokriging is kriging, and any scheme for sites draws several variables. Threads may share it.
 *
 * <p>Each variable is divided by its standard deviation. A threshold or an error that is a share of
 * the variance then means the same for all, whatever their units.
 */
public final class JointCovariance implements LocalCovariance {
  private final CrossCovariance model;
  private final List<String> names;
  private final Axes axes;
  private final PairEvaluator[][] pairs;
  private final double[] deviations;

  /**
   * The share of each variable's nugget that is independent of the others. Only that can stand as
   * noise, and the rest counts as a part of the field.
   */
  private final double ownNugget;

  /**
   * Prepares a cross-covariance.
   *
   * @param probes where the standard deviations are taken: the largest, if they vary
   * @throws InputException if a variable has no variance
   */
  public JointCovariance(CrossCovariance model, List<String> names, Axes axes, Places probes) {
    this.model = model;
    this.names = names;
    this.axes = axes;
    int count = names.size();
    pairs = new PairEvaluator[count][count];
    double[][] nuggets = new double[count][count];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b <= a; b++) {
        pairs[a][b] =
            new PairEvaluator(
                SphereCovariance.on(axes, model.between(a, b)), probes.dimension(), axes);
        pairs[b][a] = pairs[a][b];
        nuggets[a][b] = pairs[a][b].nuggets(probes.plain())[0];
        nuggets[b][a] = nuggets[a][b];
      }
    }
    deviations =
        IntStream.range(0, count).mapToDouble(own -> deviationAt(probes.plain(), own)).toArray();
    for (int a = 0; a < count; a++) {
      // A variable with no nugget shares none, and must not lower the others' share.
      nuggets[a][a] = nuggets[a][a] == 0 ? 1 : nuggets[a][a];
    }
    ownNugget = Math.max(0, new CovarianceMatrix(nuggets).leastEigenvalue());
  }

  /** Takes a part of another covariance, and keeps its standard deviations. */
  private JointCovariance(JointCovariance whole, CrossCovariance continuous) {
    model = continuous;
    names = whole.names;
    axes = whole.axes;
    deviations = whole.deviations;
    ownNugget = 0;
    pairs = new PairEvaluator[names.size()][names.size()];
    for (int a = 0; a < pairs.length; a++) {
      for (int b = 0; b <= a; b++) {
        pairs[a][b] = new PairEvaluator(continuous.between(a, b), axes);
        pairs[b][a] = pairs[a][b];
      }
    }
  }

  /** Returns the same without its nugget, if it depends on the lag alone. */
  public JointCovariance withoutNugget() {
    return IntStream.range(0, names.size()).allMatch(own -> model.between(own, own).nugget() == 0)
        ? this
        : new JointCovariance(this, new Continuous(model));
  }

  private record Continuous(CrossCovariance whole) implements CrossCovariance {
    @Override
    public int variables() {
      return whole.variables();
    }

    @Override
    public Covariance between(int first, int second) {
      return new WithoutNugget(whole.between(first, second));
    }

    @Override
    public List<Term> terms() {
      return whole.terms().stream()
          .filter(term -> !(term.covariance() instanceof PureNugget))
          .map(term -> new Term(new WithoutNugget(term.covariance()), term.matrix()))
          .toList();
    }
  }

  private double deviationAt(Places probes, int variable) {
    double variance =
        Arrays.stream(pairs[variable][variable].variances(probes)).max().orElseThrow();
    if (!(variance > 1e-200 && variance < 1e200)) {
      throw new InputException(
          "the variance of "
              + names.get(variable)
              + " is "
              + NumberText.number(variance)
              + "; make it a number from 1e-200 to 1e200");
    }
    return Math.sqrt(variance);
  }

  /** Returns the cross-covariance in the variables' own units. */
  public CrossCovariance model() {
    return model;
  }

  /** Returns the variables' names. */
  public List<String> names() {
    return names;
  }

  /** Returns what the places' coordinates mean. */
  public Axes axes() {
    return axes;
  }

  /** Returns the standard deviation by which a variable is divided. */
  public double deviation(int variable) {
    return deviations[variable];
  }

  /** Returns the covariance of two variables after that division, as one of the lag. */
  public Covariance between(int first, int second) {
    return WeightedCovariance.of(
        model.between(first, second), 1 / deviations[first] / deviations[second]);
  }

  /** Refuses, since sites do not say which variable each is for. */
  @Override
  public Pairs among(Sites places, Metric anisotropy) {
    throw new InputException(
        "this scheme draws a single variable; " + Advice.set("scheme", "auto"));
  }

  /** Prepares the covariance among places that have their variables. */
  Pairs among(Places places) {
    int count = names.size();
    Places plain = places.plain();
    Pairs[][] each = new Pairs[count][count];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b <= a; b++) {
        each[a][b] = pairs[a][b].pairs(plain);
        each[b][a] = each[a][b];
      }
    }
    Places same = plain.canonical(axes.sphere());
    double[] scales = Arrays.stream(deviations).map(deviation -> 1 / deviation).toArray();
    return new Pairs() {
      @Override
      public double at(int a, int b) {
        int first = places.variable(a);
        int second = places.variable(b);
        Pairs own = each[first][second];
        double shared =
            same.collocated(a, b) ? own.nugget(a) * (first == second ? 1 - ownNugget : 1) : 0;
        return (own.at(a, b) + shared) * scales[first] * scales[second];
      }

      @Override
      public double nugget(int place) {
        int variable = places.variable(place);
        return ownNugget
            * each[variable][variable].nugget(place)
            * scales[variable]
            * scales[variable];
      }
    };
  }

  @Override
  public Metric metric() {
    return pairs[0][0].metric();
  }
}
