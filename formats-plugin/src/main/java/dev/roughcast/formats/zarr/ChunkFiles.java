package dev.roughcast.formats.zarr;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.array.ChunkedArray;
import dev.roughcast.formats.binary.Codec;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Chunks that are each a file, whose name is a prefix and then the indices with a separator. */
record ChunkFiles(Path folder, String prefix, String separator, List<Codec> codecs)
    implements ChunkedArray.Chunks {
  ChunkFiles {
    if (!separator.matches("[./]")) {
      throw new IllegalArgumentException("the separator in the chunks' names is neither . nor /");
    }
  }

  Path file(long[] index) {
    return folder.resolve(
        Arrays.stream(index)
            .mapToObj(Long::toString)
            .collect(Collectors.joining(separator, prefix, "")));
  }

  @Override
  public Optional<byte[]> decode(long[] index, int length) throws IOException {
    Path file = file(index);
    if (!isStored(file)) {
      return Optional.empty();
    }
    try (FileChannel channel = FileChannel.open(file)) {
      return Optional.of(decodeRange(channel, 0, channel.size(), length));
    }
  }

  byte[] decodeRange(FileChannel channel, long position, long count, int length)
      throws IOException {
    return Codec.decodeAll(
        codecs, ChunkedArray.stored(channel, position, count, length, folder), length);
  }

  /** A broken link or a file that may not be looked at is not a chunk that was left out. */
  static boolean isStored(Path file) {
    if (Files.isRegularFile(file)) {
      return true;
    }
    if (Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    throw new InputException(
        file + " should be a chunk, but is no file that can be read; fetch the store again");
  }
}
