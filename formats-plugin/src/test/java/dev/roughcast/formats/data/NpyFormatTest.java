package dev.roughcast.formats.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.testkit.FormatContract;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class NpyFormatTest extends FormatContract {
  NpyFormatTest() {
    super(Spec.of("npy"));
  }

  @Test
  void followsTheSpecification() throws IOException {
    Grid grid = Grid.spaced(new double[2], new double[] {1, 1}, new int[] {3, 2});
    byte[] bytes =
        write(
            new NpyFormat(),
            grid,
            new double[] {1, 2, 3, 4, 5, 6},
            new double[] {7, 8, 9, 10, 11, 0.1});
    assertThat(bytes).startsWith(0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, 118, 0).hasSize(128 + 96);
    assertThat(new String(bytes, 10, 118, StandardCharsets.US_ASCII))
        .startsWith("{'descr': '<f8', 'fortran_order': False, 'shape': (2, 2, 3), }")
        .endsWith(" \n");
    double[] values = new double[12];
    ByteBuffer.wrap(bytes, 128, 96).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
    assertThat(values).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 0.1);
  }
}
