package dev.roughcast.points.intensity;

import dev.roughcast.api.Formula;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.envelope.AxisBox;
import dev.roughcast.points.envelope.GaussCubature;
import dev.roughcast.points.envelope.RangeCheck;
import dev.roughcast.points.envelope.RejectionEnvelope;
import dev.roughcast.points.window.Measure;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * An intensity that is a formula of the place, and its points, by thinning under an envelope.
 *
 * @param key the key that states the formula, for messages
 * @param bound what the user promises that the formula stays below; may be infinite
 */
public record FormulaIntensity(String key, Formula formula, Window window, double bound) {
  /** The key of a Poisson process, which alone may come with a bound. */
  private static final String BOUNDED_KEY = "intensity";

  /** Candidates that are drawn in seconds: this many in all, and this many for each point. */
  private static final double SPARE_CANDIDATES = 1e8;

  private static final double CANDIDATES_PER_POINT = 1000;

  /** A share of the pattern that a report calls rounding. */
  static final double ROUNDING = 1e-10;

  /** A speck is left out if it has at most this share of the window and of the points. */
  private static final double MOST_IN_SPECK = 1e-5;

  /**
   * Gauss nodes see 0.9 of what x^-0.5 has in a speck, and 0.7 for x^-0.7. A pole that is any
   * sharper leaves too much in its speck, and is refused.
   */
  private static final double POLE_FACTOR = 2;

  /**
   * The boxes that candidates are drawn in.
   *
   * @param onTrust the candidates in boxes whose only limit is the user's bound
   * @param leftOut the points expected in specks where the formula has no limit at all
   */
  public record Cover(
      List<RejectionEnvelope.Piece> pieces, GaussCubature count, double onTrust, double leftOut) {

    /** Returns the share of the points that are taken on trust or left out. */
    double share() {
      return onTrust + leftOut == 0 ? 0 : Math.min(1, (onTrust + leftOut) / count.value());
    }

    /** Returns the report of a Poisson process with this intensity. */
    public Accuracy accuracy(Tolerance tolerance) {
      double share = share();
      Accuracy accuracy = count.asCount(Accuracy.of(share <= ROUNDING));
      if (share == 0) {
        return accuracy;
      }
      return onTrust > 0
          ? ErrorFigure.bound(share)
              .addTo(accuracy, "shareOnTrust")
              .note(
                  "shareOnTrust is the share of the points that lie where the stated bound could"
                      + " not be proved. The pattern is exact if it holds there.")
          : ErrorFigure.probed(share)
              .addTo(
                  accuracy,
                  "shareLeftOut",
                  tolerance,
                  Advice.accept(ErrorFigure.probed(share).value()))
              .note(
                  "shareLeftOut is the share of the points that would lie in the specks, around a"
                      + " pole or 0/0, where the intensity has no upper limit.");
    }
  }

  /** Returns the intensity at a place, or refuses one that is negative or above the bound. */
  public double checked(double[] place) {
    double value = valid(place);
    if (value > bound) {
      throw refusal(
          value,
          place,
          ", above the bound of " + NumberText.number(bound) + "; raise the bound or remove it");
    }
    return value;
  }

  private double valid(double[] place) {
    double value = formula.value(place);
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw refusal(
          value, place, "; it must be finite and at least 0 in the window, as max(0, ...) ensures");
    }
    return value;
  }

  private InputException refusal(double value, double[] place, String rest) {
    return InputException.at(
        key,
        "is "
            + NumberText.number(value)
            + " at "
            + NumberText.place(place, window.dimension())
            + rest);
  }

  /** Covers the intensity, and checks it all over the window. */
  public Cover cover() {
    RangeCheck.outside(formula, window, bound).ifPresent(this::checked);
    Measure measure = Measure.of(window);
    RejectionEnvelope envelope = RejectionEnvelope.over(formula, window);
    GaussCubature count =
        GaussCubature.of(
            place ->
                window.contains(place[0], place[1], place[2])
                    ? checked(place) * measure.density(place[1])
                    : 0,
            envelope);
    List<RejectionEnvelope.Piece> pieces = new ArrayList<>();
    double onTrust = 0;
    double leftOut = 0;
    for (RejectionEnvelope.Piece piece : envelope.pieces()) {
      double inSpeck = inSpeck(piece);
      if (inSpeck <= MOST_IN_SPECK * count.value()) {
        leftOut += inSpeck;
        continue;
      }
      // A proved limit is kept, even above the bound, unless it costs a whole pattern's candidates.
      if (piece.high() > bound && candidates(piece) > 1 + count.value()) {
        pieces.add(new RejectionEnvelope.Piece(piece.cell(), piece.low(), bound));
        onTrust += bound * piece.cell().volume(measure);
      } else if (piece.high() > 0) {
        pieces.add(piece);
      }
    }
    if (!(pieces.stream().mapToDouble(this::candidates).sum()
        < SPARE_CANDIDATES + CANDIDATES_PER_POINT * count.value())) {
      AxisBox worst = Collections.max(pieces, Comparator.comparingDouble(this::candidates)).cell();
      throw InputException.at(
          key,
          "has no useful upper limit near "
              + NumberText.place(worst.min(), window.dimension())
              + "; cap it with min(...)"
              + (key.equals(BOUNDED_KEY) ? ", or if it is bounded there, state a bound" : ""));
    }
    return new Cover(List.copyOf(pieces), count, onTrust, leftOut);
  }

  /** Returns the mean number of candidates that are drawn in a piece. */
  private double candidates(RejectionEnvelope.Piece piece) {
    return piece.high() * piece.cell().volume(Measure.of(window));
  }

  /** Returns about how many points a speck with no limit holds, or infinity for any other piece. */
  private double inSpeck(RejectionEnvelope.Piece piece) {
    if (Double.isFinite(bound)
        || Double.isFinite(piece.high())
        || piece.cell().volume() > MOST_IN_SPECK * window.volume()) {
      return Double.POSITIVE_INFINITY;
    }
    GaussCubature held =
        GaussCubature.of(
            place -> formula.value(place) * Measure.of(window).density(place[1]),
            Stream.of(piece.cell()),
            4);
    return POLE_FACTOR * Math.abs(held.value());
  }

  /** Adds a pattern's points. */
  public void thin(Cover cover, RandomStream random, Sampling sampling, Consumer<double[]> points) {
    double[] place = new double[3];
    Measure measure = Measure.of(window);
    double wait = random.nextExponential();
    for (RejectionEnvelope.Piece piece : cover.pieces) {
      for (wait -= candidates(piece); wait < 0; wait += random.nextExponential()) {
        piece.cell().draw(random, place);
        place[1] = measure.uniform(place[1], piece.cell().min()[1], piece.cell().max()[1]);
        double height = random.nextDouble() * piece.high();
        if (window.contains(place[0], place[1], place[2])
            && (height < piece.low() || height < watched(place, piece, sampling))) {
          points.accept(place);
        }
      }
    }
  }

  private double watched(double[] place, RejectionEnvelope.Piece piece, Sampling sampling) {
    double value = valid(place);
    if (value > piece.high()) {
      sampling.warn("the intensity passes the stated bound, and is cut off there; raise bound");
    }
    return value;
  }
}
