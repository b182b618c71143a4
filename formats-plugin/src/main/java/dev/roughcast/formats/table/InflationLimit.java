package dev.roughcast.formats.table;

import dev.roughcast.api.error.InputException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Counts what a compressed file inflates to, and refuses it past a limit. */
public final class InflationLimit {
  /** Measurements shrink about tenfold. A far larger ratio lets a small file fill the memory. */
  private static final long MOST_RATIO = 100;

  /** Any file may inflate to this many bytes, since a small and uniform one shrinks much more. */
  private static final long ALWAYS_ALLOWED = 32L << 20;

  private final Path file;
  private final String remedy;
  private long left;

  /** Starts to count for a file; {@code remedy} ends the refusal. */
  public InflationLimit(Path file, String remedy) throws IOException {
    this.file = file;
    this.remedy = remedy;
    left = Math.max(ALWAYS_ALLOWED, MOST_RATIO * Files.size(file));
  }

  /** Returns the same bytes, which count towards the limit as they are read. */
  public InputStream counted(InputStream inflated) {
    return new FilterInputStream(inflated) {
      @Override
      public int read() throws IOException {
        spend(1);
        return in.read();
      }

      @Override
      public int read(byte[] bytes, int from, int length) throws IOException {
        int count = in.read(bytes, from, length);
        spend(Math.max(0, count));
        return count;
      }
    };
  }

  private void spend(int bytes) {
    left -= bytes;
    if (left < 0) {
      throw new InputException(
          file
              + " inflates to more than "
              + (ALWAYS_ALLOWED >> 20)
              + " MiB and more than "
              + MOST_RATIO
              + " times its size, which is the limit; "
              + remedy);
    }
  }
}
