package dev.roughcast.engine.decorate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.engine.Fakes;
import org.junit.jupiter.api.Test;
import stranger.BrokenScheme;

class PluginFaultsTest {
  private final PluginFaults faults = new PluginFaults();

  @Test
  void aStrangersFaultBecomesARefusalAndAWarning() {
    BrokenScheme provider = new BrokenScheme();
    InputException refusal =
        catchThrowableOfType(
            InputException.class, () -> faults.optional(provider, provider).propose(null));
    assertThat(refusal.reason()).isEqualTo(InputException.Reason.PLUGIN_FAULT);
    assertThat(faults.warnings())
        .singleElement()
        .asString()
        .matches(
            "passed over the scheme \"broken\" of .* failed \\(.*no luck.*repair the plugin.*");
  }

  @Test
  void anOrdinaryRefusalIsNoFaultWhateverItSays() {
    faults.note(new InputException("the search failed (twice)"));
    assertThat(faults.warnings()).isEmpty();
  }

  @Test
  void ourOwnFaultsAreNeverPassedOver() {
    Provider<?> ours = Fakes.catalogue().find(Model.KIND, "counter");
    assertThatThrownBy(
            () ->
                PluginFaults.guarded(
                    ours,
                    () -> {
                      throw new IllegalStateException("a bug");
                    }))
        .isInstanceOf(IllegalStateException.class);
  }
}
