package dev.roughcast.formats.zarr;

import dev.roughcast.formats.array.ChunkedArray;
import dev.roughcast.formats.binary.Codec;
import dev.roughcast.formats.binary.FileRange;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chunks that are gathered in files, each with an index of their offsets and lengths. */
final class Shards implements ChunkedArray.Chunks {
  private static final int ENTRY_BYTES = 2 * Long.BYTES;

  /** The offset of a chunk that is left out. */
  private static final long ABSENT = -1;

  /** An index of a million chunks. More would crowd a small heap. */
  private static final int LONGEST_INDEX = ENTRY_BYTES << 20;

  private final ChunkFiles files;
  private final long[] chunksPerShard;
  private final int indexLength;
  private final boolean indexFirst;
  private final boolean checksummed;
  private final Set<Path> checked = new HashSet<>();

  /** Takes the shards' files with the codecs of the chunks in them, and the sharding's settings. */
  Shards(ChunkFiles files, long[] shardShape, Metadata settings) {
    this.files = files;
    long[] chunkShape = settings.wholes("chunk_shape");
    chunksPerShard =
        IntStream.range(0, shardShape.length)
            .mapToLong(axis -> shardShape[axis] / chunkShape[axis])
            .toArray();
    long length = Arrays.stream(chunksPerShard).reduce(ENTRY_BYTES, Math::multiplyExact);
    List<Metadata> codecs = settings.objects("index_codecs");
    String names =
        codecs.stream().map(codec -> codec.text("name")).collect(Collectors.joining(" "));
    if (length > LONGEST_INDEX
        || !names.matches("bytes( crc32c)?")
        || codecs.get(0).configuration().text("endian").equals("big")) {
      throw ZarrCodecs.unread(
          files.folder(), "shards whose index is specially encoded or lists over a million chunks");
    }
    indexLength = (int) length;
    indexFirst = settings.text("index_location").equals("start");
    checksummed = codecs.size() > 1;
  }

  @Override
  public Optional<byte[]> decode(long[] index, int length) throws IOException {
    long[] shard = new long[index.length];
    long entry = 0;
    for (int axis = 0; axis < index.length; axis++) {
      shard[axis] = index[axis] / chunksPerShard[axis];
      entry = entry * chunksPerShard[axis] + index[axis] % chunksPerShard[axis];
    }
    Path file = files.file(shard);
    if (!ChunkFiles.isStored(file)) {
      return Optional.empty();
    }
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer place =
          FileRange.read(
                  channel, indexStart(channel, file) + entry * ENTRY_BYTES, ENTRY_BYTES, file)
              .order(ByteOrder.LITTLE_ENDIAN);
      long offset = place.getLong();
      return offset == ABSENT
          ? Optional.empty()
          : Optional.of(files.decodeRange(channel, offset, place.getLong(), length));
    }
  }

  /** Finds a shard's index, and checks it the first time. */
  private long indexStart(FileChannel channel, Path file) throws IOException {
    int stored = indexLength + (checksummed ? Codec.appended(Codec.CRC32C) : 0);
    long start = indexFirst ? 0 : channel.size() - stored;
    if (checksummed && checked.add(file)) {
      Codec.CRC32C.decode(FileRange.read(channel, start, stored, file).array(), indexLength);
    }
    return start;
  }
}
