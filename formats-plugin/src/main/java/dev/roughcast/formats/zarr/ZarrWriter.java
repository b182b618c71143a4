package dev.roughcast.formats.zarr;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Store;
import dev.roughcast.api.format.Tile;
import dev.roughcast.api.format.TileWriter;
import dev.roughcast.formats.binary.Compression;
import dev.roughcast.formats.cf.CfOutput;
import dev.roughcast.formats.raster.Frames;
import dev.roughcast.formats.raster.OutputVariable;
import dev.roughcast.formats.raster.ValueEncoding;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes one variable of a group of Zarr's version 2, laid out as xarray expects. The chunks come
 * first, and the files that make it an array last.
 */
final class ZarrWriter implements TileWriter {
  /** A chunk's longest side in 1-D, 2-D and 3-D, which makes it 2 MB of float64 at most. */
  private static final int[] LARGEST_CHUNK = {1 << 18, 512, 64};

  /**
   * The steps of a small grid share a chunk of up to so many values (256 kB), or a long series
   * would be a file for every few numbers.
   */
  private static final int SHARED_CHUNK = 1 << 15;

  private static final int PROBE_BYTES = 1 << 14;

  /** With fewer repeated values than this share, coding them would save under a tenth in all. */
  private static final double FEW_REPEATS = 0.05;

  private final Store store;
  private final CfOutput output;
  private final String variable;
  private final ValueEncoding encoding;
  private final int[] chunk = new int[3];
  private final int steps;
  private final int stepsPerChunk;

  /** The chunk that steps share, until its last step has come. They come in order. */
  private final ByteBuffer shared;

  ZarrWriter(Store store, CfOutput output, String variable) {
    this.variable = variable;
    this.store = store;
    this.output = output;
    encoding = ValueEncoding.of(output.contents(), ByteOrder.LITTLE_ENDIAN);
    Grid grid = output.grid();
    int[] tile = output.contents().tile().orElseGet(() -> Tile.whole(grid).count());
    int most = LARGEST_CHUNK[grid.dimension() - 1];
    // A chunk must lie within one tile.
    Arrays.setAll(
        chunk,
        axis ->
            tile[axis] == grid.points(axis)
                ? (int) Math.ceil(tile[axis] / Math.ceil((double) tile[axis] / most))
                : IntStream.rangeClosed(most / 8, most)
                    .filter(side -> tile[axis] % side == 0)
                    .max()
                    .orElse(tile[axis]));
    steps = Frames.steps(output.contents());
    long fitting =
        Arrays.equals(chunk, Tile.whole(grid).count())
            ? Math.max(1, SHARED_CHUNK / grid.size())
            : 1;
    stepsPerChunk = (int) Math.ceil(steps / Math.ceil((double) steps / (double) fitting));
    shared = ByteBuffer.allocate(stepsPerChunk > 1 ? chunkBytes() : 0);
  }

  private int chunkBytes() {
    return stepsPerChunk * chunk[0] * chunk[1] * chunk[2] * encoding.width();
  }

  /** Returns the first node of each chunk in a tile. */
  private List<int[]> chunks(Tile tile) {
    int[] along =
        IntStream.range(0, 3).map(axis -> (tile.count()[axis] - 1) / chunk[axis] + 1).toArray();
    return IntStream.range(0, along[0] * along[1] * along[2])
        .mapToObj(
            n ->
                new int[] {
                  n % along[0] * chunk[0],
                  n / along[0] % along[1] * chunk[1],
                  n / along[0] / along[1] * chunk[2]
                })
        .toList();
  }

  private String key(long frame, Tile tile, int[] first) {
    StringBuilder key = new StringBuilder(variable).append('/').append(frame / steps);
    if (output.contents().time().isPresent()) {
      key.append('.').append(frame % steps / stepsPerChunk);
    }
    for (int axis = output.grid().dimension() - 1; axis >= 0; axis--) {
      key.append('.').append((tile.start()[axis] + first[axis]) / chunk[axis]);
    }
    return key.toString();
  }

  @Override
  public boolean wants(long sample, Tile tile) throws IOException {
    if (sample % steps % stepsPerChunk > 0) {
      return false; // a sample is drawn whole if any step is wanted, so a chunk's first speaks for
      // it
    }
    for (int[] first : chunks(tile)) {
      if (store.get(key(sample, tile, first)).filter(this::whole).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** A crash of the machine can leave a chunk cut off; zlib's checksum tells. */
  private boolean whole(byte[] packed) {
    int length = chunkBytes();
    try {
      return Compression.inflate(packed, length + 1, false).length == length;
    } catch (UncheckedIOException damaged) {
      return false;
    }
  }

  @Override
  public void write(long sample, Tile tile, double[] values) throws IOException {
    if (stepsPerChunk > 1) {
      writeShared(sample, tile, values);
      return;
    }
    int[] count = tile.count();
    ByteBuffer buffer = ByteBuffer.allocate(chunkBytes());
    for (int[] first : chunks(tile)) {
      Arrays.fill(buffer.array(), (byte) 0);
      for (int k = 0; k < Math.min(chunk[2], count[2] - first[2]); k++) {
        for (int j = 0; j < Math.min(chunk[1], count[1] - first[1]); j++) {
          buffer.position((k * chunk[1] + j) * chunk[0] * encoding.width());
          encoding.put(
              buffer,
              values,
              ((first[2] + k) * count[1] + first[1] + j) * count[0] + first[0],
              Math.min(chunk[0], count[0] - first[0]),
              false);
        }
      }
      store.put(key(sample, tile, first), pack(buffer.array()));
    }
  }

  private void writeShared(long frame, Tile tile, double[] values) throws IOException {
    shared.position((int) (frame % steps % stepsPerChunk) * tile.size() * encoding.width());
    encoding.put(shared, values, 0, tile.size(), false);
    if (!shared.hasRemaining() || frame % steps == steps - 1) {
      Arrays.fill(shared.array(), shared.position(), shared.capacity(), (byte) 0);
      store.put(key(frame, tile, new int[3]), pack(shared.array()));
    }
  }

  /**
   * Coding the steps of a continuous field in float64 takes longer than drawing them, and saves a
   * twenty-fifth. So they go into zlib's frame as they are, unless values repeat, as outside a
   * mask.
   */
  private byte[] pack(byte[] chunkBytes) throws IOException {
    return steps > 1 && encoding.width() == Double.BYTES && hardlyPacks(chunkBytes)
        ? deflate(chunkBytes, chunkBytes.length, Deflater.NO_COMPRESSION, Deflater.DEFAULT_STRATEGY)
        : compress(chunkBytes);
  }

  private static boolean hardlyPacks(byte[] bytes) throws IOException {
    LongBuffer values = ByteBuffer.wrap(bytes).asLongBuffer();
    int repeats = 0;
    for (int i = 1; i < values.limit(); i++) {
      repeats += values.get(i) == values.get(i - 1) ? 1 : 0;
    }
    return repeats < FEW_REPEATS * values.limit() && !hasPatterns(bytes);
  }

  private static boolean hasPatterns(byte[] bytes) throws IOException {
    int probe = Math.min(PROBE_BYTES, bytes.length);
    return deflate(bytes, probe, Deflater.BEST_SPEED, Deflater.DEFAULT_STRATEGY).length
        < 0.85 * probe;
  }

  /**
   * Most fields have no repeats, and a search for them would take twice as long as the rest of the
   * coding.
   */
  static byte[] compress(byte[] bytes) throws IOException {
    return deflate(
        bytes,
        bytes.length,
        Deflater.BEST_SPEED,
        hasPatterns(bytes) ? Deflater.DEFAULT_STRATEGY : Deflater.HUFFMAN_ONLY);
  }

  private static byte[] deflate(byte[] bytes, int length, int level, int strategy)
      throws IOException {
    Deflater deflater = new Deflater(level);
    deflater.setStrategy(strategy);
    ByteArrayOutputStream packed = new ByteArrayOutputStream(length + 64);
    try (OutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
      out.write(bytes, 0, length);
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  /** The last variable speaks for the group, when all the chunks are there. */
  @Override
  public void finish() throws IOException {
    List<OutputVariable> all = output.variables();
    if (all.get(all.size() - 1).name().equals(variable)) {
      new GroupMetadata(store, output)
          .write(
              output.dimensions().stream().map(this::chunkLength).toList(),
              "<f" + encoding.width());
    }
  }

  private int chunkLength(String dimension) {
    return switch (dimension) {
      case CfOutput.SAMPLE -> 1;
      case CfOutput.TIME -> stepsPerChunk;
      default -> chunk["xyz".indexOf(dimension)];
    };
  }
}
