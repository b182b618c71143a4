package dev.roughcast.points.cox;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.numerics.random.Variates;
import dev.roughcast.points.cluster.NeymanScottSampler;
import dev.roughcast.points.displacement.KernelDisplacement;
import dev.roughcast.points.intensity.Rate;
import dev.roughcast.points.intensity.RateKeys;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.pattern.UnmarkedPlan;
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

  private static final RateKeys BETA =
      RateKeys.of("beta", "beta", "a factor on the number of parents");

  private final KernelDisplacement steps;
  private final double shape;
  private final double rate;
  private final double intensity;

  private ShotNoiseCox(Arguments arguments, ShotNoiseWeights weights, double beta) {
    super(arguments);
    steps = KernelDisplacement.of(arguments);
    shape = weights.shape(new double[3]);
    rate = weights.rate(new double[3]);
    intensity = beta * Math.pow(rate, -shape);
  }

  @Override
  protected UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {

    double count = intensity * window.volume();
    boolean lineage = arguments.get(NeymanScottSampler.LINEAGE);
    List<ShotNoiseLayerDetail> choices =
        ShotNoiseLayerDetail.choices(window, steps, intensity, shape, rate);
    PixelCounts.Resolution pixels =
        statedPixels(window).orElseGet(() -> ShotNoiseLayerDetail.affordable(choices, window));
    Grid raster = pixels.grid(arguments.context());
    ShotNoiseLayerDetail detail = ShotNoiseLayerDetail.on(choices, raster);

    double least = detail.least();

    Accuracy accuracy =
        ErrorFigure.bound(
                Math.min(1, detail.beyond() + Gamma.regularizedGammaP(shape, rate * least)))
            .addTo(steps.error().report(count, tolerance), "intensityLayerError")
            .with("intensityWeightCutoff", least)
            .note(
                "The points do not depend on the layer intensity. intensityLayerError is the share"
                    + " of that layer that is left out or smoothed: each kernel's far tail is cut"
                    + " off, and childless parents lighter than intensityWeightCutoff are"
                    + " replaced by their mean.");
    return new UnmarkedPlan(
        pinned("families", pixels),
        accuracy,
        count,
        new Memory(0, 8 * raster.size() + (long) (40 * count)),
        NeymanScottSampler.marks(lineage, window.dimension()),
        Optional.of(raster),
        sampling -> patternSampler(window, raster, detail, sampling.stream("points")));
  }

  private PatternSampler patternSampler(
      Window window, Grid raster, ShotNoiseLayerDetail detail, RandomStream random) {
    NeymanScottSampler families =
        new NeymanScottSampler(
            window,
            steps,
            place -> window.contains(place[0], place[1], place[2]),
            arguments.get(NeymanScottSampler.LINEAGE),
            random);
    DoubleSupplier weights = () -> Variates.gamma(random, shape) / rate;
    BoxWindow wide = BoxWindow.around(window, detail.reach());
    double least = detail.least();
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
                // The childless parents are a Poisson process of their own, found by thinning.
                double trials =
                    Variates.poisson(random, intensity * wide.volume() / least).getAsDouble();
                for (double left = trials; left > 0; left--) {
                  double weight = weights.getAsDouble();
                  wide.draw(random, place);
                  if (weight > least
                      && random.nextDouble() * weight < least
                      && families.childless(place, weight)) {
                    parents.add(place[0]).add(place[1]).add(place[2]).add(weight);
                  }
                }
                return paint(raster, detail.reach(), parents.build().toArray(), least);
              });
    };
  }

  /** Sums the kernels of parents, each of which is three coordinates and a weight. */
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
          "clusters of very unequal size: a Cox process whose intensity is a sum of weighted"
              + " kernels",
          MarkedProcess.parameters(
              BETA.and(
                  ShotNoiseWeights.ALPHA,
                  ShotNoiseWeights.LAMBDA,
                  KernelDisplacement.KERNEL,
                  NeymanScottSampler.LINEAGE)));
    }

    @Override
    public String details() {
      return """
      This is the shot-noise G Cox process. Each unseen parent has a random weight, which is
      its mean number of points. For alpha above 0 there are beta / (alpha lambda^alpha)
      parents per unit volume, and their weights have a gamma distribution. Alpha 0 gives the
      Poisson-gamma process. Source: Kroese and Botev, section 3.4.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      ShotNoiseWeights weights = ShotNoiseWeights.of(arguments);
      Rate beta = BETA.get(arguments);
      if (beta.isConstant() && beta.constant() == 0) {
        throw InputException.at(beta.key(), "must be above 0; got 0");
      }
      return beta.isConstant()
              && !ConstantFormula.varies(weights)
              && arguments.get(KernelDisplacement.KERNEL).local().isEmpty()
          ? new ShotNoiseCox(arguments, weights, beta.constant())
          : new VaryingShotNoiseCox(arguments, weights, beta);
    }
  }
}
