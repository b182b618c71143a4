package dev.roughcast.engine.run;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Store;
import dev.roughcast.api.format.StoreFormat;
import dev.roughcast.numerics.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Files that appear whole or not at all. Each is written under a hidden name beside its target, and
 * all are renamed at the end. Closing without that, or a shutdown of the JVM, removes them; a store
 * is kept if the run was killed, and not if it was stopped by Ctrl-C.
 */
public final class StagedFiles implements AutoCloseable {
  private final Map<Path, Path> temporaries = new LinkedHashMap<>();
  private final Collection<Path> inputs;
  private final Thread cleaner = new Thread(() -> discard(!byControlC()), "roughcast-cleanup");
  private final Map<Path, StagedStore> stores = new LinkedHashMap<>();
  private boolean keepStores;
  private boolean discarded;

  /** Prepares to write any files but these. */
  public StagedFiles(Collection<Path> inputs) {
    this.inputs = inputs;
    Runtime.getRuntime().addShutdownHook(cleaner);
  }

  /**
   * Creates an empty temporary file for a target.
   *
   * @throws InputException if the target cannot or must not be written
   */
  public synchronized Path stage(Path target) {
    try {
      Path real = claim(target);
      if (Files.exists(real) && !Files.isRegularFile(real)) {
        throw refusal(target, "it is a folder or a device; name a file");
      }
      String name = Long.toHexString(ThreadLocalRandom.current().nextLong());
      Path temporary = Files.createFile(real.resolveSibling(".roughcast-" + name + ".part"));
      temporaries.put(real, temporary);
      return temporary;
    } catch (IOException e) {
      throw refusal(target, Words.reason(e) + "; choose another place");
    }
  }

  /**
   * Makes or finds the unfinished folder of a target.
   *
   * @throws InputException if the target cannot or must not be written
   */
  public synchronized Store stage(Path target, StoreFormat format, boolean resume) {
    try {
      Path real = claim(target);
      StagedStore store = OutputFiles.writing(target, () -> new StagedStore(real, format, resume));
      stores.put(real, store);
      return store.store();
    } catch (IOException e) {
      throw refusal(target, Words.reason(e) + "; choose another place");
    } catch (UncheckedIOException e) {
      throw new InputException(e.getMessage() + "; choose another place");
    }
  }

  /**
   * Keeps the unfinished folders whatever happens, since the run can be resumed. Returns whether
   * there are any.
   */
  public synchronized boolean keepStores() {
    keepStores = true;
    return !stores.isEmpty();
  }

  /** Java tells a shutdown hook of the signal only by the name of the thread that waits for it. */
  private static boolean byControlC() {
    return Thread.getAllStackTraces().keySet().stream()
        .anyMatch(thread -> thread.getName().equals("SIGINT handler"));
  }

  private Path claim(Path target) throws IOException {
    Path real = resolve(target);
    if (temporaries.containsKey(real) || stores.containsKey(real)) {
      throw refusal(target, "it is named twice; give each output its own file");
    }
    if (discarded) {
      throw new CancellationException("the run was stopped");
    }
    return real;
  }

  private Path resolve(Path target) throws IOException {
    Path folder = target.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw refusal(target, "there is no folder " + folder + "; create it first");
    }
    Path real;
    try {
      real = target.toRealPath(); // through a link, replace the file and keep the link
    } catch (NoSuchFileException absent) {
      return folder.toRealPath().resolve(target.getFileName());
    }
    for (Path input : inputs) {
      if (Files.exists(input)
          && (Files.isSameFile(input, real)
              || input.toRealPath().startsWith(real)
              || real.startsWith(input.toRealPath()))) {
        throw refusal(target, "it is an input of this run; choose another name for the output");
      }
    }
    if (!Files.isWritable(real)) {
      throw refusal(target, "it is read-only; choose another name");
    }
    return real;
  }

  private static InputException refusal(Path target, String problem) {
    return new InputException("cannot write " + target + ": " + problem);
  }

  /** Moves every file to its place. */
  public synchronized void commit() throws IOException {
    if (discarded) {
      throw new CancellationException("the run was stopped");
    }
    for (StagedStore store : stores.values()) {
      store.commit();
    }
    stores.clear();
    for (Map.Entry<Path, Path> file : temporaries.entrySet()) {
      Files.move(file.getValue(), file.getKey(), StandardCopyOption.ATOMIC_MOVE);
    }
    temporaries.clear();
  }

  private synchronized void discard(boolean killed) {
    discarded = true;
    stores.values().forEach(store -> store.abandon(killed || keepStores));
    stores.clear();
    temporaries.values().forEach(temporary -> temporary.toFile().delete());
    temporaries.clear();
  }

  @Override
  public void close() {
    discard(false);
    try {
      Runtime.getRuntime().removeShutdownHook(cleaner);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running already, and has nothing left to do.
    }
  }
}
