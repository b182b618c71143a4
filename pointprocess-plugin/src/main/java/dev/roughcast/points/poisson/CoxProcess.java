package dev.roughcast.points.poisson;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.numerics.text.Words;
import dev.roughcast.points.pattern.Draft;
import dev.roughcast.points.pattern.MarkedProcess;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A Poisson process whose intensity is a function of a random field: Algorithm 3.2 of Kroese and
 * Botev.
 */
public class CoxProcess extends MarkedProcess {
  private static final Parameter<Model> FIELD =
      Parameter.component("field", "any field model", KIND);
  private static final Parameter<Formula> LINK =
      Parameter.formula(
              "link",
              "the intensity, such as \"100 * exp(value)\"; never negative",
              "x",
              "y",
              "z",
              "value")
          .orElse("value");

  CoxProcess(Arguments arguments) {
    super(arguments);
  }

  @Override
  protected Draft draft(Window window) {
    Grid raster = pixels(window, 1);
    return driven(window, raster, arguments.get(FIELD).plan(raster), arguments.get(LINK));
  }

  final Draft driven(Window window, Grid raster, Plan field, Formula link) {
    double[] limits =
        link.limits(
            new double[] {
              window.min(0),
              window.min(1),
              window.min(2),
              field.nonNegative() ? 0 : Double.NEGATIVE_INFINITY
            },
            new double[] {window.max(0), window.max(1), window.max(2), Double.POSITIVE_INFINITY});
    OptionalDouble count = expectedCount(window, field, link);
    Accuracy accuracy =
        Accuracy.of(false)
            .with(
                "pixels",
                IntStream.range(0, raster.dimension()).map(raster::points).boxed().toList())
            .note(
                "The intensity is held constant on each pixel; given that, the points are exact.");
    if (limits[0] < 0) {
      accuracy =
          accuracy.note("The link may be negative, and a sample in which it is stops the run.");
    }
    return new Draft(
        "pixels",
        count.isPresent() ? accuracy.with(EXPECTED_COUNT, count.getAsDouble()) : accuracy,
        count.orElse(0),
        field.memory().plus(new Memory(0, 8 * raster.size())),
        List.of(),
        Optional.of(raster),
        sampling -> {
          Sampler values = field.sampler(sampling.nested("field"));
          RandomStream random = sampling.stream("points");
          double[] intensity = new double[(int) raster.size()];
          return (index, points) -> {
            link(link, raster, window, values.draw(index).field(), intensity);
            random.seek(index, 0, 0, 0);
            PixelPoints.add(raster, intensity, window, random, points);
            return layer -> intensity;
          };
        });
  }

  private static boolean placed(Formula link) {
    return IntStream.range(0, 3).anyMatch(link::uses);
  }

  private static void link(
      Formula link, Grid raster, Window window, double[] field, double[] intensity) {
    boolean placed = placed(link);
    double[] variables = new double[4];
    for (int pixel = 0; pixel < field.length; pixel++) {
      if (placed) {
        raster.locate(pixel, variables);
      }
      variables[3] = field[pixel];
      intensity[pixel] = link.value(variables);
      if (!(intensity[pixel] >= 0 && intensity[pixel] < Double.POSITIVE_INFINITY)) {
        raster.locate(pixel, variables);
        if (window.contains(variables[0], variables[1], variables[2])) {
          throw InputException.at(
              "model.link",
              "gives the intensity "
                  + Words.number(intensity[pixel])
                  + " at "
                  + Words.place(raster, pixel)
                  + ", where the field is "
                  + Words.number(field[pixel])
                  + "; it must be finite and at least 0, as exp(value) or max(0, value) is");
        }
        intensity[pixel] = 0;
      }
    }
  }

  /**
   * For a Gaussian field by quadrature over its value; otherwise from its mean, if the link is
   * linear.
   */
  private static OptionalDouble expectedCount(Window window, Plan field, Formula link) {
    if (placed(link)) {
      return OptionalDouble.empty();
    }
    DoubleUnaryOperator of = value -> link.value(0, 0, 0, value);
    if (field.gaussianMarginal().isPresent()) {
      GaussianMarginal law = field.gaussianMarginal().get();
      double deviation = Math.sqrt(law.variance().simulated());
      double step = 1.0 / 4096;
      double mean =
          IntStream.range(-20 << 12, 20 << 12)
                  .mapToDouble(i -> (i + 0.5) * step)
                  .map(z -> of.applyAsDouble(law.mean() + deviation * z) * Math.exp(-z * z / 2))
                  .sum()
              * step
              / Math.sqrt(2 * Math.PI);
      return DoubleStream.of(mean * window.volume()).filter(count -> count >= 0).findAny();
    }
    double start = of.applyAsDouble(0);
    double slope = of.applyAsDouble(1) - start;
    boolean linear =
        IntStream.rangeClosed(field.nonNegative() ? 0 : -400, 400)
            .mapToDouble(i -> Math.signum(i) * Math.pow(10, Math.abs(i) / 10.0 - 20))
            .allMatch(
                value ->
                    Math.abs(of.applyAsDouble(value) - start - slope * value)
                        <= 1e-9 * Math.abs(start + slope * value));
    return field.mean().stream()
        .filter(mean -> linear)
        .mapToDouble(mean -> of.applyAsDouble(mean.simulated()) * window.volume())
        .filter(count -> count >= 0)
        .findAny();
  }

  /** Provides {@code cox}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "cox",
          "Poisson points whose intensity is a function of any random field",
          MarkedProcess.parameters(FIELD, LINK));
    }

    @Override
    public String details() {
      return "The layer intensity is what the link gives. Source: Kroese and Botev, section 3.4.";
    }

    @Override
    public Model create(Arguments arguments) {
      return new CoxProcess(arguments);
    }
  }
}
