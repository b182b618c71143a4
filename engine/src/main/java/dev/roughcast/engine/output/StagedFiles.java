package dev.roughcast.engine.output;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.StoreFormat;
import dev.roughcast.support.text.FileProblems;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * Files that appear whole or not at all. Each is written under a hidden name beside its target, and
 * all are renamed at the end. Closing without that, or a shutdown of the JVM, removes them; a store
 * is kept if the run was killed, and not if it was stopped by Ctrl-C. Until then every target is
 * locked against other runs.
 */
public final class StagedFiles implements AutoCloseable {
  /** As many as Linux follows before it takes them for a loop. */
  private static final int MOST_LINKS = 40;

  /** A refusal then names an output that the user typed, and not the run record beside it. */
  private static final Comparator<Path> RECORDS_LAST =
      Comparator.comparing((Path file) -> file.toString().endsWith(".yaml"))
          .thenComparing(Comparator.naturalOrder());

  private final Map<Path, OutputLock> locks = new LinkedHashMap<>();
  private final Map<Path, Path> temporaries = new LinkedHashMap<>();
  private final List<Path> inputs = new ArrayList<>();
  private final List<Path> outdated = new ArrayList<>();
  private final Thread cleaner = new Thread(() -> discard(!byControlC()), "roughcast-cleanup");
  private final Map<Path, StagedStore> stores = new LinkedHashMap<>();
  private boolean keepStores;
  private boolean discarded;

  /** Prepares to write. */
  public StagedFiles() {
    Runtime.getRuntime().addShutdownHook(cleaner);
  }

  /** Names files that no target may replace. */
  public synchronized void protect(Collection<Path> files) {
    inputs.addAll(files);
  }

  /**
   * Locks targets before any is touched, so that a run that is refused has changed nothing. They
   * are taken in one order, so of two runs that share several, one gets them all.
   *
   * @return where each target is, once links are followed
   * @throws InputException if another run has one, or it cannot or must not be written
   */
  public synchronized Map<Path, Path> reserve(Collection<Path> targets) {
    Map<Path, Path> places = new LinkedHashMap<>();
    for (Path target : targets) {
      Path real = refusing(target, () -> resolve(target));
      if (places.containsValue(real)) {
        throw namedTwice(target);
      }
      places.put(target, real);
    }
    places.entrySet().stream()
        .sorted(Map.Entry.<Path, Path>comparingByValue(RECORDS_LAST))
        .forEach(place -> refusing(place.getKey(), () -> lock(place.getKey(), place.getValue())));
    return places;
  }

  /** Returns a warning for each target that other runs cannot be kept from. */
  public synchronized List<String> warnings() {
    return locks.entrySet().stream()
        .filter(lock -> !lock.getValue().enforced())
        .map(
            lock ->
                "the file system of "
                    + lock.getKey()
                    + " has no locks, so a second run could not be kept from it; start no other run"
                    + " with this output")
        .toList();
  }

  /**
   * Creates an empty temporary file for a target.
   *
   * @throws InputException if the target cannot or must not be written
   */
  public synchronized Path stage(Path target) {
    return refusing(
        target,
        () -> {
          Path real = unstaged(target);
          if (Files.exists(real) && !Files.isRegularFile(real)) {
            throw refusal(target, "it is a folder or a device; name a file");
          }
          Path temporary = lock(target, real).scratch(".part");
          Files.deleteIfExists(temporary);
          temporaries.put(real, Files.createFile(temporary));
          return temporary;
        });
  }

  /**
   * Stages a file with its text or, if there is no text, the removal of any such file.
   *
   * @throws InputException if the target cannot or must not be written
   */
  public synchronized void stageSidecar(Path target, Optional<String> text) {
    if (text.isPresent()) {
      refusing(target, () -> Files.writeString(stage(target), text.get()));
    } else if (Files.isRegularFile(target)) {
      refusing(target, () -> lock(target, unstaged(target)));
      outdated.add(target);
    }
  }

  /**
   * Makes or finds the unfinished folder of a target.
   *
   * @throws InputException if the target cannot or must not be written
   */
  public synchronized FolderStore stage(Path target, StoreFormat format, boolean resume) {
    Path real = refusing(target, () -> unstaged(target));
    Path aside = refusing(target, () -> lock(target, real)).scratch(".old");
    try {
      StagedStore store =
          OutputFiles.writing(target, () -> new StagedStore(real, aside, format, resume));
      stores.put(real, store);
      return store.store();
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

  private static <T> T refusing(Path target, OutputFiles.Step<T> step) {
    try {
      return step.take();
    } catch (IOException e) {
      throw refusal(target, FileProblems.reason(e) + "; choose another place");
    }
  }

  private Path unstaged(Path target) throws IOException {
    Path real = resolve(target);
    if (temporaries.containsKey(real) || stores.containsKey(real)) {
      throw namedTwice(target);
    }
    return real;
  }

  private OutputLock lock(Path target, Path real) throws IOException {
    if (discarded) {
      throw new CancellationException("the run was stopped");
    }
    OutputLock lock = locks.get(real);
    if (lock == null) {
      lock =
          OutputLock.take(real)
              .orElseThrow(
                  () ->
                      refusal(
                          target,
                          "another run is writing it; wait for that run to end, or choose another"
                              + " name"));
      locks.put(real, lock);
    }
    return lock;
  }

  /** Returns where a file will be that is not there yet, although a link to it may be. */
  private static Path future(Path target) throws IOException {
    Path file = target.toAbsolutePath();
    for (int links = 0; links < MOST_LINKS && Files.isSymbolicLink(file); links++) {
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    Path folder = file.getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw refusal(target, "there is no folder " + folder + "; create it first");
    }
    return folder.toRealPath().resolve(file.getFileName());
  }

  private Path resolve(Path target) throws IOException {
    if (!Files.exists(target)) {
      return future(target);
    }
    Path real;
    try {
      real = target.toRealPath(); // through a link, replace the file and keep the link
    } catch (NoSuchFileException beingReplaced) {
      return future(target);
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

  private static InputException namedTwice(Path target) {
    return refusal(target, "it is named twice; give each output its own file");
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
    for (Path file : outdated) {
      Files.deleteIfExists(file);
    }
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
    locks.values().forEach(OutputLock::release);
    locks.clear();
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
