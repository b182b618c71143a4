package dev.roughcast.models.facies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.truncation.PilotChains;
import dev.roughcast.numerics.truncation.TruncatedGaussian;
import dev.roughcast.schemes.Models;
import dev.roughcast.schemes.auto.AutoScheme;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Data that truly stall the chain take ten seconds to show it, so these chains are made up. */
class LatentChainTest {
  private static final int LENGTH = 40;

  @Test
  void chainsThatKeepApartAreWarnedOfWithTheirRows() {
    assertThat(doubts(0)).isEmpty();
    assertThat(doubts(0.5))
        .singleElement()
        .asString()
        .contains("fields.0 mixes poorly", "disagree at row 3 (gravel), so");
  }

  /**
   * Each chain has independent values, but those of the second datum are shifted chain by chain.
   */
  private static List<String> doubts(double shift) {
    double[] lower = {0, 0};
    double[] upper = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    Context context =
        ((AutoScheme) Models.ROUGHCAST.create(Scheme.KIND, Spec.of("auto"), 1)).context();
    LatentField field =
        new LatentField("fields.0", Models.ROUGHCAST.create(Model.KIND, Rocks.ROUGH, 1), context);
    Sites places = Sites.of(new double[] {0, 100});
    ObservedClasses data =
        new ObservedClasses(
            Places.of(places), new int[] {1, 2}, datum -> "row " + (datum + 2), List.of());
    SplittableRandom random = new SplittableRandom(1);
    double[][][] states = new double[PilotChains.CHAINS][LENGTH][];
    for (int chain = 0; chain < states.length; chain++) {
      double own = chain * shift;
      Arrays.setAll(
          states[chain], t -> new double[] {random.nextDouble(), own + random.nextDouble()});
    }
    SymmetricMatrix identity = (a, b) -> a == b ? 1 : 0;
    PilotChains pilot =
        new PilotChains(
            new TruncatedGaussian(identity, CholeskyFactor.of(identity, 2), lower, upper),
            states,
            1);
    return new LatentChain(field, field.lawAt(places), data, Rocks.NAMES, lower, upper)
        .doubts(pilot, pilot.iterations());
  }
}
