package dev.roughcast.noise.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.engine.Roughcast;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RasterVolatilityTest {
  @TempDir Path folder;

  private double[] sigma(String text, Map<String, Object> more) throws IOException {
    Spec spec = Spec.of("raster").with("file", Files.writeString(folder.resolve("r.csv"), text));
    for (Map.Entry<String, Object> key : more.entrySet()) {
      spec = spec.with(key.getKey(), key.getValue());
    }
    Grid cells = Grid.spaced(new double[] {8, 20}, new double[] {2, 2}, new int[] {4, 2});
    return Roughcast.load()
        .create(VolatilityField.KIND, spec, 2)
        .plan(cells)
        .sampler(null)
        .draw(0)
        .field();
  }

  @Test
  void takesTheNearestPixelAndGoesOnBeyondTheEdge() throws IOException {
    double[] expected = {1, 1, 2, 3, 4, 4, 5, 6};
    assertThat(sigma("1,2,3\n4,5,6\n", Map.of("min", List.of(10, 20), "spacing", 2)))
        .isEqualTo(expected);
    assertThat(sigma("x,y,s\n14,22,6\n10,22,4\n10,20,1\n12,20,2\n14,20,3\n", Map.of("fill", 5)))
        .isEqualTo(expected);
  }

  @Test
  void refusesWhatCannotBeSigma() {
    assertThatThrownBy(() -> sigma("1,2\n3,4\n", Map.of()))
        .hasMessageContaining("place it with min and spacing");
    assertThatThrownBy(() -> sigma("1,2\n3,-4\n", Map.of()))
        .hasMessageContaining("has -4 at (1, 1)");
    assertThatThrownBy(() -> sigma("1,2\n3,NA\n", Map.of())).hasMessageContaining("state fill");
    assertThatThrownBy(() -> sigma("x,y,s\n0,0,1\n1,0,1\n2.5,1,1\n", Map.of()))
        .hasMessageContaining("regular grid");
  }
}
