package dev.roughcast.formats.npy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Spec;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.testkit.FormatContract;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NpyFormatTest extends FormatContract {
  NpyFormatTest() {
    super(Spec.of("npy"));
  }

  @Test
  void followsTheSpecification() throws IOException {
    Grid grid = Grid.spaced(new double[2], new double[] {1, 1}, new int[] {3, 2});
    byte[] bytes =
        write(
            roughcast().create(Format.KIND, Spec.of("npy"), 2),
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

  private Raster read(Path file, int dimension, Spec npy) throws IOException {
    return roughcast().create(Format.KIND, npy, dimension).readRaster(file);
  }

  private static byte[] file(String type, String order, String shape, ByteBuffer values) {
    byte[] header =
        ("{'descr': '" + type + "', 'fortran_order': " + order + ", 'shape': " + shape + ", }\n")
            .getBytes(StandardCharsets.US_ASCII);
    return ByteBuffer.allocate(10 + header.length + values.capacity())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0})
        .putShort((short) header.length)
        .put(header)
        .put(values.duplicate().clear())
        .array();
  }

  @Test
  void readsAnySampleInEitherLayout(@TempDir Path folder) throws IOException {
    ByteBuffer counting = ByteBuffer.allocate(24);
    IntStream.range(0, 12).forEach(i -> counting.putShort((short) i));
    Path file = Files.write(folder.resolve("a.npy"), file(">i2", "False", "(2, 2, 3)", counting));
    assertThat(read(file, 2, Spec.of("npy").with("sample", 1)).values())
        .containsExactly(6, 7, 8, 9, 10, 11);
    assertThat(read(file, 3, Spec.of("npy")).grid()).hasToString("3 x 2 x 2");
    Files.write(file, file(">u2", "True", "(2, 2, 3)", counting));
    assertThat(read(file, 2, Spec.of("npy").with("sample", 1)).values())
        .containsExactly(1, 5, 9, 3, 7, 11);
  }

  @Test
  void refusesAHeaderThatLiesWithoutAllocating(@TempDir Path folder) throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.npy"),
            file("<f8", "False", "(900000000, 900000000)", ByteBuffer.allocate(8)));
    assertThatThrownBy(() -> read(file, 2, Spec.of("npy")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cut off");
  }
}
