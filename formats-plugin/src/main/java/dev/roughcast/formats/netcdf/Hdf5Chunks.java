package dev.roughcast.formats.netcdf;

import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.util.ChunkDecoderFactory;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.array.ChunkedArray;
import dev.roughcast.formats.binary.Codec;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkOffset;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.filter.BitShuffleFilter;
import io.jhdf.filter.Lz4Filter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Finds and decodes the chunks of an HDF5 dataset. */
final class Hdf5Chunks implements ChunkedArray.Chunks {
  // The numbers under which the HDF Group registers filters.
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER32 = 3;
  private static final int SZIP = 4;
  private static final int BZIP2 = 307;
  private static final int LZF = 32000;
  private static final int BLOSC = 32001;
  private static final int LZ4 = 32004;
  private static final int BITSHUFFLE = 32008;
  private static final int ZSTD = 32015;

  /** Where the settings of bitshuffle name its compressor, which is 0 for none. */
  private static final int BITSHUFFLE_COMPRESSOR = 4;

  /**
   * A small chunk may state the usual size of a block, which is some kilobytes, and not fill it.
   */
  private static final int LARGEST_IDLE_BLOCK = 1 << 20;

  private final Path file;
  private final FileChannel channel;
  private final int[] sides;
  private final List<Codec> filters;
  private final Map<ChunkOffset, Chunk> stored;

  Hdf5Chunks(Path file, FileChannel channel, ChunkedDatasetBase set) {
    this.file = file;
    this.channel = channel;
    sides = set.getChunkDimensions();
    filters =
        set.getHeader().getMessagesOfType(FilterPipelineMessage.class).stream()
            .flatMap(pipeline -> pipeline.getFilters().stream())
            .map(filter -> codec(filter, file))
            .toList();
    stored =
        set instanceof ChunkedDatasetV3 ? new IndexV3(set).chunks() : new IndexV4(set).chunks();
  }

  long[] shape() {
    return Arrays.stream(sides).asLongStream().toArray();
  }

  @Override
  public Optional<byte[]> decode(long[] index, int length) throws IOException {
    Chunk chunk =
        stored.get(
            new ChunkOffset(
                IntStream.range(0, sides.length)
                    .map(axis -> (int) (index[axis] * sides[axis]))
                    .toArray()));
    if (chunk == null || chunk.getAddress() < 0) {
      return Optional.empty();
    }
    // A filter that would not shrink a chunk may be left out for that chunk.
    List<Codec> applied =
        IntStream.range(0, filters.size())
            .filter(n -> !chunk.getFilterMask().get(n))
            .mapToObj(filters::get)
            .toList();
    return Optional.of(
        Codec.decodeAll(
            applied,
            ChunkedArray.stored(channel, chunk.getAddress(), chunk.getSize(), length, file),
            length));
  }

  private static Codec codec(FilterInfo filter, Path file) {
    return switch (filter.getId()) {
      case DEFLATE -> Codec.ZLIB;
      case SHUFFLE -> Codec.shuffle(filter.getData()[0]);
      case FLETCHER32 -> Codec.FLETCHER32;
      case LZF -> Hdf5Chunks::lzf;
      case BLOSC -> Codec.BLOSC;
      case ZSTD -> Codec.ZSTD;
      case LZ4 -> sized(bytes -> new Lz4Filter().decode(bytes, filter.getData()));
      case BITSHUFFLE -> bitshuffle(filter.getData());
      default ->
          throw new InputException(
              file
                  + " is compressed with "
                  + Map.of(SZIP, "szip", BZIP2, "bzip2")
                      .getOrDefault(filter.getId(), "the HDF5 filter " + filter.getId())
                  + ", which is not read; convert it with nccopy -F none in.nc out.nc");
    };
  }

  private static Codec bitshuffle(int[] settings) {
    UnaryOperator<byte[]> decoder = bytes -> new BitShuffleFilter().decode(bytes, settings);
    boolean compressed =
        settings.length > BITSHUFFLE_COMPRESSOR && settings[BITSHUFFLE_COMPRESSOR] != 0;
    return compressed ? sized(decoder) : (bytes, length) -> decoder.apply(bytes);
  }

  /**
   * jHDF allocates what a chunk's header claims for the whole and for a block, so check both first.
   */
  private static Codec sized(UnaryOperator<byte[]> decoder) {
    return (bytes, length) -> {
      ByteBuffer header = ByteBuffer.wrap(bytes);
      if (header.getLong() != length || header.getInt() > Math.max(length, LARGEST_IDLE_BLOCK)) {
        throw new IllegalArgumentException("a chunk does not have the size that its array states");
      }
      return decoder.apply(bytes);
    };
  }

  private static byte[] lzf(byte[] packed, int length) {
    byte[] bytes = new byte[length];
    try {
      ChunkDecoderFactory.safeInstance().decodeChunk(packed, 0, bytes, 0, length);
    } catch (LZFException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    return bytes;
  }

  /**
   * jHDF shows its index of chunks only to a subclass, and has a class for each version of the
   * layout.
   */
  private static final class IndexV3 extends ChunkedDatasetV3 {
    IndexV3(ChunkedDatasetBase set) {
      super(
          set.getHdfFile().getHdfBackingStorage(),
          set.getAddress(),
          set.getName(),
          set.getParent(),
          set.getHeader());
    }

    Map<ChunkOffset, Chunk> chunks() {
      return getChunkLookup();
    }
  }

  private static final class IndexV4 extends ChunkedDatasetV4 {
    IndexV4(ChunkedDatasetBase set) {
      super(
          set.getHdfFile().getHdfBackingStorage(),
          set.getAddress(),
          set.getName(),
          set.getParent(),
          set.getHeader());
    }

    Map<ChunkOffset, Chunk> chunks() {
      return getChunkLookup();
    }
  }
}
