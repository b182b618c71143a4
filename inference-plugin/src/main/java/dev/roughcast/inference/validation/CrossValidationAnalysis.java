package dev.roughcast.inference.validation;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.model.Model;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.validation.CrossValidation;
import dev.roughcast.numerics.validation.GaussianData;
import dev.roughcast.numerics.validation.JointGaussianData;
import dev.roughcast.numerics.validation.KrigingProblem;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;

/** Predicts each datum of a conditioned scenario from the others, and scores the predictions. */
public record CrossValidationAnalysis(Arguments arguments) implements Estimator {
  private static final Parameter<Model> MODEL =
      Parameter.component(
          "model",
          "the conditioned model; on the command line, name its scenario file in place of DATA",
          Model.KIND);

  static final Parameter<Boolean> TABLE =
      Parameter.flag(
              "table",
              "whether to list every datum with its prediction, and not only the worst; -o FILE.csv"
                  + " saves that list")
          .orElse(false);

  private static final Parameter<Long> PREDICTIONS =
      Parameter.integer(
              "predictions",
              "how many of more than "
                  + CrossValidation.MOST_EXACT
                  + " data are predicted, picked at random; fewer are, if each needs over 64"
                  + " neighbours")
          .atLeast(100)
          .atMost(1e9)
          .orElse(200_000);

  /** What a datum takes while it is ordered, searched for and listed. */
  private static final int BYTES_PER_DATUM = 600;

  private static final int PROGRESS_STEPS = 100;

  @Override
  public Estimate estimate(Resources resources) {
    Optional<JointGaussianData> several = arguments.get(MODEL).capability(JointGaussianData.class);
    if (several.isPresent()) {
      KrigingProblem problem = several.get().problem();
      return new JointValidation(
              several.get(),
              arguments,
              prepared(problem),
              (own, groups) -> validate(own, groups, resources))
          .estimate();
    }
    GaussianData data =
        arguments
            .get(MODEL)
            .capability(GaussianData.class)
            .orElseThrow(
                () ->
                    InputException.at(
                        MODEL.name(),
                        "has no data to predict; cross-validation needs a gaussian, multivariate,"
                            + " incompressible or moving-average model with a condition, alone or"
                            + " inside a transform such as log-normal. The commands fit covariance"
                            + " and fit coregionalization write one with --condition"));
    for (Parameter<?> key : JointValidation.KEYS) {
      if (arguments.find(key).isPresent()) {
        throw InputException.at(key.name(), "applies to a model of several variables; remove it");
      }
    }
    int size = data.problem().size();
    Places places = data.problem().places();
    Axes axes = prepared(data.problem());
    LeftOut leftOut = LeftOut.read(arguments, places, data.groups(), axes);
    CrossValidation result = validate(data.problem(), leftOut.groups(), resources);
    if (result.predicted().length == 0) {
      throw new InputException(
          "without any one "
              + leftOut.noun()
              + ", the other data cannot determine the drift; leave out less, or use fewer terms");
    }
    Estimate estimate = new Estimate();
    data.warnings().forEach(estimate::warn);
    PredictionTable table = new PredictionTable(data, result, axes);
    if (arguments.get(TABLE)) {
      estimate.with("predictions", table.all());
    } else {
      estimate.with("worst", table.worst());
    }
    estimate
        .with("data", size)
        .with("predicted", result.predicted().length)
        .with("groups", leftOut.count());
    result.scores().figures().forEach(estimate::with);
    data.scale().ifPresent(scale -> estimate.with("measuredScale", table.measuredScores(scale)));
    describeMethod(data, leftOut, result, estimate);
    new ValidationVerdict(data, result, leftOut.units()).addTo(estimate);
    leftOut.advise(arguments, places, axes, estimate);
    return estimate.chart(ValidationChart.of(data, result, axes));
  }

  /** Checks that there is room for some data, and returns what their coordinates mean. */
  private Axes prepared(KrigingProblem problem) {
    Context context = arguments.context();
    context.requireMemory(
        (double) BYTES_PER_DATUM * problem.size(),
        "the cross-validation of " + problem.size() + " data");
    return context.axes().plain() ? Axes.flat(problem.places().dimension()) : context.axes();
  }

  private CrossValidation validate(KrigingProblem problem, int[] groups, Resources resources) {
    return CrossValidation.leaveGroupsOut(
        problem,
        groups,
        arguments.get(PREDICTIONS).intValue(),
        resources.sampling(0).workers(),
        share -> resources.progress((long) (PROGRESS_STEPS * share), PROGRESS_STEPS));
  }

  private void describeMethod(
      GaussianData data, LeftOut leftOut, CrossValidation result, Estimate estimate) {
    estimate.note(
        (leftOut.singly()
                ? "Each datum was left out in turn"
                : "Each of the "
                    + NumberText.count(leftOut.count(), leftOut.noun())
                    + " was left out in turn")
            + ", and predicted from the other data."
            + (arguments.get(TABLE) ? "" : " The table lists the worst misses."));
    describeEffort(result, estimate);
    describeScale(data, estimate);
  }

  /** Says what many data, or a drift, have made the cross-validation leave undone. */
  static void describeEffort(CrossValidation result, Estimate estimate) {
    estimate.with("exact", result.neighbourhood().isEmpty());
    int skipped = result.errors().length - result.predicted().length;
    result
        .neighbourhood()
        .ifPresent(
            near ->
                estimate
                    .with("neighbours", near.size())
                    .with("neighbourhoodError", near.error())
                    .note(
                        "The data are many, so each prediction uses "
                            + near.size()
                            + " of them, and the mean is estimated once. At some probes"
                            + " that moved the predictions by "
                            + NumberText.number(near.error(), 2)
                            + " kriging standard deviations."));
    if (skipped > 0 && result.neighbourhood().isPresent()) {
      estimate.note(
          "The scores are those of "
              + result.predicted().length
              + " data, picked at random; raise --predictions for more.");
    } else if (skipped > 0) {
      estimate.warn(
          "the scores leave out "
              + skipped
              + " of the data, without which the others cannot determine the drift");
    }
  }

  private static void describeScale(GaussianData data, Estimate estimate) {
    data.scale()
        .ifPresent(
            scale ->
                estimate.note(
                    "The table and the scores are those of the "
                        + scale.name()
                        + ". On the measured scale (measuredScale), each prediction is the mean of"
                        + " the values that the model allows there."));
  }

  /** Provides {@code cross-validation}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          ANALYSIS,
          "cross-validation",
          "how well a conditioned scenario predicts its own data, when they are left out",
          MODEL,
          LeftOut.GROUP,
          LeftOut.HOLES,
          LeftOut.STATIONS,
          LeftOut.BLOCKS,
          LeftOut.FOLDS,
          JointValidation.LEAVE_OUT,
          JointValidation.SHOW,
          TABLE,
          PREDICTIONS);
    }

    @Override
    public String details() {
      return """
      Example: roughcast analyze cross-validation fit.yaml -o validation.png
      The covariance stays as the scenario states it. An error is observed less predicted,
      as in gstat's krige.cv. The scores are:
        rmse          the size of a typical error
        meanError     the bias, which should be near 0
        meanSquaredZ  the mean of squared error over kriging variance, ideally 1
        crps          one score for accuracy and honest uncertainty; lower is better
        coverage95    the share of the data within their 95% intervals
      Several variables each get these scores, and rmseAlone, which is the rmse without the other variables.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new CrossValidationAnalysis(arguments);
    }
  }
}
