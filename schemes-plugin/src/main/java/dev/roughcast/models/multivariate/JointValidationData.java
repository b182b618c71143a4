package dev.roughcast.models.multivariate;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.kernel.JointCovariance;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kernel.SphereCovariance;
import dev.roughcast.numerics.validation.GaussianData;
import dev.roughcast.numerics.validation.JointGaussianData;
import dev.roughcast.numerics.validation.KrigingProblem;
import dev.roughcast.schemes.gaussian.conditioning.ConditionKey;
import dev.roughcast.schemes.gaussian.conditioning.JointConditionKey;
import dev.roughcast.schemes.gaussian.conditioning.Measurements;
import dev.roughcast.support.table.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** Gives cross-validation the data of a conditioned model of several variables. */
final class JointValidationData {
  private JointValidationData() {}

  /**
   * Describes the cokriging of some data, and the kriging of each variable alone.
   *
   * @param parts each variable's measurements
   * @param all the same, centred and standardised
   */
  static JointGaussianData of(
      Variables variables,
      JointConditionKey condition,
      SortedMap<Integer, Measurements> parts,
      Measurements all,
      JointCovariance joint) {
    boolean ordinary =
        InputException.within(
            JointConditionKey.PARAMETER.name(),
            () -> condition.ordinary(!variables.means().isEmpty()));
    SortedMap<Integer, ConditionKey> keys = condition.byVariable();
    int dimension = all.places().dimension();
    List<JointGaussianData.Variable> each = new ArrayList<>();
    parts.forEach(
        (variable, data) -> {
          double[] known = variables.mean(variable).on(data.places().sites());
          KrigingProblem alone =
              new KrigingProblem(
                  new PairEvaluator(
                      SphereCovariance.on(joint.axes(), joint.model().between(variable, variable)),
                      dimension,
                      joint.axes()),
                  data.places(),
                  IntStream.range(0, known.length)
                      .mapToDouble(i -> data.values()[i] - known[i])
                      .toArray(),
                  data.errors(),
                  data.unknownMean(ordinary));
          ConditionKey key = requireNonNull(keys.get(variable));
          each.add(
              new JointGaussianData.Variable(
                  variables.names().get(variable),
                  variable,
                  joint.deviation(variable),
                  new GaussianData(
                      alone,
                      known,
                      (option, column) -> key.groups(option, column, data),
                      Optional.empty(),
                      data.warnings())));
        });
    return new JointGaussianData(
        new KrigingProblem(
            new PairEvaluator(joint, dimension, joint.axes()),
            all.places(),
            all.values(),
            all.errors(),
            all.unknownMean(ordinary)),
        List.copyOf(each),
        (option, column) ->
            Columns.numbered(
                parts.entrySet().stream()
                    .flatMap(
                        part ->
                            requireNonNull(keys.get(part.getKey()))
                                .groupNames(option, column, part.getValue())
                                .stream())
                    .toList()));
  }
}
