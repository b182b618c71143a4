package dev.roughcast.formats.npy;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.UserText;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The arrays of a .npz file, which is a zip archive of .npy files. */
final class NpzArchive implements Closeable {
  /** Deflate packs no tighter than this. */
  private static final double GREATEST_RATIO = 1032;

  /** The header of each array is read, so their number is limited. */
  private static final int MOST_ARRAYS = 4096;

  private static final String SUFFIX = ".npy";

  private final Path file;
  private final ZipFile zip;

  NpzArchive(Path file) throws IOException {
    this.file = file;
    try {
      zip = new ZipFile(file.toFile());
    } catch (ZipException e) {
      throw new InputException(
          file + " is cut off, or is not a .npz file; write it with numpy.savez");
    }
  }

  /** Returns whether a file starts as a zip archive does. */
  static boolean isOne(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.read() == 'P' && in.read() == 'K';
    }
  }

  /** Returns the arrays, which can be read until the archive is closed. */
  List<NpyArray> arrays() throws IOException {
    if (zip.size() > MOST_ARRAYS) {
      throw new InputException(
          file + " holds more than " + MOST_ARRAYS + " arrays; save the one that you need alone");
    }
    List<NpyArray> arrays = new ArrayList<>();
    for (ZipEntry entry : zip.stream().filter(any -> any.getName().endsWith(SUFFIX)).toList()) {
      String name = entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
      double ratio = entry.getMethod() == ZipEntry.STORED ? 1 : GREATEST_RATIO;
      double most =
          Math.min(
              (double) entry.getSize(),
              ratio * (double) Math.min(entry.getCompressedSize(), Files.size(file)));
      arrays.add(
          NpyArray.of(
              name,
              file + ", array " + UserText.quote(name) + ",",
              most,
              () -> new Verified(zip.getInputStream(entry), entry)));
    }
    if (arrays.isEmpty()) {
      throw new InputException(file + " holds no array; write it with numpy.savez");
    }
    return arrays;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  /** Compares the checksum when an entry's last byte is read, which ZipFile does not. */
  private static final class Verified extends CheckedInputStream {
    private final ZipEntry entry;
    private long total;

    Verified(InputStream in, ZipEntry entry) {
      super(in, new CRC32());
      this.entry = entry;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = super.read(bytes, offset, length);
      total += Math.max(0, count);
      if (total == entry.getSize() && getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("its checksum is wrong");
      }
      return count;
    }
  }
}
