package dev.roughcast.points.cox;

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
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.points.envelope.AxisBox;
import dev.roughcast.points.envelope.GaussCubature;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.UnmarkedPlan;
import dev.roughcast.points.pixel.LinearLink;
import dev.roughcast.points.pixel.PixelChoice;
import dev.roughcast.points.poisson.PixelPoisson;
import dev.roughcast.points.window.Measure;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * A Poisson process whose intensity is a function of a random field: Algorithm 3.2 of Kroese and
 * Botev.
 */
public class CoxProcess extends MarkedProcess {
  private static final Parameter<Model> FIELD =
      Parameter.component(
          "field", "the random field that drives the intensity: any field model", KIND);
  private static final Parameter<Formula> LINK =
      Parameter.formula(
              "link",
              "the intensity as a formula of the field's value, such as \"100 * exp(value)\"; it"
                  + " must never be negative",
              "x",
              "y",
              "z",
              "value")
          .orElse("value");

  CoxProcess(Arguments arguments) {
    super(arguments);
  }

  @Override
  protected boolean servesOnSphere() {
    return true;
  }

  @Override
  protected UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {
    Formula link = arguments.get(LINK);
    return driven(window, intensityPixels(window, arguments.get(FIELD), link, tolerance), link);
  }

  /** Returns the key to blame for an intensity that is negative or not finite, and the remedy. */
  InputException badIntensity(String what) {
    return InputException.at(
        "model." + LINK.name(),
        what + "; it must be finite and at least 0, as exp(value) or max(0, value) is");
  }

  final UnmarkedPlan driven(Window window, PixelChoice choice, Formula link) {
    Grid raster = choice.field().pixels();
    Plan field = choice.field().plan();

    Optional<GaussCubature> count = expectedCount(window, field, link);
    Accuracy accuracy =
        Accuracy.of(false)
            .with(
                "pixels",
                IntStream.range(0, raster.dimension()).map(raster::points).boxed().toList())
            .note(
                "The intensity is held constant on each pixel; given that, the points are exact.");
    if (mayBeNegative(link, window, field)) {
      accuracy =
          accuracy.note("The link may be negative, and a sample in which it is stops the run.");
    }
    BiConsumer<double[], double[]> linking = onPixels(link, raster);
    return new UnmarkedPlan(
        pinned("pixels", choice.field().raster()),
        choice.addTo(count.isPresent() ? count.get().asCount(accuracy) : accuracy),
        count.map(GaussCubature::value).orElse(0.0),
        field.memory().plus(new Memory(0, 8 * raster.size())),
        List.of(),
        Optional.of(raster),
        sampling -> {
          Sampler values = field.sampler(sampling.nested("field"));
          RandomStream random = sampling.stream("points");
          double[] intensity = new double[(int) raster.size()];
          return (index, points) -> {
            double[] drawn = values.draw(index).field();
            linking.accept(drawn, intensity);
            check(raster, window, drawn, intensity);
            random.seek(index, 0, 0, 0);
            PixelPoisson.add(raster, intensity, window, random, points);
            return layer -> intensity;
          };
        },
        choice.advice());
  }

  private static boolean mayBeNegative(Formula link, Window window, Plan field) {
    double least = field.nonNegative() ? 0 : Double.NEGATIVE_INFINITY;
    double[] lows = {window.min(0), window.min(1), window.min(2), least};
    double[] highs = {window.max(0), window.max(1), window.max(2), Double.POSITIVE_INFINITY};
    return link.limits(lows, highs)[0] < 0;
  }

  /** Returns what takes a field's values on some pixels, and fills in the intensities. */
  BiConsumer<double[], double[]> onPixels(Formula link, Grid raster) {
    boolean placed = ConstantFormula.varies(link);
    return (field, intensity) -> {
      double[] variables = new double[4];
      for (int pixel = 0; pixel < field.length; pixel++) {
        if (placed) {
          raster.locate(pixel, variables);
        }
        variables[3] = field[pixel];
        intensity[pixel] = link.value(variables);
      }
    };
  }

  private void check(Grid raster, Window window, double[] field, double[] intensity) {
    double[] variables = new double[3];
    for (int pixel = 0; pixel < field.length; pixel++) {
      if (!(intensity[pixel] >= 0 && intensity[pixel] < Double.POSITIVE_INFINITY)) {
        raster.locate(pixel, variables);
        if (window.contains(variables[0], variables[1], variables[2])) {
          throw badIntensity(
              "gives the intensity "
                  + NumberText.number(intensity[pixel])
                  + " at "
                  + NumberText.place(raster, pixel)
                  + ", where the field is "
                  + NumberText.number(field[pixel]));
        }
        intensity[pixel] = 0;
      }
    }
  }

  /**
   * For a Gaussian field by quadrature over its value; otherwise from its mean, if the link is
   * linear.
   */
  Optional<GaussCubature> expectedCount(Window window, Plan field, Formula link) {
    if (ConstantFormula.varies(link)) {
      return Optional.empty();
    }
    Optional<GaussCubature> mean =
        field.gaussianMarginal().isPresent()
            ? Optional.of(overNormal(field.gaussianMarginal().get(), link))
            : field
                .mean()
                .filter(any -> LinearLink.holds(link, field.nonNegative()))
                .map(known -> new GaussCubature(link.value(0, 0, 0, known.simulated()), 0));
    return mean.map(known -> known.times(Measure.of(window).total()))
        .filter(count -> count.value() >= 0);
  }

  /** Takes 20 standard deviations either way, in steps that place a jump to a thousandth of one. */
  private static GaussCubature overNormal(GaussianMarginal law, Formula link) {
    double deviation = Math.sqrt(law.variance().simulated());
    return GaussCubature.of(
            z -> link.value(0, 0, 0, law.mean() + deviation * z[0]) * Math.exp(-z[0] * z[0] / 2),
            IntStream.range(-20 << 10, 20 << 10)
                .mapToObj(
                    i ->
                        new AxisBox(
                            new double[] {i / 1024.0, 0, 0},
                            new double[] {(i + 1) / 1024.0, 0, 0},
                            1)),
            3)
        .times(1 / Math.sqrt(2 * Math.PI));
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
      return """
      The intensity is the mean number of points per unit length, area or volume. Each sample
      has the intensity that the link gave as its layer intensity. Source: Kroese and Botev,
      section 3.4.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      return new CoxProcess(arguments);
    }
  }
}
