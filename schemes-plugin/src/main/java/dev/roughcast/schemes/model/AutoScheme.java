package dev.roughcast.schemes.model;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.text.Words;
import dev.roughcast.schemes.gaussian.GaussianReport;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Asks every installed scheme, and takes the cheapest that meets the tolerance. */
public record AutoScheme(Context context) implements Scheme {
  /** The key by which a model takes a scheme. */
  static final Parameter<Scheme> CHOICE =
      Parameter.component("scheme", "how to simulate", KIND).orElse("auto");

  /** Why an offer with no windows is refused. */
  static final String UNADDRESSABLE =
      "this scheme, as it is set, does not key its noise by the place, so it is not addressable;"
          + " the nearest that are: hybrid for Gaussian noise, and for any noise step, with cells"
          + " that divide the grid's steps";

  /** Returns a scheme's offer, unless it would overlook a part of the model. */
  static Proposal ask(Scheme scheme, Request request) {
    if (!scheme.followsControlDensity()
        && request.movingAverage().flatMap(law -> law.noise().controlDensity()).isPresent()) {
      throw new InputException(
          "this scheme cannot follow the noise's control-density; use step, riemann, haar or"
              + " hybrid");
    }
    return scheme.propose(request);
  }

  @Override
  public boolean followsControlDensity() {
    return true;
  }

  @Override
  public Proposal propose(Request request) {
    Map<String, String> refusals = new TreeMap<>();
    List<InputException> failures = new ArrayList<>();
    List<Map.Entry<String, Proposal>> offers = new ArrayList<>();
    SortedMap<String, Scheme> schemes = context.installed(KIND);
    schemes.remove("auto");
    for (Map.Entry<String, Scheme> scheme : schemes.entrySet()) {
      try {
        Proposal offer = ask(scheme.getValue(), request);
        if (context.addressable() && offer.windows().isEmpty()) {
          throw new InputException(UNADDRESSABLE);
        }
        offers.add(Map.entry(scheme.getKey(), offer));
      } catch (InputException refusal) {
        refusals.put(scheme.getKey(), refusal.getMessage());
        if (Words.forMemory(refusal)) {
          failures.add(refusal);
        }
      }
    }
    offers.sort(Comparator.comparingDouble(offer -> offer.getValue().cost()));

    for (Map.Entry<String, Proposal> offer : offers) {
      try {
        if (!request.tolerance().stated()
            && offer.getValue().aimsAtExact()
            && offer.getValue().error() <= GaussianReport.ROUNDING) {
          return offer.getValue();
        }
      } catch (InputException e) {
        refusals.put(offer.getKey(), reason(e));
        failures.add(e);
      }
    }
    Proposal closest = null;

    for (boolean flawed : new boolean[] {false, true}) {
      for (Map.Entry<String, Proposal> offer : offers) {
        Proposal proposal = offer.getValue();
        try {
          if (refusals.containsKey(offer.getKey()) || proposal.caveat().isPresent() != flawed) {
            continue;
          }
          if (proposal.error() <= request.tolerance().value()) {
            return proposal;
          }
          if (closest == null || proposal.error() < closest.error()) {
            closest = proposal;
          }
        } catch (InputException e) {
          refusals.put(offer.getKey(), reason(e));
          failures.add(e);
        }
      }
      if (closest != null) {
        return closest;
      }
    }
    if (!failures.isEmpty()) {
      throw failures.stream().filter(Words::forMemory).findFirst().orElse(failures.get(0));
    }
    StringBuilder message = new StringBuilder("no installed scheme can simulate this model here");
    refusals.forEach(
        (name, reason) -> message.append("\n  ").append(name).append(": ").append(reason));
    throw new InputException(message.toString());
  }

  /**
   * An addressable field must not change with the memory at hand, so a want of it passes no scheme
   * over.
   */
  private String reason(InputException refusal) {
    if (context.addressable() && refusal.key().equals("grid")) {
      throw refusal;
    }
    return String.valueOf(refusal.getMessage());
  }

  /** Provides {@code auto}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "auto", "the cheapest installed scheme that meets the tolerance");
    }

    @Override
    public String details() {
      return """
      Unless the model states a tolerance, the cheapest exact scheme comes first.
          The cost model is fixed: it ignores timings, threads, the sample count and the
      outputs. A scheme with a known flaw, such as riemann for a singular kernel, is used
      only if no other can run. If none meets the tolerance, the closest is taken.\
      """;
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new AutoScheme(arguments.context());
    }
  }
}
