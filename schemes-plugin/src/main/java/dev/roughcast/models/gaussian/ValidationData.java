package dev.roughcast.models.gaussian;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.validation.GaussianData;
import dev.roughcast.numerics.validation.KrigingProblem;
import dev.roughcast.schemes.gaussian.conditioning.ConditionKey;
import dev.roughcast.schemes.gaussian.conditioning.Measurements;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Gives cross-validation the data of a conditioned Gaussian model. */
final class ValidationData {
  private ValidationData() {}

  /**
   * Reads the data of a model with these arguments, if it has any.
   *
   * @param dataScale what the measurements go through first
   * @param check refuses a covariance that is none at some places
   */
  static Optional<GaussianData> of(
      Arguments model,
      Covariance covariance,
      DoubleUnaryOperator dataScale,
      Consumer<Domain> check) {
    if (model.find(ConditionKey.PARAMETER).isEmpty()) {
      return Optional.empty();
    }
    String key = ConditionKey.PARAMETER.name();
    ConditionKey condition = new ConditionKey(model.get(ConditionKey.PARAMETER));
    int dimension = model.context().dimension();
    Measurements data =
        InputException.within(key, () -> condition.read(Sites.of(new double[dimension][1])))
            .changed(dataScale);
    check.accept(data.places().sites());
    MeanKey mean = MeanKey.read(model);
    double[] known = mean.on(data.places().sites());
    KrigingProblem problem =
        new KrigingProblem(
            new PairEvaluator(covariance, dimension, model.context().axes()),
            data.places(),
            IntStream.range(0, known.length)
                .mapToDouble(i -> data.values()[i] - known[i])
                .toArray(),
            data.errors(),
            data.unknownMean(
                InputException.within(key, () -> condition.ordinary(mean.formula().isPresent()))));
    return Optional.of(
        new GaussianData(
            problem,
            known,
            (option, column) -> condition.groups(option, column, data),
            Optional.empty(),
            data.warnings()));
  }
}
