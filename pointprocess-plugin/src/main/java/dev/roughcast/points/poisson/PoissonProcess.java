package dev.roughcast.points.poisson;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.numerics.random.Variates;
import dev.roughcast.points.envelope.AxisBox;
import dev.roughcast.points.envelope.GaussCubature;
import dev.roughcast.points.intensity.FormulaIntensity;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.pattern.PointBuffer;
import dev.roughcast.points.pattern.UnmarkedPlan;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.points.window.Measure;
import dev.roughcast.points.window.SphereWindow;
import dev.roughcast.support.plan.Lazy;
import dev.roughcast.support.table.RasterKeys;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Independent points: section 3.1 of Kroese and Botev, by thinning under proved limits. */
public final class PoissonProcess extends MarkedProcess {
  private static final Parameter<Formula> INTENSITY =
      Parameter.formula(
              "intensity",
              "the mean number of points per unit volume: a number or a formula",
              "x",
              "y",
              "z")
          .optional();
  private static final Parameter<Arguments> RASTER =
      Parameter.group(
              "raster",
              "in place of intensity, a raster file of the intensity that covers the window",
              RasterKeys.parameters())
          .optional();
  private static final Parameter<Double> BOUND =
      Parameter.number(
              "bound",
              "a number that the formula never exceeds, needed only if Roughcast cannot find one"
                  + " itself")
          .above(0)
          .optional();

  private PoissonProcess(Arguments arguments) {
    super(arguments);
    if (arguments.find(INTENSITY).isPresent() == arguments.find(RASTER).isPresent()) {
      throw new InputException("give either intensity or raster");
    }
  }

  @Override
  protected boolean servesOnSphere() {
    return true;
  }

  @Override
  protected UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {
    if (arguments.find(RASTER).isPresent() && window instanceof SphereWindow spherical) {
      return InputException.within(
          RASTER.name(),
          () ->
              fromRasterInDegrees(
                  new RasterInDegrees(RasterKeys.read(arguments.get(RASTER)), spherical),
                  spherical,
                  tolerance));
    }
    if (arguments.find(RASTER).isPresent()) {
      return InputException.within(
          RASTER.name(),
          () -> fromRaster(Pixels.of(RasterKeys.read(arguments.get(RASTER))), window));
    }
    Formula formula = arguments.get(INTENSITY);
    FormulaIntensity varying =
        new FormulaIntensity(
            INTENSITY.name(),
            formula,
            window,
            arguments.find(BOUND).orElse(Double.POSITIVE_INFINITY));
    if (ConstantFormula.varies(formula)) {
      return thinned(varying, formula, window, tolerance);
    }
    BoxWindow box = BoxWindow.around(window);
    double intensity = varying.checked(AxisBox.around(window).min());
    double count = intensity * Measure.of(window).total();
    return new UnmarkedPlan(
        "uniform",
        Accuracy.of(true).with(EXPECTED_COUNT, count),
        count,
        sampling -> {
          RandomStream random = sampling.stream("points");
          return (index, points) -> {
            random.seek(index, 0, 0, 0);
            uniform(box, window, intensity, random, points);
            return PatternSampler.NOTHING;
          };
        });
  }

  private static void uniform(
      BoxWindow box, Window window, double intensity, RandomStream random, PointBuffer points) {
    double[] place = new double[3];
    Measure measure = Measure.of(window);
    double volume = box.volume() * measure.meanDensity(box.min(1), box.max(1));
    double drawn = Variates.poisson(random, intensity * volume).getAsDouble();
    if (BoxWindow.isBox(window)) {
      points.addUniform(box, (int) drawn, random);
      return;
    }
    for (long left = (long) drawn; left > 0; left--) {
      box.draw(random, place);
      place[1] = measure.uniform(place[1], box.min(1), box.max(1));
      if (window.contains(place[0], place[1], place[2])) {
        points.add(place);
      }
    }
  }

  private UnmarkedPlan thinned(
      FormulaIntensity varying, Formula formula, Window window, Tolerance tolerance) {
    FormulaIntensity.Cover cover = varying.cover();
    Grid raster = layerPixels(window);
    Lazy<double[]> layer = new Lazy<>();
    Sample rest = name -> layer.get(() -> tabulate(raster, window, formula::value));
    return new UnmarkedPlan(
        Spec.of("thinning"),
        cover.accuracy(tolerance),
        cover.count().value(),
        new Memory(8 * raster.size(), 0),
        List.of(),
        Optional.of(raster),
        sampling -> {
          RandomStream random = sampling.stream("points");
          return (index, points) -> {
            random.seek(index, 0, 0, 0);
            return InputException.within(
                "model",
                () -> {
                  varying.thin(cover, random, sampling, points::add);
                  return rest;
                });
          };
        });
  }

  private static double[] tabulate(
      Grid raster, Window window, ToDoubleFunction<double[]> intensity) {
    double[] place = new double[3];
    return IntStream.range(0, (int) raster.size())
        .mapToDouble(
            pixel -> {
              raster.locate(pixel, place);
              return window.contains(place[0], place[1], place[2])
                  ? intensity.applyAsDouble(place)
                  : 0;
            })
        .toArray();
  }

  /** A window may meet such a raster at both its ends, so it is thinned as a formula is. */
  private UnmarkedPlan fromRasterInDegrees(
      RasterInDegrees raster, SphereWindow window, Tolerance tolerance) {
    UnmarkedPlan plan =
        thinned(
            new FormulaIntensity(INTENSITY.name(), raster, window, Double.POSITIVE_INFINITY),
            raster,
            window,
            tolerance);
    return BoxWindow.isBox(window.shape())
        ? plan.reporting(Accuracy.of(true).with(EXPECTED_COUNT, raster.countInBox()))
        : plan;
  }

  private UnmarkedPlan fromRaster(Pixels pixels, Window window) {
    if (!pixels.covers(IntStream.range(0, 3).mapToDouble(window::min).toArray())
        || !pixels.covers(IntStream.range(0, 3).mapToDouble(window::max).toArray())) {
      throw new InputException(
          "its "
              + pixels.extent()
              + " do not cover the window; place it with min and spacing, or shrink the window");
    }
    Grid own = pixels.grid();
    double[] intensity = pixels.values().clone();
    double count = 0;
    for (int pixel = 0; pixel < intensity.length; pixel++) {
      double shared = overlap(own, pixel, window).volume();
      intensity[pixel] *= shared > 0 ? 1 : 0;
      count += intensity[pixel] * shared;
    }
    Grid raster = layerPixels(window);
    double[] layer = tabulate(raster, window, pixels::at);
    return new UnmarkedPlan(
        Spec.of("pixels"),
        BoxWindow.isBox(window)
            ? Accuracy.of(true).with(EXPECTED_COUNT, count)
            : countWithin(new Pixels(own, intensity), window).asCount(Accuracy.of(true)),
        count,
        new Memory(8 * (raster.size() + own.size()), 0),
        List.of(),
        Optional.of(raster),
        sampling -> {
          RandomStream random = sampling.stream("points");
          return (index, points) -> {
            random.seek(index, 0, 0, 0);
            PixelPoisson.add(own, intensity, window, random, points);
            return name -> layer;
          };
        });
  }

  /** Returns the part of a pixel that lies in the box around a window; it may have no volume. */
  private static AxisBox overlap(Grid pixels, int pixel, Window window) {
    double[] low = new double[3];
    double[] high = new double[3];
    pixels.locate(pixel, low);
    for (int axis = 0; axis < pixels.dimension(); axis++) {
      high[axis] = Math.min(window.max(axis), low[axis] + pixels.spacing(axis) / 2);
      low[axis] =
          Math.min(high[axis], Math.max(window.min(axis), low[axis] - pixels.spacing(axis) / 2));
    }
    return new AxisBox(low, high, pixels.dimension());
  }

  /** Spreads some 200,000 nodes over the pixels, to find how much of each is in the window. */
  private static GaussCubature countWithin(Pixels pixels, Window window) {
    int[] used =
        IntStream.range(0, pixels.values().length).filter(i -> pixels.values()[i] > 0).toArray();
    double order = Math.pow(2e5 / used.length, 1.0 / window.dimension());
    return GaussCubature.of(
        place -> window.contains(place[0], place[1], place[2]) ? pixels.at(place) : 0,
        Arrays.stream(used).mapToObj(pixel -> overlap(pixels.grid(), pixel, window)),
        (int) Math.max(2, Math.min(100, order)));
  }

  /** Provides {@code poisson}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "poisson",
          "independent points, with a constant, formula or raster intensity",
          MarkedProcess.parameters(INTENSITY, RASTER, BOUND));
    }

    @Override
    public String details() {
      return """
      This is spatstat's rpoispp. For a formula, Roughcast proves upper limits on it by
      interval arithmetic, so it misses no peak, however narrow. Source: Kroese and Botev,
      section 3.1.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      return new PoissonProcess(arguments);
    }
  }
}
