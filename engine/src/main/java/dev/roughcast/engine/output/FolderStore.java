package dev.roughcast.engine.output;

import dev.roughcast.api.format.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;

/** A store in a local folder. An entry is written under a temporary name and then renamed. */
public final class FolderStore implements Store {
  private static final String UNFINISHED = ".unfinished";
  private final Path folder;
  private final ReadWriteLock open = new ReentrantReadWriteLock();
  private boolean closed;

  FolderStore(Path folder) {
    this.folder = folder;
  }

  @Override
  public void put(String key, byte[] bytes) throws IOException {
    Path file = folder.resolve(key);
    Path temporary = file.resolveSibling(file.getFileName() + UNFINISHED);
    open.readLock().lock();
    try {
      if (closed) {
        throw new CancellationException("the run was stopped");
      }
      Files.createDirectories(file.resolveSibling(""));
      try {
        Files.move(Files.write(temporary, bytes), file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } finally {
      open.readLock().unlock();
    }
  }

  @Override
  public Optional<byte[]> get(String key) throws IOException {
    return has(key) ? Optional.of(Files.readAllBytes(folder.resolve(key))) : Optional.empty();
  }

  /** A crash of the machine can leave a renamed file empty. */
  @Override
  public boolean has(String key) {
    return Files.isRegularFile(folder.resolve(key)) && folder.resolve(key).toFile().length() > 0;
  }

  /** Returns where the entries are. */
  public Path folder() {
    return folder;
  }

  /** Waits for the entries that are being written, and takes no more. */
  void close() {
    open.writeLock().lock();
    try {
      closed = true;
    } finally {
      open.writeLock().unlock();
    }
  }

  /** Removes a folder with all in it, if it is there. Links are removed and not followed. */
  static void delete(Path folder) throws IOException {
    if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> entries = Files.list(folder)) {
        for (Path entry : entries.toList()) {
          delete(entry);
        }
      }
    }
    Files.deleteIfExists(folder);
  }
}
