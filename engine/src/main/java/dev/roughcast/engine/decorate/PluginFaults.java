package dev.roughcast.engine.decorate;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.engine.discovery.Catalogue;
import dev.roughcast.support.text.UserText;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Supplier;

/** Keeps a stranger's provider that throws from stopping the runs that do not ask for it. */
public final class PluginFaults {
  private final Set<String> passedOver = new ConcurrentSkipListSet<>();

  /** Takes a provider's step, and turns a stranger's fault into a refusal that names the jar. */
  public static <T> T guarded(Provider<?> provider, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      if (Catalogue.ours(provider)) {
        throw e;
      }
      throw refusal(provider, e);
    }
  }

  private static InputException refusal(Provider<?> provider, Throwable fault) {
    String where =
        Arrays.stream(fault.getStackTrace()).findFirst().map(frame -> ", at " + frame).orElse("");
    String remedy =
        fault instanceof LinkageError
            ? "put the jars that it needs beside it, or rebuild it for this release"
            : "repair the plugin, or remove its jar";
    return new InputException(
            String.format(
                "the %s %s of %s failed (%s); %s",
                provider.kind().name(),
                UserText.quote(provider.name()),
                Catalogue.origin(provider),
                UserText.printable(fault + where),
                remedy))
        .because(InputException.Reason.PLUGIN_FAULT);
  }

  /** Keeps a refusal for the user to see, if a plugin's fault caused it. */
  public void note(InputException refusal) {
    if (refusal.reason() == InputException.Reason.PLUGIN_FAULT) {
      passedOver.add("passed over " + refusal.problem());
    }
  }

  /** Returns a sentence for each plugin that was passed over because it failed. */
  public List<String> warnings() {
    return List.copyOf(passedOver);
  }

  /**
   * Returns a scheme that {@code auto} asks unbidden, with any fault in its offer noted and taken
   * as a refusal.
   */
  public Scheme optional(Provider<?> provider, Scheme scheme) {
    return Catalogue.ours(provider) ? scheme : new GuardedScheme(provider, scheme, this);
  }

  private record GuardedScheme(Provider<?> provider, Scheme scheme, PluginFaults faults)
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
        faults.note(refusal);
        throw refusal;
      }
    }

    @Override
    public boolean followsControlDensity() {
      return scheme.followsControlDensity();
    }
  }
}
