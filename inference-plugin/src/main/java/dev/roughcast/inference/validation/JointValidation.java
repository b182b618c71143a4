package dev.roughcast.inference.validation;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.inference.data.Names;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.validation.CrossValidation;
import dev.roughcast.numerics.validation.GaussianData;
import dev.roughcast.numerics.validation.JointGaussianData;
import dev.roughcast.numerics.validation.KrigingProblem;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cross-validation of several variables: each is cokriged, and for comparison kriged alone.
 *
 * @param validate leaves out each of some groups in turn
 */
record JointValidation(
    JointGaussianData data,
    Arguments keys,
    Axes axes,
    BiFunction<KrigingProblem, int[], CrossValidation> validate) {
  static final Parameter<String> LEAVE_OUT =
      Parameter.choice(
              "leave-out",
              "for several variables: variable leaves out one variable at a time, so that the"
                  + " others stay known at the place; place leaves out all that was measured there."
                  + " Left out, variable",
              "variable",
              "place")
          .optional();
  static final Parameter<String> SHOW =
      Parameter.text(
              "show",
              "for several variables: the one that is plotted, and whose scores are also given"
                  + " outside the table; left out, the first")
          .optional();

  /** The keys that only several variables take. */
  static final List<Parameter<?>> KEYS = List.of(LEAVE_OUT, SHOW);

  private record Part(
      JointGaussianData.Variable variable,
      LeftOut leftOut,
      CrossValidation with,
      CrossValidation alone) {}

  Estimate estimate() {
    List<String> names = data.variables().stream().map(JointGaussianData.Variable::name).toList();
    Optional<String> asked =
        keys.find(SHOW).map(name -> names.get(Names.position(SHOW, name, names)));
    Places places = data.problem().places();
    LeftOut leftOut = LeftOut.read(keys, places, data.groups(), axes);
    boolean whole = keys.find(LEAVE_OUT).equals(Optional.of("place"));
    int[] groups =
        IntStream.range(0, places.size())
            .map(i -> leftOut.groups()[i] + (whole ? 0 : places.size() * places.variable(i)))
            .toArray();
    CrossValidation result = validate.apply(data.problem(), groups);
    Estimate estimate = new Estimate();
    List<Part> parts = parts(leftOut, result, estimate);
    Part shown =
        parts.stream()
            .filter(part -> asked.map(part.variable.name()::equals).orElse(true))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "without any one "
                            + leftOut.noun()
                            + ", the other data cannot determine the mean or the drift"
                            + asked.map(name -> " of " + name).orElse("")
                            + "; leave out less, or use fewer terms"));
    boolean all = keys.get(CrossValidationAnalysis.TABLE);
    estimate
        .with(
            all ? "predictions" : "worst", parts.stream().flatMap(part -> rows(part, all)).toList())
        .with("variables", parts.stream().map(this::scores).toList())
        .with("data", places.size())
        .with("predicted", result.predicted().length)
        .with("groups", leftOut.count())
        .with("leaveOut", whole ? "place" : "variable")
        .with("variable", shown.variable.name());
    shown.with.scores().figures().forEach(estimate::with);
    estimate.note(method(leftOut, whole) + (all ? "" : " The first table lists the worst misses."));
    CrossValidationAnalysis.describeEffort(result, estimate);
    shown
        .variable
        .alone()
        .scale()
        .ifPresent(
            scale ->
                estimate.note(
                    "The tables and the scores are those of the "
                        + scale.name()
                        + ". For measuredRmse and measuredRmseAlone, each prediction is the mean of"
                        + " the values that the model allows there, on the measured scale."));
    parts.forEach(part -> judge(part, estimate));
    shown.leftOut.advise(keys, shown.variable.alone().problem().places(), axes, estimate);
    Chart chart = ValidationChart.of(shown.variable.alone(), shown.with, axes);
    return estimate.chart(
        new Chart(
                chart.title() + ", for " + shown.variable.name(),
                chart.xLabel(),
                chart.yLabel(),
                chart.series(),
                chart.map())
            .withCentredMap());
  }

  private List<Part> parts(LeftOut leftOut, CrossValidation result, Estimate estimate) {
    List<int[]> positions = data.problem().places().byVariable(data.problem().size());
    List<Part> parts = new ArrayList<>();
    for (int n = 0; n < positions.size(); n++) {
      JointGaussianData.Variable variable = data.variables().get(n);
      variable
          .alone()
          .warnings()
          .forEach(clause -> estimate.warn("for " + variable.name() + ", " + clause));
      CrossValidation with = result.select(positions.get(n), variable.deviation());
      LeftOut own = leftOut.select(positions.get(n));
      if (with.predicted().length == 0) {
        estimate.warn(
            variable.name()
                + " has no scores, since its other data never determine its mean or its drift");
      } else {
        parts.add(
            new Part(
                variable, own, with, validate.apply(variable.alone().problem(), own.groups())));
      }
    }
    return parts;
  }

  private static String method(LeftOut leftOut, boolean whole) {
    String each =
        leftOut.singly() ? "place" : "of the " + NumberText.count(leftOut.count(), leftOut.noun());
    return whole
        ? "Each "
            + each
            + " was left out in turn with all its variables, as where nothing is measured."
        : "Each variable was left out at each "
            + each
            + " in turn, while the other variables stayed known there. To test predictions where"
            + " nothing is measured, add --leave-out place.";
  }

  private Stream<Map<String, Object>> rows(Part part, boolean all) {
    PredictionTable table = new PredictionTable(part.variable.alone(), part.with, axes);
    return (all ? table.all() : table.worst())
        .stream()
            .map(
                cells -> {
                  Map<String, Object> row =
                      new LinkedHashMap<>(Map.of("variable", part.variable.name()));
                  row.putAll(cells);
                  return row;
                });
  }

  private Map<String, Object> scores(Part part) {
    Map<String, Object> row = new LinkedHashMap<>(Map.of("variable", part.variable.name()));
    row.put("predicted", (long) part.with.predicted().length);
    row.put("rmse", part.with.scores().rmse());
    row.put("rmseAlone", part.alone.scores().rmse());
    row.putAll(part.with.scores().figures());
    GaussianData own = part.variable.alone();
    own.scale()
        .ifPresent(
            scale -> {
              row.put(
                  "measuredRmse",
                  requireNonNull(
                      new PredictionTable(own, part.with, axes).measuredScores(scale).get("rmse")));
              row.put(
                  "measuredRmseAlone",
                  requireNonNull(
                      new PredictionTable(own, part.alone, axes)
                          .measuredScores(scale)
                          .get("rmse")));
            });
    return row;
  }

  private void judge(Part part, Estimate estimate) {
    Estimate verdict = new Estimate();
    new ValidationVerdict(part.variable.alone(), part.with, part.leftOut.units()).addTo(verdict);
    String name = part.variable.name();
    String gain =
        data.variables().size() > 1
            ? " Without the other variables, the typical error is "
                + NumberText.number(part.alone.scores().rmse(), 3)
                + "."
            : "";
    estimate.note(name + ": " + verdict.notes().get(0) + gain);
    verdict.notes().stream().skip(1).forEach(sentence -> estimate.note(name + ": " + sentence));
    verdict.warnings().forEach(clause -> estimate.warn("for " + name + ", " + clause));
  }
}
