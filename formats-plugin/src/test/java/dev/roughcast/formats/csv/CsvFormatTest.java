package dev.roughcast.formats.csv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Format;
import dev.roughcast.testkit.FormatContract;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class CsvFormatTest extends FormatContract {
  CsvFormatTest() {
    super(Spec.of("csv"));
  }

  @Test
  void writesARowPerPlaceAtFullPrecision() throws IOException {
    Grid grid = Grid.between(new double[] {0, 5}, new double[] {0.1, 6}, new int[] {2, 2});
    byte[] bytes =
        write(
            roughcast().create(Format.KIND, Spec.of("csv"), 2),
            grid,
            new double[] {1, 0.1 + 0.2, -3e-300, 4});
    assertThat(new String(bytes, StandardCharsets.US_ASCII))
        .isEqualTo(
            """
            sample,x,y,value
            0,0.0,5.0,1.0
            0,0.1,5.0,0.30000000000000004
            0,0.0,6.0,-3.0E-300
            0,0.1,6.0,4.0
            """);
  }
}
