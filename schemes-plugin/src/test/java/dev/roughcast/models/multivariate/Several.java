package dev.roughcast.models.multivariate;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.schemes.Models;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.testkit.ExactLaw;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Short ways to write models of several variables, and their laws with no sampling. */
final class Several {
  static final List<String> NAMES = List.of("Cd", "Zn");
  static final double[][] SHORT = {{0.4, 13}, {13, 700}};
  static final double[][] LONG = {{0.1, -2}, {-2, 40}};
  static final double[][] NUGGET = {{0.45, 5}, {5, 200}};
  static final double[] DEVIATIONS = {Math.sqrt(0.95), Math.sqrt(940)};

  private Several() {}

  static List<List<Double>> rows(double[][] matrix) {
    return Arrays.stream(matrix).map(row -> Arrays.stream(row).boxed().toList()).toList();
  }

  static Spec multivariate(Spec covariance) {
    return Spec.of("multivariate").with("variables", NAMES).with("covariance", covariance);
  }

  /** Two structures, of which the second has rank 1, and a nugget. */
  static Spec metals(Spec first, Spec second) {
    return multivariate(
        Spec.of("coregionalization")
            .with(
                "terms",
                List.of(
                    Map.of("covariance", first, "matrix", rows(SHORT)),
                    Map.of("covariance", second, "matrix", rows(LONG))))
            .with("nugget", rows(NUGGET)));
  }

  static Spec metals(double scale) {
    return metals(Models.exponential(scale), Models.exponential(2 * scale));
  }

  /** The covariance of those metals, given each structure's correlation. */
  static double metals(int a, int b, double first, double second, boolean samePlace) {
    return SHORT[a][b] * first + LONG[a][b] * second + (samePlace ? NUGGET[a][b] : 0);
  }

  static double metals(int a, int b, double distance, double scale) {
    return metals(
        a, b, Math.exp(-distance / scale), Math.exp(-distance / scale / 2), distance == 0);
  }

  /** Returns the law of the variables, one after another. */
  static ExactLaw law(Plan plan, List<String> names) {
    return new ExactLaw(
        new BasicPlan(
            plan.scheme(),
            plan.accuracy(),
            plan.memory(),
            sampling -> {
              Sampler sampler = plan.sampler(sampling);
              return index -> {
                Sample drawn = sampler.draw(index);
                return layer ->
                    names.stream()
                        .flatMapToDouble(name -> Arrays.stream(drawn.layer(name).clone()))
                        .toArray();
              };
            }));
  }

  /** A covariance of two variables at two places. */
  interface Law {
    double at(int first, int second, int a, int b);
  }

  /** Returns the largest gap of the metals' law, over the product of their standard deviations. */
  static double gap(ExactLaw law, int places, Law model) {
    return law.largestGap(
        (a, b) -> {
          double drawn = law.covariance(a, b);
          return drawn
              + (model.at(a / places, b / places, a % places, b % places) - drawn)
                  / DEVIATIONS[a / places]
                  / DEVIATIONS[b / places];
        });
  }

  static double distance(Domain domain, int a, int b) {
    return Math.sqrt(Arrays.stream(Models.lag(domain, a, b)).map(x -> x * x).sum());
  }
}
