package dev.roughcast.points.pixel;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.kernel.SphereMoments;
import dev.roughcast.points.envelope.AxisBox;
import dev.roughcast.points.window.SphereWindow;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Plans a field on one raster after another, and measures what each would cost the pattern. Not
 * thread-safe.
 */
final class PixelTrials {
  /** With no formula for its effect, the field's error is given this share of the tolerance. */
  private static final double BLIND_SHARE = 0.25;

  /** The field's aim is lowered by this factor at a time; a smaller one would overshoot further. */
  private static final double AIM_STEP = 0.7;

  private final Window window;
  private final Model field;
  private final FieldUse use;
  private final Tolerance tolerance;
  private final Context context;
  private final PixelBudget budget;
  private final Optional<FieldMoments> moments;
  private final Optional<LinkMoments> computed;
  private final Map<PixelCounts.Resolution, Double> pixelErrors = new HashMap<>();

  /** The moments in hand: computed, or those of the last pilot. */
  private Optional<LinkMoments> linked;

  /** The engine records the plan that a model made last, so the chosen one must be that. */
  private Optional<PixelField> lastPlanned = Optional.empty();

  PixelTrials(Window window, Model field, FieldUse use, Tolerance tolerance, Context context) {
    this.window = window;
    this.field = field;
    this.use = use;
    this.tolerance = tolerance;
    this.context = context;
    moments =
        window instanceof SphereWindow spherical ? inDegrees(field, spherical) : field.moments();
    computed =
        moments
            .filter(known -> GaussianLinkMoments.serves(known, use.link))
            .map(known -> new GaussianLinkMoments(known, use.link, window));
    linked = computed;
    budget = new PixelBudget(window, moments, tolerance);
  }

  /**
   * Returns the moments with lags in degrees at the window's widest latitude. Pixels are largest
   * there, so they hold the most points and lose the most of the field.
   */
  private static Optional<FieldMoments> inDegrees(Model field, SphereWindow window) {
    return field
        .capability(SphereMoments.class)
        .map(SphereMoments::ofDistance)
        .map(
            known ->
                new FieldMoments(
                    known.mean(),
                    lag ->
                        known.covariance().value(new double[] {window.distance(lag[0], lag[1]), 0}),
                    known.gaussian()));
  }

  PixelBudget budget() {
    return budget;
  }

  /** Returns the field's own moments, if it states them. */
  Optional<FieldMoments> fieldMoments() {
    return moments;
  }

  /** Returns whether the pixels' error has a formula; if not, it is measured on pilot draws. */
  boolean hasFormula() {
    return computed.isPresent();
  }

  /** Returns the moments in hand. Without a formula, a trial must have been made. */
  LinkMoments linkMoments() {
    return linked.orElseThrow();
  }

  PixelField trial(PixelCounts.Resolution raster) {
    if (lastPlanned.filter(last -> last.raster().equals(raster)).isEmpty()) {
      lastPlanned = Optional.empty(); // in case the field refuses
      lastPlanned = Optional.of(planned(raster));
    }
    return lastPlanned.orElseThrow();
  }

  boolean needsGrid() {
    lastPlanned = Optional.empty();
    double[][] centre = new double[window.dimension()][];
    Arrays.setAll(centre, axis -> new double[] {(window.min(axis) + window.max(axis)) / 2});
    try {
      field.plan(Sites.of(centre));
      return false;
    } catch (InputException refusal) {
      return true;
    }
  }

  double pixelError(PixelCounts.Resolution raster) {
    return pixelErrors.computeIfAbsent(
        raster,
        any ->
            ErrorFigure.probed(
                    use.pixelError(linked.orElseThrow(), raster.shape().grid(raster.count())))
                .value());
  }

  private PixelField planned(PixelCounts.Resolution raster) {
    Grid pixels = raster.grid(context);
    Plan plan = field.plan(pixels, aim(raster));
    if (computed.isEmpty()) {
      linked = Optional.of(new PilotLinkMoments(plan, pixels, use.link, window));
      pixelErrors.clear();
    }
    budget.learn(plan, raster);
    LinkMoments known = linked.orElseThrow();
    double shift = plan.mean().map(mean -> mean.simulated() - mean.model()).orElse(0.0);
    return new PixelField(
        raster,
        pixels,
        plan,
        new ErrorFigure(pixelError(raster), ErrorKind.PROBES),
        covarianceError(plan.accuracy())
            .map(
                own ->
                    plan.accuracy().exact()
                        ? ErrorFigure.NONE
                        : new ErrorFigure(
                            use.fieldError(known, own.value(), shift), ErrorKind.PROBES)),
        known.trend().map(LinkTrend::average).orElse(known.mean()),
        computed.isEmpty());
  }

  /**
   * Returns the error that the field may have within what the pixels leave of the tolerance. It
   * depends on nothing that the search found, so that a run's record gives the same plan.
   */
  private double aim(PixelCounts.Resolution raster) {
    if (computed.isEmpty()) {
      return BLIND_SHARE * tolerance.value();
    }
    double left = Math.max(tolerance.value() / 10, tolerance.value() - pixelError(raster));
    FieldMoments known = moments.orElseThrow();
    // A Gaussian field's mean is added exactly; any other's is a sum that its scheme cuts short.
    double level = known.gaussian() ? 0 : known.mean().value(AxisBox.around(window).centre());
    double aim = 0.5;
    while (aim > 1e-9 && use.fieldError(computed.get(), aim, aim * level) > left) {
      aim *= AIM_STEP;
    }
    return aim;
  }

  /** A kernel that is off by the share e moves the covariance by at most 2 e + e^2. */
  private static Optional<ErrorFigure> covarianceError(Accuracy accuracy) {
    if (accuracy.exact()) {
      return Optional.of(ErrorFigure.NONE);
    }
    return ErrorFigure.of(accuracy, Accuracy.MAX_COVARIANCE_ERROR)
        .or(
            () ->
                ErrorFigure.of(accuracy)
                    .map(own -> new ErrorFigure(own.value() * (2 + own.value()), own.kind())));
  }

  /** A refusal of pixels that the scenario did not ask for only rules them out. */
  static Optional<PixelField> attempt(Supplier<PixelField> trial) {
    try {
      return Optional.of(trial.get());
    } catch (InputException refusal) {
      return Optional.empty();
    }
  }
}
