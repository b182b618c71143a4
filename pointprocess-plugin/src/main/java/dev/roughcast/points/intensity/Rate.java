package dev.roughcast.points.intensity;

import dev.roughcast.api.Formula;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.points.envelope.AxisBox;
import dev.roughcast.points.envelope.RangeCheck;
import dev.roughcast.points.pixel.PilotSampling;
import dev.roughcast.points.pixel.PixelChoice;
import dev.roughcast.points.pixel.PixelField;
import dev.roughcast.points.window.Measure;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * An intensity or a chance, as a scenario states it.
 *
 * @param key the key to name in a refusal
 * @param formula of x, y and z, and with a field, of its value too
 * @param raster that within the formula, if any
 * @param most the greatest value allowed
 */
public record Rate(
    String key, Formula formula, Optional<RasterLink> raster, Optional<Model> field, double most) {
  /** The position of value among a formula's variables. */
  static final int VALUE = 3;

  /** Enough places to meet a formula that is no number in a margin of a hundredth of the region. */
  private static final int PROBES = 1024;

  /** Plans a field on the pixels that suit its link in a region. */
  @FunctionalInterface
  public interface FieldPlanner {
    /** Returns the planned field. */
    PixelChoice plan(Window region, Model field, Formula link);
  }

  /** Returns whether the rate is one number. */
  public boolean isConstant() {
    return field.isEmpty() && !ConstantFormula.varies(formula);
  }

  /** Returns that number. */
  public double constant() {
    return formula.value(new double[VALUE + 1]);
  }

  boolean allows(double value) {
    return value >= 0 && value <= most && Double.isFinite(value);
  }

  /** Returns the rate times a formula of the place that is never negative. */
  public Rate times(Formula factor) {
    return new Rate(key, new Product(formula, factor), raster, field, Double.POSITIVE_INFINITY);
  }

  /** Returns the same rate for keys that lie under a path. */
  public Rate under(String path) {
    return new Rate(
        path + "." + key,
        formula,
        raster.map(own -> new RasterLink(path + "." + own.key(), own.link(), own.raster())),
        field,
        most);
  }

  /** Refuses a raster that misses a part of the window. */
  private void requireOver(Window window) {
    raster.ifPresent(own -> own.requireOver(window));
  }

  /** Plans the rate in a region, which is the window or a box around it. */
  public RatePlan plan(Window window, Window region, FieldPlanner planner) {
    requireOver(window);
    if (field.isPresent()) {
      return onPixels(region, planner.plan(region, field.get(), formula));
    }
    if (isConstant()) {
      Surface flat = new FlatSurface(constant(), region);
      return new RatePlan(flat.ceiling(), 0, Optional.empty(), sampling -> index -> flat);
    }
    if (!region.equals(window)) {
      requireBeyond(window, region);
    }
    FormulaIntensity.Cover cover =
        new FormulaIntensity(key, formula, region, Double.POSITIVE_INFINITY).cover();
    Surface surface = new FormulaSurface(formula, region, cover.pieces());
    return new RatePlan(
        cover.count().value(), cover.share(), Optional.empty(), sampling -> index -> surface);
  }

  /**
   * Plans a chance that is put to points of some intensity, on which the pixels of its field
   * depend.
   */
  public RatePlan planChance(Window window, DoubleSupplier intensity, FieldPlanner planner) {
    requireOver(window);
    if (field.isPresent()) {
      return onPixels(
          window,
          planner.plan(
              window,
              field.get(),
              new Product(formula, new ConstantFormula(intensity.getAsDouble()))));
    }
    Chance chance = new Chance(this, window);
    PilotSampling.trial(chance::checked);
    return new RatePlan(chance.ceiling(), 0, Optional.empty(), sampling -> index -> chance);
  }

  private RatePlan onPixels(Window region, PixelChoice choice) {
    PixelField planned = choice.field();
    return new RatePlan(
        planned.mean() * Measure.of(region).total(),
        0,
        Optional.of(choice),
        sampling ->
            new FieldSurface(
                    this, region, planned.pixels(), planned.plan().sampler(sampling.nested(key)))
                ::renew);
  }

  /**
   * A formula that suits the window often fails just outside it, and the user must hear why that
   * matters.
   */
  private void requireBeyond(Window window, Window region) {
    AxisBox box = AxisBox.around(region);
    Stream.concat(
            RangeCheck.outside(formula, region, most).stream(),
            LongStream.range(0, PROBES).mapToObj(box::probe))
        .filter(
            place ->
                !allows(formula.value(place)) && !window.contains(place[0], place[1], place[2]))
        .findFirst()
        .ifPresent(
            place -> {
              throw InputException.at(
                  key,
                  "is "
                      + NumberText.number(formula.value(place))
                      + " at "
                      + NumberText.place(place, window.dimension())
                      + "; neighbours or parents lie outside the window too, so it must be finite"
                      + " and at least 0 all over "
                      + region
                      + ", as max(0, ...) around it, or under any root, ensures");
            });
  }

  private record Product(Formula first, Formula second) implements Formula {
    @Override
    public double value(double... variables) {
      return first.value(variables) * second.value(variables);
    }

    @Override
    public boolean uses(int variable) {
      return first.uses(variable) || (variable < VALUE && second.uses(variable));
    }

    @Override
    public double[] limits(double[] lows, double[] highs) {
      double[] own = first.limits(lows, highs);
      double[] factor = second.limits(lows, highs);
      return new double[] {
        own[0] * factor[own[0] < 0 ? 1 : 0], own[1] * factor[own[1] < 0 ? 0 : 1]
      };
    }
  }
}
