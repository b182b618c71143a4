package dev.roughcast.formats.binary;

import dev.roughcast.api.error.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Reads the bytes that a file's header points to, without trusting the header. */
public final class FileRange {
  private FileRange() {}

  /** Reads part of a file, or refuses a file that ends sooner, before allocating for it. */
  public static ByteBuffer read(FileChannel channel, long position, long count, Path file)
      throws IOException {
    boolean there =
        position >= 0 && count >= 0 && count < 2e9 && position <= channel.size() - count;
    ByteBuffer buffer = ByteBuffer.allocate(there ? (int) count : 0);
    while (there && buffer.hasRemaining()) {
      there = channel.read(buffer, position + buffer.position()) >= 0;
    }
    if (!there) {
      throw new InputException(
          file + " is cut off, or is not what its name says; fetch or write it again");
    }
    return buffer.flip();
  }
}
