package dev.roughcast.engine.resolve;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.engine.discovery.Catalogue;
import dev.roughcast.support.text.UserText;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Keeps a stranger's provider that throws from stopping the runs that do not ask for it. */
final class ForeignFaults {
  private static final String FAILED = " failed (";

  private ForeignFaults() {}

  /** Takes a provider's step, and turns a stranger's fault into a refusal that names the jar. */
  static <T> T guarded(Provider<?> provider, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      if (Catalogue.ours(provider)) {
        throw e;
      }
      throw new InputException(
          "the "
              + provider.kind().name()
              + " "
              + UserText.quote(provider.name())
              + " of "
              + Catalogue.origin(provider)
              + FAILED
              + UserText.printable(
                  e
                      + Arrays.stream(e.getStackTrace())
                          .limit(1)
                          .map(frame -> ", at " + frame)
                          .collect(Collectors.joining()))
              + "); "
              + (e instanceof LinkageError
                  ? "put the jars that it needs beside it, or rebuild it for this release"
                  : "repair the plugin, or remove its jar"));
    }
  }

  /** Keeps a refusal for the user to see, if a fault caused it. */
  static void note(InputException refusal, Set<String> faults) {
    String message = String.valueOf(refusal.getMessage());
    if (message.contains(FAILED)) {
      faults.add("passed over " + message.substring(message.indexOf("the ")));
    }
  }

  /**
   * Returns a scheme that {@code auto} asks unbidden, with any fault in its offer noted and taken
   * as a refusal.
   */
  static Scheme optional(Provider<?> provider, Scheme scheme, Set<String> faults) {
    return Catalogue.ours(provider) ? scheme : new GuardedScheme(provider, scheme, faults);
  }

  private record GuardedScheme(Provider<?> provider, Scheme scheme, Set<String> faults)
      implements Scheme {
    @Override
    public Proposal propose(Request request) {
      try {
        return guarded(
            provider,
            () -> {
              Proposal offer = scheme.propose(request);
              requireNonNull(offer).cost();
              return offer;
            });
      } catch (InputException refusal) {
        note(refusal, faults);
        throw refusal;
      }
    }

    @Override
    public boolean followsControlDensity() {
      return scheme.followsControlDensity();
    }
  }
}
