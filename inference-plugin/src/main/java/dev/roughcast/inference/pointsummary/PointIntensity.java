package dev.roughcast.inference.pointsummary;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.inference.density.Bandwidth;
import dev.roughcast.inference.density.KernelIntensity;
import dev.roughcast.inference.pattern.EdgeCorrection;
import dev.roughcast.inference.pattern.WeightedPoints;
import dev.roughcast.numerics.formula.FormulaParser;
import dev.roughcast.support.text.NumberText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Gives points their intensity, for an inhomogeneous summary. */
final class PointIntensity {
  static final Parameter<Spec> KEY =
      Parameter.spec(
              "intensity",
              "the intensity to allow for: a raster, a formula of x, y and covariates, a fitted"
                  + " scenario, or kernel for a leave-one-out kernel estimate; left out, it is"
                  + " constant",
              Model.KIND)
          .optional();

  private static final String KERNEL = "kernel";

  private PointIntensity() {}

  /** Returns whether the intensity is known beforehand, and not estimated from each pattern. */
  static boolean known(Arguments keys) {
    return keys.find(KEY).filter(spec -> !spec.type().equals(KERNEL)).isPresent();
  }

  /** Returns what weighs the points of any pattern in the window, if an intensity is given. */
  static Optional<UnaryOperator<WeightedPoints>> of(SummaryData data) {
    Optional<Spec> given = data.keys().find(KEY);
    if (given.isPresent() && !known(data.keys())) {
      return Optional.of(kernel(data));
    }
    data.refuse(
        "applies only with --intensity kernel; add that, or remove it",
        Bandwidth.VALUE,
        Bandwidth.RULE);
    return given.map(model -> formula(data, model));
  }

  private static UnaryOperator<WeightedPoints> kernel(SummaryData data) {
    EdgeCorrection edges = data.pattern().edges();
    double bandwidth =
        Bandwidth.of(data.keys(), "scott", data.points().from(), edges, data.estimate()).value();
    KernelIntensity kernel =
        new KernelIntensity(edges, bandwidth, KernelIntensity.Edge.UNIFORM, data.context());
    long isolated =
        Stream.concat(Stream.of(data.points().from()), data.points().to().stream())
            .mapToLong(points -> kernel.isolated(kernel.leavingOneOut(points)))
            .sum();
    if (isolated > 0) {
      throw InputException.at(
          Bandwidth.VALUE.name(),
          "is "
              + NumberText.number(bandwidth)
              + ", which leaves "
              + NumberText.count(isolated, "point")
              + " with no neighbour within five bandwidths, and so with an intensity of almost 0;"
              + " state a larger one");
    }
    data.estimate()
        .note(
            "The intensity at each point is a kernel estimate from the other points. It takes up"
                + " some of any clustering, and the more so the smaller the bandwidth.");
    return points -> points.withIntensity(kernel.leavingOneOut(points));
  }

  private static UnaryOperator<WeightedPoints> formula(SummaryData data, Spec model) {
    data.context().create(KEY.name(), Model.KIND, model);
    Map<String, Integer> variables = new LinkedHashMap<>(Map.of("x", 0, "y", 1));
    data.rasters().keySet().forEach(name -> variables.put(name, variables.size()));
    List<Covariate> rasters = List.copyOf(data.rasters().values());
    Formula formula =
        InputException.within(
            KEY.name(),
            () -> FormulaParser.parse(ModelIntensity.of(model, data.context()), variables));
    return points -> {
      double[] place = new double[3];
      double[] known = new double[variables.size()];
      double[] values = new double[points.size()];
      for (int i = 0; i < values.length; i++) {
        place[0] = points.x()[i];
        place[1] = points.y()[i];
        System.arraycopy(place, 0, known, 0, 2);
        for (int n = 0; n < rasters.size(); n++) {
          known[2 + n] = rasters.get(n).value(place);
        }
        values[i] = formula.value(known);
        if (!(values[i] > 0 && Double.isFinite(values[i]))) {
          throw InputException.at(
              KEY.name(),
              "is "
                  + NumberText.number(values[i])
                  + " at the point "
                  + NumberText.place(place, 2)
                  + "; give one that is finite and above 0 wherever a point may lie");
        }
      }
      return points.withIntensity(values);
    };
  }
}
