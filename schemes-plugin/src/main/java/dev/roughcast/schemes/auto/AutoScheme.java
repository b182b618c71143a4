package dev.roughcast.schemes.auto;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import java.util.SortedMap;

/** Asks every installed scheme, and takes the cheapest that meets the tolerance. */
public record AutoScheme(Context context) implements Scheme {
  /** The key by which a model takes a scheme. */
  public static final Parameter<Scheme> CHOICE =
      Parameter.component("scheme", "how to simulate", KIND).orElse("auto");

  /** Why an offer with no windows is refused. */
  public static final String UNADDRESSABLE =
      "this scheme, as it is set, does not key its noise by the place, so it is not addressable;"
          + " the nearest that are: hybrid for Gaussian noise, and for any noise step, with cells"
          + " that divide the grid's steps";

  /**
   * A scheme that can do more than it offers to {@code auto}, because there it would only repeat
   * another scheme's work.
   */
  public interface Contender {
    /** Returns the offer that competes, or refuses. */
    Proposal contend(Request request);
  }

  /** Returns a scheme's offer, unless it would overlook a part of the model. */
  public static Proposal ask(Scheme scheme, Request request) {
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
    SortedMap<String, Scheme> schemes = context.installed(KIND);
    schemes.remove("auto");
    return new BestOffer(schemes, request, context.addressable());
  }

  /** Provides {@code auto}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "auto", "the cheapest installed scheme that meets the tolerance");
    }

    @Override
    public String details() {
      return
"""
If the model states no tolerance, the cheapest exact scheme is preferred. Costs come
from fixed formulas, so the choice does not depend on timings, threads, the number of
samples or the outputs. A scheme with a known flaw, such as riemann for a kernel that is
infinite at 0, is tried only if no other meets the tolerance. If none meets it, the one
with the least error is taken. A scheme that would need too much memory is passed over.\
""";
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new AutoScheme(arguments.context());
    }
  }
}
