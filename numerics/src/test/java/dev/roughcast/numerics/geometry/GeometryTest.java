package dev.roughcast.numerics.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.domain.Grid;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeometryTest {
  private static final Grid GRID =
      Grid.spaced(new double[] {1, 2}, new double[] {1, 2}, new int[] {4, 3});

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aGridAndItsNodesAsSitesAgree(boolean asGrid) {
    Geometry geometry = Geometry.of(asGrid ? GRID : Places.of(GRID).sites());
    assertThat(geometry.lattice().isPresent()).isEqualTo(asGrid);
    assertThat(geometry.step(1)).isEqualTo(asGrid ? 2 : 0);
    assertThat(geometry.cellVolume(0)).isEqualTo(asGrid ? 2 : 0);
    assertThat(geometry.corners().place(1)).containsExactly(4, 6, 0);
    assertThat(geometry.diameter()).isEqualTo(5);
    assertThat(geometry.nearest(new double[] {2.4, 99, 0})).isEqualTo(9);
    assertThat(geometry.nearestPlace(new double[] {2.4, 99, 0}, List.of()))
        .containsExactly(2, 6, 0);
    assertThat(
            IntStream.range(0, 60)
                .map(n -> geometry.nearest(geometry.spreadPlace(n)))
                .distinct()
                .count())
        .isEqualTo(12);
  }

  @Test
  void aSiteThatIsTakenIsPassedOver() {
    Geometry sites = Geometry.of(Places.of(GRID).sites());
    assertThat(sites.nearestPlace(new double[] {2.4, 6, 0}, List.of(sites.place(9))))
        .containsExactly(3, 6, 0);
  }
}
