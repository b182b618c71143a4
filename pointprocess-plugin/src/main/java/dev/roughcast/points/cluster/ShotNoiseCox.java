package dev.roughcast.points.cluster;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.numerics.random.Variates;
import dev.roughcast.points.pattern.Draft;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pixel.PixelCounts;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Gamma;

/**
 * The shot-noise G Cox process (Brix, Adv. Appl. Probab. 31, 1999): parents of weight w have the
 * intensity beta w^(alpha-1) exp(-lambda w) / Gamma(1 + alpha). A typical child's parent has a
 * gamma weight of shape alpha + 1, so the points are exact even where the parents are infinitely
 * many.
 */
public final class ShotNoiseCox extends MarkedProcess {

  private static final Parameter<Double> ALPHA =
      Parameter.number(
              "alpha", "the weights' shape; at 0 and below the parents are infinitely many")
          .above(-1)
          .orElse(1);
  private static final Parameter<Double> BETA =
      Parameter.number("beta", "multiplies the parents' intensity").above(0);
  private static final Parameter<Double> LAMBDA =
      Parameter.number(
              "lambda", "the weights' rate; the points' intensity is beta / lambda^(alpha+1)")
          .above(0);

  private final KernelDisplacement steps;
  private final double shape;
  private final double rate;
  private final double intensity;

  private ShotNoiseCox(Arguments arguments) {
    super(arguments);
    steps =
        InputException.within(
            NeymanScottProcess.KERNEL.name(),
            () ->
                new KernelDisplacement(
                    arguments.get(NeymanScottProcess.KERNEL), arguments.context().dimension()));
    shape = arguments.get(ALPHA) + 1;
    rate = arguments.get(LAMBDA);
    intensity = arguments.get(BETA) * Math.pow(rate, -shape);
  }

  @Override
  protected Draft draft(Window window, Tolerance tolerance) {

    double count = intensity * window.volume();
    boolean lineage = arguments.get(Families.LINEAGE);
    List<LayerDetail> choices = LayerDetail.choices(window, steps, intensity, shape, rate);
    PixelCounts.Raster pixels =
        statedPixels(window).orElseGet(() -> LayerDetail.affordable(choices, window));
    Grid raster = pixels.grid(arguments.context());
    LayerDetail detail = LayerDetail.on(choices, raster);
    double[] reach = detail.reach();
    double least = detail.least();
    BoxWindow wide = BoxWindow.around(window, reach);
    Accuracy accuracy =
        ErrorFigure.bound(
                Math.min(1, detail.beyond() + Gamma.regularizedGammaP(shape, rate * least)))
            .addTo(
                NeymanScottProcess.accuracy(count, steps.lost(), steps.certain(), tolerance),
                "intensityLayerError")
            .with("intensityWeightCutoff", least)
            .note(
                "The points do not depend on the layer intensity. intensityLayerError is the share"
                    + " of that layer that is left out or smoothed: each kernel's far tail is cut"
                    + " off, and childless parents lighter than intensityWeightCutoff are"
                    + " replaced by their mean.");
    return new Draft(
        pinned("families", pixels),
        accuracy,
        count,
        new Memory(0, 8 * raster.size() + (long) (40 * count)),
        Families.marks(lineage, window.dimension()),
        Optional.of(raster),
        sampling -> {
          RandomStream random = sampling.stream("points");
          Families families = new Families(window, steps, lineage, random);
          DoubleSupplier weights = () -> Variates.gamma(random, shape) / rate;
          return (index, points) -> {
            DoubleStream.Builder parents = DoubleStream.builder();
            random.seek(index, 0, 0, 0);
            families.add(
                intensity,
                weights,
                points,
                (place, weight) -> parents.add(place[0]).add(place[1]).add(place[2]).add(weight));
            Lazy<double[]> layer = new Lazy<>();
            return name ->
                layer.get(
                    () -> {
                      random.seek(index, 1, 0, 0);
                      double[] place = new double[3];
                      // The childless parents are a Poisson process of their own, found by
                      // thinning.
                      for (double left =
                              Variates.poisson(random, intensity * wide.volume() / least)
                                  .getAsDouble();
                          left > 0;
                          left--) {
                        double weight = weights.getAsDouble();
                        wide.draw(random, place);
                        if (weight > least
                            && random.nextDouble() * weight < least
                            && families.childless(place, weight)) {
                          parents.add(place[0]).add(place[1]).add(place[2]).add(weight);
                        }
                      }
                      return paint(raster, reach, parents.build().toArray(), least);
                    });
          };
        });
  }

  private double[] paint(Grid raster, double[] reach, double[] parents, double least) {
    double[] values = new double[(int) raster.size()];
    // Light parents that have a child are painted too, and so come off the mean.
    double light = intensity * Gamma.regularizedGammaP(shape, rate * least);
    SpatialFunction density = steps.density();
    double painted = 0;
    int[] from = new int[3];
    int[] to = new int[3];
    for (int p = 0; p < parents.length; p += 4) {
      for (int axis = 0; axis < raster.dimension(); axis++) {
        double centre = (parents[p + axis] - raster.coordinate(axis, 0)) / raster.spacing(axis);
        from[axis] = (int) Math.max(0, Math.ceil(centre - reach[axis] / raster.spacing(axis)));
        to[axis] =
            (int)
                Math.min(
                    raster.points(axis) - 1,
                    Math.floor(centre + reach[axis] / raster.spacing(axis)));
      }
      for (int k = from[2]; k <= to[2]; k++) {
        for (int j = from[1]; j <= to[1]; j++) {
          double y = raster.coordinate(1, j) - parents[p + 1];
          double z = raster.coordinate(2, k) - parents[p + 2];
          double x = raster.coordinate(0, 0) - parents[p];
          for (int i = from[0]; i <= to[0]; i++) {
            double value =
                parents[p + 3] * Math.max(0, density.at(x + i * raster.spacing(0), y, z));
            values[(k * raster.points(1) + j) * raster.points(0) + i] += value;
            painted += parents[p + 3] <= least ? value : 0;
          }
        }
      }
    }
    double level = Math.max(0, light - painted / values.length);
    Arrays.setAll(values, i -> values[i] + level);
    return values;
  }

  /** Provides {@code shot-noise-cox}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "shot-noise-cox",
          "a Cox process whose intensity is a sum of kernels with weights of the G family",
          MarkedProcess.parameters(
              ALPHA, BETA, LAMBDA, NeymanScottProcess.KERNEL, Families.LINEAGE));
    }

    @Override
    public String details() {
      return "For alpha above 0 there are beta / (alpha lambda^alpha) parents per unit volume, with"
          + " gamma\n"
          + "weights; alpha 0 is the Poisson-gamma process. Source: Kroese and Botev,"
          + " section 3.4.";
    }

    @Override
    public Model create(Arguments arguments) {
      return new ShotNoiseCox(arguments);
    }
  }
}
