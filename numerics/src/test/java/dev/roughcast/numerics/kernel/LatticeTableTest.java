package dev.roughcast.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import org.junit.jupiter.api.Test;

class LatticeTableTest {
  @Test
  void givesTheFunctionAtEveryLagOnAndOffTheLattice() {
    Grid grid = Grid.spaced(new double[3], new double[] {1, 2, 3}, new int[] {4, 3, 5});
    SpatialFunction even = (x, y, z) -> Math.max(0, Math.cos(0.3 * x + 0.7 * y - 0.2 * z));
    LatticeTable table = new LatticeTable(even, grid);
    Places nodes = Places.of(grid);
    for (int a = 0; a < nodes.size(); a++) {
      for (int b = 0; b < nodes.size(); b++) {
        assertThat(table.between(table.key(a), table.key(b)))
            .isEqualTo(nodes.between(table, a, b))
            .isCloseTo(nodes.between(even, a, b), within(1e-14));
      }
    }
    assertThat(table.at(0.5, 0, 0)).isEqualTo(even.at(0.5, 0, 0));
    assertThat(table.at(4, 0, 0)).isEqualTo(even.at(4, 0, 0));
  }
}
