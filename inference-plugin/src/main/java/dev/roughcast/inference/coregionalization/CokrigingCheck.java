package dev.roughcast.inference.coregionalization;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.inference.covariance.SelfCheck;
import dev.roughcast.inference.data.DriftRegression;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.JointCovariance;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.UnknownMean;
import dev.roughcast.numerics.validation.CrossValidation;
import dev.roughcast.numerics.validation.KrigingProblem;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How well a coregionalization predicts the data that it was fitted to.
 *
 * @param alone each variable when it is kriged without the others
 * @param known the same with the others, which stay known at its place
 * @param unknown the same when all that was measured at the place is left out
 */
record CokrigingCheck(List<SelfCheck> alone, List<SelfCheck> known, List<SelfCheck> unknown) {
  /** The other variables should never do harm. By chance they may, by less than this factor. */
  private static final double HARMFUL = 1.1;

  static CokrigingCheck of(CrossCovariance model, VariableData data, Workers workers) {
    int[] all = IntStream.range(0, data.count()).toArray();
    Places places = data.places(all);
    Axes axes = data.extent().axes();
    JointCovariance joint =
        new JointCovariance(model, data.names(), axes, places.select(new int[1]));
    double[] values = data.residuals(all);
    Arrays.setAll(values, i -> values[i] / joint.deviation(places.variable(i)));
    List<int[]> positions = places.byVariable(places.size());
    // With many data the near ones carry the means, so that their second estimate would change
    // nothing.
    KrigingProblem problem =
        new KrigingProblem(
            new PairEvaluator(joint, places.dimension(), axes),
            places,
            values,
            new double[values.length],
            values.length <= CrossValidation.MOST_EXACT
                ? means(data, positions, values.length)
                : UnknownMean.NONE);
    List<SelfCheck> alone =
        Arrays.stream(all)
            .mapToObj(
                own ->
                    SelfCheck.of(
                        data.each().get(own).pairs(model.between(own, own)),
                        data.each().get(own),
                        workers))
            .toList();
    Function<int[], List<SelfCheck>> leaveOut =
        groups -> {
          CrossValidation result =
              CrossValidation.leaveGroupsOut(
                  problem, groups, SelfCheck.PROBES, workers, share -> {});
          return Arrays.stream(all)
              .mapToObj(
                  own -> alone.get(own).by(result.select(positions.get(own), joint.deviation(own))))
              .toList();
        };
    return new CokrigingCheck(
        alone,
        leaveOut.apply(IntStream.range(0, values.length).toArray()),
        leaveOut.apply(places.plain().distinct(axes.sphere()).index()));
  }

  /** Each variable has a constant and the drift as terms of its own, which are 0 for the others. */
  private static UnknownMean means(VariableData data, List<int[]> positions, int size) {
    List<double[]> terms = new ArrayList<>();
    for (int variable = 0; variable < data.count(); variable++) {
      DriftRegression regression = data.each().get(variable).regression();
      for (int term = 0; term < regression.count(); term++) {
        double[] padded = new double[size];
        System.arraycopy(
            regression.columns()[term],
            0,
            padded,
            positions.get(variable)[0],
            positions.get(variable).length);
        terms.add(padded);
      }
    }
    return new UnknownMean(false, terms.toArray(double[][]::new));
  }

  /**
   * Returns one score for all variables, of which less is better: the mean of their relative crps.
   */
  double score() {
    return Stream.concat(known.stream(), unknown.stream())
        .mapToDouble(own -> own.scores().crps() / own.baseline())
        .average()
        .orElseThrow();
  }

  /** Returns whether some variable is predicted worse than by its mean, or with wild confidence. */
  boolean dangerous() {
    return Stream.concat(known.stream(), unknown.stream()).anyMatch(SelfCheck::dangerous);
  }

  /** Returns a clause on the first thing that is wrong, if anything is. */
  Optional<String> fault(List<String> names) {
    for (int own = 0; own < names.size(); own++) {
      double without = alone.get(own).scores().rmse();
      for (SelfCheck check : List.of(known.get(own), unknown.get(own))) {
        String data = "could not predict the data of " + names.get(own) + ": ";
        if (check.dangerous() || check.overconfident()) {
          return Optional.of(data + check.fault());
        }
        if (check.scores().rmse() > HARMFUL * without) {
          return Optional.of(
              data
                  + "it missed them by "
                  + NumberText.number(check.scores().rmse(), 3)
                  + " with the other variables, and by "
                  + NumberText.number(without, 3)
                  + " without");
        }
      }
    }
    return Optional.empty();
  }

  /** Adds the table of scores, and says them in plain words. */
  void report(VariableData data, Estimate estimate) {
    List<Map<String, Object>> rows = new ArrayList<>();
    estimate.note(
        "Cross-validation: the "
            + data.labels().value()
            + " were left out one at a time, and each was predicted from "
            + (known.get(0).exact() ? "all the other data." : "its neighbours."));
    for (int own = 0; own < data.count(); own++) {
      SelfCheck check = known.get(own);
      String name = data.names().get(own);
      Map<String, Object> row = new LinkedHashMap<>(Map.of("variable", name));
      row.put("rmse", check.scores().rmse());
      row.put("rmseAlone", alone.get(own).scores().rmse());
      row.put("rmseWholePlace", unknown.get(own).scores().rmse());
      row.putAll(check.scores().figures());
      rows.add(row);
      String others = data.count() == 2 ? data.names().get(1 - own) : "the other variables";
      estimate.note(
          name
              + ": the typical error is "
              + text(check.scores().rmse())
              + " with "
              + others
              + ", and "
              + text(alone.get(own).scores().rmse())
              + " without. It is "
              + text(unknown.get(own).scores().rmse())
              + " where nothing is measured at the place, and "
              + text(check.baseline())
              + " for the "
              + (data.extent().drift().size() > 0 ? "drift" : "mean")
              + " alone. "
              + text(100 * check.scores().coverage95())
              + "% lie within their 95% intervals, and the errors are "
              + text(Math.sqrt(check.scores().meanSquaredZ()))
              + " times as large as the model expects"
              + check.verdict());
    }
    estimate.with("crossValidation", rows);
  }

  private static String text(double value) {
    return NumberText.number(value, 3);
  }
}
