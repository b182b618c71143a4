package dev.roughcast.engine.output;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.StoreFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * A folder that is written as NAME.part and takes its name when it is whole. Unlike a staged file
 * it outlives a kill or a full disk, so that the run can be resumed.
 */
final class StagedStore {
  private final Path target;
  private final Path work;
  private final Path aside;
  private final FolderStore store;
  private final boolean resumed;

  /**
   * Makes the folder to write in. A resumed run takes the unfinished one or, failing that, checks
   * the finished one.
   *
   * @param aside a free name for the folder that this one replaces
   */
  StagedStore(Path target, Path aside, StoreFormat format, boolean resume) throws IOException {
    this.target = target;
    this.aside = aside;
    Path part = target.resolveSibling(target.getFileName() + ".part");
    for (Path folder : List.of(target, part)) {
      if (Files.exists(folder)
          && !isEmpty(folder)
          && !new FolderStore(folder).has(StoreIdentity.KEY)
          && !(folder.equals(target) && !resume && format.recognises(new FolderStore(folder)))) {
        throw new InputException(
            folder.getFileName()
                + " is there, and is no "
                + (resume ? "store that Roughcast began" : "store of this format")
                + "; remove it, or choose another name");
      }
    }
    work = resume && !Files.exists(part) && Files.exists(target) ? target : part;
    resumed = resume && Files.exists(work);
    if (!resumed) {
      FolderStore.delete(work);
    }
    store = new FolderStore(Files.createDirectories(work));
  }

  private static boolean isEmpty(Path folder) {
    String[] entries = folder.toFile().list();
    return entries != null && entries.length == 0;
  }

  FolderStore store() {
    return store;
  }

  /**
   * Gives the folder its name. An old one is moved aside first, so that the name never shows a
   * mixture.
   */
  void commit() throws IOException {
    store.close();
    if (!work.equals(target)) {
      FolderStore.delete(aside);
      if (Files.exists(target)) {
        Files.move(target, aside, StandardCopyOption.ATOMIC_MOVE);
      }
      Files.move(work, target, StandardCopyOption.ATOMIC_MOVE);
      FolderStore.delete(aside);
    }
  }

  /**
   * Stops the writing, and removes the folder unless it is to be kept, or holds an earlier run's
   * work.
   */
  void abandon(boolean keep) {
    store.close();
    try {
      if (!keep && !resumed) {
        FolderStore.delete(work);
      }
    } catch (IOException unwanted) {
      // The run has failed already, and a folder called .part passes for nothing.
    }
  }
}
