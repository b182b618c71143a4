package dev.roughcast.api.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.error.InputException;
import org.junit.jupiter.api.Test;

class GridTest {
  private final Grid grid =
      Grid.between(new double[] {-1, 0}, new double[] {1, 3}, new int[] {201, 4});

  @Test
  void placesNodesWithXFastest() {
    double[] place = new double[2];
    grid.locate(2 * 201 + 101, place);
    assertThat(place).containsExactly(0.01, 2);
    assertThat(grid.cellVolume()).isEqualTo(0.01);
  }

  @Test
  void growsOnItsOwnLattice() {
    Grid grown = grid.grow(new int[] {50, 1, 0});
    assertThat(grown).hasToString("301 x 6");
    assertThat(grown.coordinate(0, 0)).isEqualTo(-1.5);
    assertThat(grown.spacing(0)).isEqualTo(grid.spacing(0));
  }

  @Test
  void anAxisOfOnePointTakesTheFinestSpacing() {
    assertThat(Grid.between(new double[] {0, 5}, new double[] {1, 5}, new int[] {11, 1}).spacing(1))
        .isEqualTo(0.1);
  }

  @Test
  void refusesWhatIsNoGrid() {
    double[] zero = {0};
    assertThatThrownBy(() -> Grid.between(zero, zero, new int[] {2}))
        .hasMessageContaining("max must be above min");
    assertThatThrownBy(() -> Grid.between(zero, new double[] {Double.NaN}, new int[] {2}))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Grid.between(zero, zero, new int[] {2, 2}))
        .hasMessageContaining("one number per axis");
    assertThatThrownBy(() -> Grid.spaced(new double[] {1e9}, new double[] {1e-9}, new int[] {9}))
        .hasMessageContaining("too close");
  }
}
