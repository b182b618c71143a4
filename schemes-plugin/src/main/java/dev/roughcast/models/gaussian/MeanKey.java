package dev.roughcast.models.gaussian;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.schemes.gaussian.cells.CellPoints;
import dev.roughcast.schemes.gaussian.conditioning.Conditioning;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.StepwiseSample;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/** The {@code mean} key: a number, or a formula for a trend. */
public record MeanKey(Optional<Formula> formula) {
  static final Parameter<Formula> PARAMETER =
      Parameter.formula(
              "mean", "a number, or a formula for the trend; left out, 0", "x", "y", "z", "t")
          .optional();

  static MeanKey read(Arguments arguments) {
    return new MeanKey(arguments.find(PARAMETER));
  }

  /** Returns the mean at each of a domain's places. */
  public double[] on(Domain domain) {
    return fill(domain, OptionalDouble.empty(), new double[(int) domain.size()]);
  }

  /** Fills an array with the mean. A time is the variable after the domain's coordinates. */
  public double[] fill(Domain domain, OptionalDouble time, double[] values) {
    double[] place = new double[4];
    for (int i = 0; formula.isPresent() && i < values.length; i++) {
      domain.locate(i, place);
      place[domain.dimension()] = time.orElse(0);
      values[i] = formula.get().value(place);
      if (!Double.isFinite(values[i])) {
        throw InputException.at(
            PARAMETER.name(),
            "gives "
                + NumberText.number(values[i])
                + " at "
                + NumberText.place(domain, i)
                + (time.isPresent() ? " and t = " + NumberText.number(time.getAsDouble()) : "")
                + "; it must be finite");
      }
    }
    return values;
  }

  /** Adds the mean to a plan's field. */
  public Plan addTo(Plan plan, Domain domain) {
    return addTo(plan, domain, false);
  }

  /** The same, for a field that may hold the means over its grid's cells. */
  Plan addTo(Plan plan, Domain domain, boolean cellMeans) {
    if (formula.isEmpty()) {
      return plan;
    }
    double[] mean =
        cellMeans && ConstantFormula.varies(formula.get())
            ? new CellPoints(domain.grid().orElseThrow(), CellPoints.USUAL_ORDER)
                .means(places -> new double[][] {on(places)})[0]
            : on(domain);
    boolean constant = Arrays.stream(mean).allMatch(value -> value == mean[0]);
    return new BasicPlan(
            plan.scheme(),
            withMeanRestored(
                plan.accuracy(), constant ? OptionalDouble.of(mean[0]) : OptionalDouble.empty()),
            plan.memory().plus(new Memory(8L * mean.length, 8L * mean.length)),
            sampling -> {
              Sampler centred = plan.sampler(sampling);
              double[] values = new double[mean.length];
              return index -> {
                Sample drawn = centred.draw(index);
                add(mean, drawn.field(), values);
                return layer ->
                    switch (layer) {
                      case Layers.FIELD -> values;
                      case Conditioning.MEAN ->
                          add(mean, drawn.layer(layer), new double[mean.length]);
                      default -> drawn.layer(layer);
                    };
              };
            })
        .withLayers(plan.layers())
        .withMarginal(
            plan.gaussianMarginal()
                .filter(law -> constant)
                .map(law -> new GaussianMarginal(mean[0], law.variance())));
  }

  /** The same, a step at a time, for a plan on a time axis whose one layer is the field. */
  Plan addThroughTime(Plan plan, Domain space, TimeAxis time, Context context) {
    if (formula.isEmpty()) {
      return plan;
    }
    int places = (int) space.size();
    double[] first = fill(space, OptionalDouble.of(time.min()), new double[places]);
    boolean steady = !formula.get().uses(space.dimension());
    boolean constant = steady && Arrays.stream(first).allMatch(value -> value == first[0]);
    return new BasicPlan(
            plan.scheme(),
            plan.accuracy(),
            plan.memory().plus(new Memory(8L * places, 8L * places)),
            sampling -> {
              Sampler centred = plan.sampler(sampling);
              double[] values = new double[places];
              IntFunction<double[]> mean =
                  step ->
                      steady
                          ? first
                          : InputException.within(
                              "model", () -> fill(space, OptionalDouble.of(time.at(step)), values));
              return index -> {
                Sample drawn = centred.draw(index);
                return new StepwiseSample(
                    step -> {
                      add(mean.apply(step), drawn.step(step, places).field(), values);
                      return layer -> values;
                    },
                    time.points(),
                    places,
                    context);
              };
            })
        .withMarginal(
            plan.gaussianMarginal()
                .filter(law -> constant)
                .map(law -> new GaussianMarginal(first[0], law.variance())));
  }

  /**
   * Kriging estimates what the data have beyond the stated mean, and a reader of the report expects
   * the whole of it.
   */
  private static Accuracy withMeanRestored(Accuracy accuracy, OptionalDouble stated) {
    String key = "estimatedMean";
    if (accuracy.figures().get(key) instanceof Double beyond) {
      return stated.isPresent()
          ? accuracy.with(key, stated.getAsDouble() + beyond)
          : accuracy.note("estimatedMean is a constant that is added to the stated mean.");
    }
    return accuracy.figures().containsKey("driftCoefficients")
        ? accuracy.note("The drift is added to the stated mean.")
        : accuracy;
  }

  private static double[] add(double[] mean, double[] centred, double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = mean[i] + centred[i];
    }
    return values;
  }
}
