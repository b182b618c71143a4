package dev.roughcast.numerics.covariate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.table.Columns;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DriftTest {
  private static final double GAP = Double.NaN;
  private static final Grid PIXELS =
      Grid.spaced(new double[2], new double[] {10, 10}, new int[] {3, 2});
  private static final Covariate DIST =
      new RasterCovariate(PIXELS, new double[] {1, 4, GAP, 9, 16, GAP});
  private static final Places DATA = Places.of(Sites.of(new double[] {1, 14}, new double[] {0, 6}));

  private record OneColumn(String name, List<Double> values) implements Table {
    @Override
    public List<String> columns() {
      return List.of(name);
    }

    @Override
    public int rows() {
      return values.size();
    }

    @Override
    public double[] numbers(int column) {
      return values.stream().mapToDouble(value -> value).toArray();
    }

    @Override
    public String origin(int row) {
      return "row " + row;
    }
  }

  private static Drift drift(String... formulas) {
    return Drift.of(List.of(formulas), 2, Map.of("dist", DIST));
  }

  private static double[][] atRows(Drift drift, String column, Double... values) {
    return drift.atRows(
        new Columns(new OneColumn(column, List.of(values)), Path.of("data.csv")),
        new int[] {0, 1},
        DATA);
  }

  @Test
  void aColumnWinsAndTheRasterFillsItsBlanks() {
    assertThat(atRows(drift("sqrt(dist)", "1e1 * x"), "dist", 49.0, GAP))
        .isDeepEqualTo(new double[][] {{7, 4}, {10, 140}});
    assertThat(drift("sqrt(dist)").atData(DATA)).isDeepEqualTo(new double[][] {{1, 4}});
    assertThat(Drift.NONE.on(PIXELS)).isEmpty();
  }

  @Test
  void aGapIsFilledForNodesButRefusedForData() {
    assertThat(drift("dist").on(PIXELS)[0]).containsExactly(1, 4, 4, 9, 16, 16);
    assertThatThrownBy(() -> drift("dist").atData(Places.of(PIXELS)))
        .hasMessageContaining("(20, 0)");
  }

  @Test
  void refusalsNameTheRemedy() {
    assertThatThrownBy(() -> atRows(drift("dsit"), "other", 1.0, 2.0))
        .hasMessageContaining("did you mean \"dist\"");
    assertThatThrownBy(() -> drift("height").on(PIXELS))
        .hasMessageContaining("covariates: {height:");
    assertThatThrownBy(() -> atRows(drift("log(dist)"), "dist", 1.0, 0.0))
        .hasMessageContainingAll("row 1", "where dist is 0");
  }

  @Test
  void aRastersLimitsAreThoseOfThePixelsThatABoxMeets() {
    assertThat(DIST.limits(new double[] {-99, 0, 0}, new double[] {6, 4, 0})).containsExactly(1, 4);
    assertThat(DIST.limits(new double[] {6, 0, 0}, new double[] {99, 6, 0})).containsExactly(4, 16);
    assertThat(DIST.covers(14.9, 14.9, 7)).isTrue();
    assertThat(DIST.covers(14.9, 15.1, 0)).isFalse();
  }
}
