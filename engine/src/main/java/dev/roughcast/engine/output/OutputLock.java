package dev.roughcast.engine.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/**
 * One run's sole right to an output. It is the operating system's lock on a hidden file beside the
 * output, so it ends with the process, however that ends.
 */
final class OutputLock {
  /** With what is added to it, a longer name might pass the 255 bytes that file systems allow. */
  private static final int LONGEST_NAME_BYTES = 200;

  /**
   * The files that this JVM has locked. POSIX drops a process's lock when it closes any channel to
   * the file, so a second run here must not so much as open one.
   */
  private static final Set<Path> HELD = new HashSet<>();

  private final Path output;
  private final Path file;
  private final List<FileChannel> channels;

  private OutputLock(Path output, Path file, List<FileChannel> channels) {
    this.output = output;
    this.file = file;
    this.channels = channels;
  }

  /** Locks an output, given by its real path, or returns nothing if another run has it. */
  static Optional<OutputLock> take(Path output) throws IOException {
    Path name = hidden(output, ".lock");
    synchronized (HELD) {
      while (true) {
        try {
          Path file = created(name);
          return HELD.contains(file) ? Optional.empty() : lock(output, file);
        } catch (NoSuchFileException released) {
          // Its holder has just removed the file, and the next round makes a new one.
          if (!Files.isDirectory(name.resolveSibling(""))) {
            throw released;
          }
        }
      }
    }
  }

  /** Returns the file's own spelling, which differs where a file system ignores case. */
  private static Path created(Path name) throws IOException {
    try {
      Files.createFile(name);
    } catch (FileAlreadyExistsException known) {
      // A run holds it, or a killed one has left it. The lock tells which.
    }
    return name.toRealPath(LinkOption.NOFOLLOW_LINKS);
  }

  private static Optional<OutputLock> lock(Path output, Path file) throws IOException {
    List<FileChannel> channels = new ArrayList<>();
    try {
      channels.add(open(file));
      try {
        if (channels.get(0).tryLock() == null) {
          return Optional.empty();
        }
      } catch (OverlappingFileLockException byAnotherClassLoader) {
        return Optional.empty();
      } catch (IOException noLocks) { // as on some network and cluster file systems
        Files.deleteIfExists(file);
        return Optional.of(new OutputLock(output, file, List.of()));
      }
      channels.add(open(file));
      if (!lockedHere(channels.get(1))) {
        throw new NoSuchFileException(file.toString());
      }
      OutputLock lock = new OutputLock(output, file, List.copyOf(channels));
      channels.clear();
      HELD.add(file);
      return Optional.of(lock);
    } finally {
      for (FileChannel unused : channels) {
        unused.close();
      }
    }
  }

  private static FileChannel open(Path file) throws IOException {
    return FileChannel.open(file, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
  }

  /**
   * The last holder may have removed the file between our opening and our locking it. Java shows
   * that two channels lead to one file only by refusing to lock it twice.
   */
  private static boolean lockedHere(FileChannel reopened) throws IOException {
    try {
      reopened.tryLock();
      return false;
    } catch (OverlappingFileLockException same) {
      return true;
    }
  }

  private static Path hidden(Path output, String suffix) {
    String name = String.valueOf(output.getFileName());
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    return output.resolveSibling(
        ".roughcast-"
            + (bytes.length > LONGEST_NAME_BYTES ? UUID.nameUUIDFromBytes(bytes) : name)
            + suffix);
  }

  /** Returns false on a file system that has no locks, where other runs cannot be kept out. */
  boolean enforced() {
    return !channels.isEmpty();
  }

  /**
   * Returns a hidden name beside the output that no other run is using. It is the same for every
   * holder of the lock, so that each can remove what a killed one has left.
   */
  Path scratch(String suffix) {
    return hidden(output, (enforced() ? "" : "-" + UUID.randomUUID()) + suffix);
  }

  /** Removes the file while it is still locked, and then lets go. */
  void release() {
    synchronized (HELD) {
      if (enforced()) {
        file.toFile().delete();
        HELD.remove(file);
      }
      for (FileChannel channel : channels) {
        try {
          channel.close();
        } catch (IOException harmless) {
          // Nothing was written to it, and the system frees the lock all the same.
        }
      }
    }
  }
}
