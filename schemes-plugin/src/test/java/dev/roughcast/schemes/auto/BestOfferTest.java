package dev.roughcast.schemes.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.support.plan.BasicPlan;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class BestOfferTest {
  private static final String NO_ROOM = "is too large for memory";

  private record Fixed(String name, double cost, double error, boolean flawed, boolean fits)
      implements Proposal {
    @Override
    public Optional<String> caveat() {
      return flawed ? Optional.of("flawed") : Optional.empty();
    }

    @Override
    public Plan plan() {
      if (!fits) {
        throw InputException.at("grid", NO_ROOM).because(InputException.Reason.MEMORY);
      }
      return new BasicPlan(
          Spec.of(name),
          Accuracy.of(false),
          new Memory(0, 0),
          sampling -> index -> layer -> new double[1]);
    }
  }

  private record Bare(Domain domain, Tolerance tolerance) implements Request {}

  private static String choice(Fixed... offers) {
    SortedMap<String, Scheme> schemes = new TreeMap<>();
    for (Fixed offer : offers) {
      schemes.put(offer.name, request -> offer);
    }
    Request request = new Bare(Sites.of(new double[][] {{0}}), new Tolerance(0.01, false));
    return new BestOffer(schemes, request, false).plan().scheme().type();
  }

  @Test
  void takesAFlawedOfferOnlyIfNoOtherMeetsTheTolerance() {
    Fixed flawed = new Fixed("flawed", 1, 0.001, true, true);
    assertThat(choice(flawed, new Fixed("sound", 2, 0.009, false, true))).isEqualTo("sound");
    assertThat(choice(flawed, new Fixed("sound", 2, 0.2, false, true))).isEqualTo("flawed");
  }

  @Test
  void takesTheClosestIfNoneMeetsTheTolerance() {
    assertThat(
            choice(
                new Fixed("cheap", 1, 0.5, false, true),
                new Fixed("close", 2, 0.02, true, true),
                new Fixed("dear", 3, 0.1, false, true)))
        .isEqualTo("close");
  }

  @Test
  void passesOverAPlanThatDoesNotFitUnlessTheRestAreUseless() {
    Fixed large = new Fixed("large", 1, 0.001, false, false);
    assertThat(choice(large, new Fixed("small", 2, 0.05, false, true))).isEqualTo("small");
    assertThatThrownBy(() -> choice(large, new Fixed("useless", 2, 3, false, true)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(NO_ROOM);
  }
}
