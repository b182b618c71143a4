package dev.roughcast.schemes.auto;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.schemes.gaussian.CovarianceGap;
import dev.roughcast.schemes.gaussian.GaussianOffer;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The offer that {@code auto} takes: the cheapest that meets the tolerance, or else the closest. If
 * its plan turns out not to fit in memory, the next best takes its place.
 */
public final class BestOffer implements GaussianOffer {
  private final Tolerance tolerance;
  private final boolean addressable;

  /** The offers that still stand, cheapest first. */
  private final List<Offer> offers = new ArrayList<>();

  private final Map<String, String> reasons = new TreeMap<>();

  /** The refusals of schemes that suit the model, which say more than those of the others. */
  private final List<InputException> failures = new ArrayList<>();

  private Offer best;

  private record Offer(String scheme, Proposal proposal) {}

  BestOffer(SortedMap<String, Scheme> schemes, Request request, boolean addressable) {
    tolerance = request.tolerance();
    this.addressable = addressable;
    schemes.forEach((name, scheme) -> ask(name, scheme, request));
    offers.sort(Comparator.comparingDouble(offer -> offer.proposal.cost()));
    best = choose();
  }

  private void ask(String name, Scheme scheme, Request request) {
    try {
      Proposal proposal =
          scheme instanceof AutoScheme.Contender contender
              ? contender.contend(request)
              : AutoScheme.ask(scheme, request);
      if (addressable && proposal.windows().isEmpty()) {
        throw new InputException(AutoScheme.UNADDRESSABLE);
      }
      offers.add(new Offer(name, proposal));
    } catch (InputException refusal) {
      reasons.put(name, String.valueOf(refusal.getMessage()));
      if (forMemory(refusal)) {
        failures.add(refusal);
      }
    }
  }

  /**
   * Takes, in this order of preference: an exact offer, unless a tolerance is stated; one within
   * the tolerance that has no caveat; any within the tolerance; the closest.
   */
  private Offer choose() {
    return cheapest(
            offer ->
                !tolerance.stated()
                    && offer.aimsAtExact()
                    && reaches(offer, GaussianReport.ROUNDING))
        .or(() -> cheapest(offer -> offer.caveat().isEmpty() && reaches(offer, tolerance.value())))
        .or(() -> cheapest(offer -> reaches(offer, tolerance.value())))
        .or(this::closest)
        .orElseThrow(this::refusal);
  }

  private static boolean reaches(Proposal offer, double limit) {
    return GaussianOffer.mayReach(offer, limit) && offer.error() <= limit;
  }

  /** Returns the cheapest offer that passes a test, and drops those that refuse on the way. */
  private Optional<Offer> cheapest(Predicate<Proposal> test) {
    for (Offer offer : List.copyOf(offers)) {
      try {
        if (test.test(offer.proposal)) {
          return Optional.of(offer);
        }
      } catch (InputException refusal) {
        drop(offer, refusal);
      }
    }
    return Optional.empty();
  }

  /** Returns the offer with the least error, and computes none that is known to be larger. */
  private Optional<Offer> closest() {
    Offer closest = null;
    double least = Double.POSITIVE_INFINITY;
    // Offers that may meet the tolerance have been computed, so they come first and set the bar.
    List<Offer> known = new ArrayList<>(offers);
    known.sort(
        Comparator.comparing(offer -> !GaussianOffer.mayReach(offer.proposal, tolerance.value())));
    for (Offer offer : known) {
      try {
        if (closest == null || (reaches(offer.proposal, least) && offer.proposal.error() < least)) {
          least = offer.proposal.error();
          least = Double.isNaN(least) ? Double.POSITIVE_INFINITY : least;
          closest = offer;
        }
      } catch (InputException refusal) {
        drop(offer, refusal);
      }
    }
    // Where only useless plans are left for want of memory, that want is what the user must hear.
    return least < ErrorFigure.USELESS || failures.stream().noneMatch(BestOffer::forMemory)
        ? Optional.ofNullable(closest)
        : Optional.empty();
  }

  /** An addressable field must not change with the memory at hand, so it has no second choice. */
  private void drop(Offer offer, InputException refusal) {
    if (refusal.reason() == InputException.Reason.NOT_POSITIVE_DEFINITE
        || (addressable && forMemory(refusal))) {
      throw refusal;
    }
    offers.remove(offer);
    reasons.put(offer.scheme, String.valueOf(refusal.getMessage()));
    failures.add(refusal);
  }

  private static boolean forMemory(InputException refusal) {
    return refusal.reason() == InputException.Reason.MEMORY;
  }

  private InputException refusal() {
    if (!failures.isEmpty()) {
      return failures.stream().filter(BestOffer::forMemory).findFirst().orElse(failures.get(0));
    }
    StringBuilder message = new StringBuilder("no installed scheme can simulate this model here");
    reasons.forEach(
        (name, reason) -> message.append("\n  ").append(name).append(": ").append(reason));
    return new InputException(message.toString());
  }

  @Override
  public Plan plan() {
    while (true) {
      try {
        return usable(best.proposal.plan());
      } catch (InputException refusal) {
        if (!forMemory(refusal)) {
          throw refusal;
        }
        drop(best, refusal);
        best = choose();
      }
    }
  }

  /**
   * A plan that misses a default tolerance is still drawn from, unless it is nothing like its
   * model. Only a scheme that the scenario names may be that far off.
   */
  public static Plan usable(Plan plan) {
    plan.accuracy()
        .bound()
        .filter(bound -> !bound.tolerance().stated() && !(bound.error() < ErrorFigure.USELESS))
        .ifPresent(
            bound -> {
              throw new InputException(
                      String.format(
                          "the closest plan has a %s of %s, which is about as large as the field"
                              + " itself, so nothing is drawn from it; %s",
                          bound.figure(), NumberText.number(bound.error(), 3), bound.remedy()))
                  .because(InputException.Reason.TOLERANCE);
            });
    return plan;
  }

  @Override
  public double cost() {
    return best.proposal.cost();
  }

  @Override
  public double error() {
    return best.proposal.error();
  }

  @Override
  public Optional<String> caveat() {
    return best.proposal.caveat();
  }

  @Override
  public boolean aimsAtExact() {
    return best.proposal.aimsAtExact();
  }

  @Override
  public Optional<Function<Grid, Plan>> windows() {
    return best.proposal.windows();
  }

  @Override
  public boolean mayReach(double limit) {
    return GaussianOffer.mayReach(best.proposal, limit);
  }

  @Override
  public Optional<CovarianceGap> gap() {
    return GaussianOffer.gap(best.proposal);
  }

  @Override
  public boolean periodic() {
    return GaussianOffer.periodic(best.proposal);
  }
}
