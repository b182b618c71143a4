package dev.roughcast.points.pattern;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.PointProcess;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.envelope.GaussCubature;
import dev.roughcast.points.pixel.KeyAdvice;
import dev.roughcast.points.pixel.PilotSampling;
import dev.roughcast.points.window.Measure;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Optional;
import java.util.function.LongFunction;

/**
 * The plan of a process that lies under a key of another, which copies its points.
 *
 * @param key its path from that other
 */
public record NestedProcess(String key, Plan plan, Window window) {
  /** Plans the process, with the outer tolerance as its aim. */
  public static NestedProcess of(String key, Model model, Window window, Tolerance tolerance) {
    return new NestedProcess(key, model.plan(window, tolerance.value()), window);
  }

  /**
   * Returns the mean count, or NaN. The API has a process of any plugin state it as this figure.
   */
  public double expectedCount() {
    return plan.accuracy().figures().get(PointProcess.EXPECTED_COUNT) instanceof Double count
        ? count
        : Double.NaN;
  }

  /** Returns by how many points the mean count may be off. */
  public double countGap() {
    return room()
        * ErrorFigure.of(plan.accuracy(), GaussCubature.COUNT_ERROR)
            .map(ErrorFigure::value)
            .orElse(0.0);
  }

  /** Returns the mean count, or 0 if it is not known. */
  public double room() {
    return Double.isNaN(expectedCount()) ? 0 : expectedCount();
  }

  /** Returns the mean intensity, or if it is not known, that of a trial. */
  public double intensity() {
    double count =
        Double.isNaN(expectedCount())
            ? PilotSampling.trial(() -> samplers(PilotSampling.FIXED).apply(0)).points().count()
            : expectedCount();
    return count / Measure.of(window).total();
  }

  /** Returns what would lower its error. */
  public Optional<KeyAdvice> advice() {
    return PatternPlan.adviceOf(plan).map(own -> own.under(key));
  }

  /**
   * Returns a report with its error. It warns for itself, so that is bounded here only on request.
   */
  public Accuracy inherited(Tolerance tolerance) {
    Accuracy accuracy = Accuracy.of(plan.accuracy().exact());
    if (plan.accuracy().bound().isEmpty()) {
      return accuracy;
    }
    Accuracy.Bound bound = plan.accuracy().bound().get();
    accuracy = copy(bound.figure(), accuracy);
    return tolerance.stated()
        ? accuracy.bounded(
            bound.figure(), bound.error(), tolerance, KeyAdvice.remedy(advice(), bound.error()))
        : accuracy;
  }

  /** Returns that report with a share of its mean count, if that is known. */
  public Accuracy inherited(double share, Tolerance tolerance) {
    return Double.isNaN(expectedCount())
        ? inherited(tolerance)
        : copy(
            GaussCubature.COUNT_ERROR,
            inherited(tolerance).with(PointProcess.EXPECTED_COUNT, share * expectedCount()));
  }

  private Accuracy copy(String figure, Accuracy to) {
    return ErrorFigure.of(plan.accuracy(), figure).map(error -> error.addTo(to, figure)).orElse(to);
  }

  /** Returns one thread's source of its samples. */
  public LongFunction<Sample> samplers(Sampling sampling) {
    Sampler sampler = plan.sampler(sampling.nested(key));
    return index -> drawn(sampler, index);
  }

  private Sample drawn(Sampler sampler, long index) {
    try {
      return sampler.draw(index);
    } catch (InputException refusal) {
      String top = PilotSampling.TOP;
      throw refusal.key().startsWith(top)
          ? refusal.withKey(top + key + "." + refusal.key().substring(top.length()))
          : refusal;
    }
  }

  /** Reads the place of one of a pattern's points. */
  public static void locate(Points from, int point, double[] place) {
    for (int axis = 0; axis < from.axes().length; axis++) {
      place[axis] = from.axes()[axis][point];
    }
  }

  /** Adds a point at its place, with its marks from a column on. */
  public static void copyPoint(
      Points from, int point, double[] place, PointBuffer to, int firstMark) {
    to.add(place);
    for (int mark = 0; mark < from.marks().length; mark++) {
      to.mark(to.count() - 1, firstMark + mark, from.marks()[mark][point]);
    }
  }
}
