package dev.roughcast.api.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How far a plan's law is from its model. Every figure is computed; none is sampled. Immutable. */
public final class Accuracy {
  /** The figure for the model's variance. */
  public static final String MODEL_VARIANCE = "modelVariance";

  /** The figure for the variance of the samples' law. */
  public static final String SIMULATED_VARIANCE = "simulatedVariance";

  /** The figure for the index of the place that the variances are for, if they vary. */
  public static final String VARIANCE_INDEX = "varianceIndex";

  /** The figure for the largest gap between the two covariances, over the model's variance. */
  public static final String MAX_COVARIANCE_ERROR = "maxCovarianceError";

  /** The figure for how far from a place its noise comes: a list of one length per axis. */
  public static final String REACH = "reach";

  /** The figure for how far the drawn noise is from the model's, relative to its spread. */
  public static final String NOISE_ERROR = "noiseError";

  /**
   * The figure that a tolerance bounds. The engine warns or refuses when it is missed.
   *
   * @param figure the figure's name
   * @param error its value
   * @param tolerance its limit
   * @param remedy the setting that would lower it, as a command such as "use a finer grid"
   */
  public record Bound(String figure, double error, Tolerance tolerance, String remedy) {
    /** Returns whether the error is known to be within the tolerance. */
    public boolean met() {
      return error <= tolerance.value();
    }
  }

  private final boolean exact;
  private final Map<String, Object> figures;
  private final Map<String, ErrorKind> errorKinds;
  private final List<String> notes;
  private final List<String> warnings;
  private final @Nullable Bound bound;

  private Accuracy(
      boolean exact,
      Map<String, Object> figures,
      Map<String, ErrorKind> errorKinds,
      List<String> notes,
      List<String> warnings,
      @Nullable Bound bound) {
    this.errorKinds = Collections.unmodifiableMap(errorKinds);
    this.warnings = List.copyOf(warnings);
    this.exact = exact;
    this.figures = Collections.unmodifiableMap(figures);
    this.notes = List.copyOf(notes);
    this.bound = bound;
  }

  /** Starts a report; {@code exact} means that the law is the model's, to rounding. */
  public static Accuracy of(boolean exact) {
    return new Accuracy(exact, Map.of(), Map.of(), List.of(), List.of(), null);
  }

  /** Returns a copy with a figure: a number, a string, a boolean or a list of them. */
  public Accuracy with(String figure, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(figures);
    more.put(figure, value);
    return new Accuracy(exact, more, errorKinds, notes, warnings, bound);
  }

  /** Returns a copy that says how one of its error figures was found. */
  public Accuracy withKind(String figure, ErrorKind kind) {
    Map<String, ErrorKind> more = new LinkedHashMap<>(errorKinds);
    more.put(figure, kind);
    return new Accuracy(exact, figures, more, notes, warnings, bound);
  }

  /** Returns a copy with a sentence on what the figures mean or leave out. */
  public Accuracy note(String sentence) {
    List<String> more = new ArrayList<>(notes);
    more.add(sentence);
    return new Accuracy(exact, figures, errorKinds, more, warnings, bound);
  }

  /** Returns a copy with a clause that the user must see, on every run. */
  public Accuracy warn(String clause) {
    List<String> more = new ArrayList<>(warnings);
    more.add(clause);
    return new Accuracy(exact, figures, errorKinds, notes, more, bound);
  }

  /** Returns a copy that does not claim to be exact. */
  public Accuracy inexact() {
    return new Accuracy(false, figures, errorKinds, notes, warnings, bound);
  }

  /** Returns a copy with the figure that the tolerance bounds; see {@link Bound}. */
  public Accuracy bounded(String figure, double error, Tolerance tolerance, String remedy) {
    return new Accuracy(
            exact,
            figures,
            errorKinds,
            notes,
            warnings,
            new Bound(figure, error, tolerance, remedy))
        .with(figure, error);
  }

  /** Returns whether the law is the model's, to rounding. */
  public boolean exact() {
    return exact;
  }

  /** Returns the figures by their JSON keys, in order. */
  public Map<String, Object> figures() {
    return figures;
  }

  /** Returns how each error figure was found, for those that say. */
  public Map<String, ErrorKind> errorKinds() {
    return errorKinds;
  }

  /**
   * Returns how far along an axis a place's noise comes from, or 0 if there is no {@link #REACH}.
   */
  public double reach(int axis) {
    return figures.get(REACH) instanceof List<?> lengths
            && axis < lengths.size()
            && lengths.get(axis) instanceof Number length
        ? length.doubleValue()
        : 0;
  }

  /** Returns the warnings. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the notes. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the figure that the tolerance bounds, if there is one. */
  public Optional<Bound> bound() {
    return Optional.ofNullable(bound);
  }
}
