package dev.roughcast.spark;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Store;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * A layer's store on the driver. As in one process, it is written as NAME.part and takes its name
 * when it is whole. The entries that make it a Zarr array are held back until then, so no reader
 * opens a folder that is half copied or half removed. The caller keeps other runs away.
 */
record Destination(String layer, String name, HadoopStore target, Work work) {
  private static final String MARK = ".roughcast";

  /** Where release 0.1.0 left the drafts of killed tasks, within the store. */
  private static final String OLD_DRAFTS = "_attempts";

  /** Is among a run's drafts for as long as the run takes entries. */
  private static final String OPEN = "open";

  /** Is among them from when the old store is gone until the new one has all its chunks. */
  private static final String MOVING = "moving";

  /** The folder, among them, of the entries that the driver is to put in place. */
  private static final String HELD = "held";

  /**
   * The store as tasks see it. A task writes a draft, checks that the run is open, and renames the
   * draft. The driver closes the run and then removes the drafts. So a late task, even one whose
   * driver was killed, can add nothing to a finished store or to another run's.
   *
   * @param drafts a hidden folder of this run alone
   */
  record Work(HadoopStore store, HadoopStore drafts) implements Store {
    @Override
    public void put(String key, byte[] bytes) throws IOException {
      if (!drafts.has(OPEN)) {
        return;
      }
      try {
        Path draft = drafts.draft(UUID.randomUUID().toString(), bytes);
        if (drafts.has(OPEN)) {
          place(key, draft, bytes);
        }
        store.files().delete(draft, false);
      } catch (IOException e) {
        if (drafts.has(OPEN)) {
          throw e;
        }
      } finally {
        if (!drafts.has(OPEN)) { // the draft may have brought these folders back
          drafts.prune();
          drafts.parent().prune();
        }
      }
    }

    /** A task never removes an entry: it might be killed before it has put its own there. */
    private void place(String key, Path draft, byte[] bytes) throws IOException {
      if (!describes(key)
          && (store.offer(key, draft)
              || store.get(key).filter(old -> Arrays.equals(old, bytes)).isPresent())) {
        return;
      }
      HadoopStore held = drafts.child(HELD);
      if (drafts.has(OPEN)
          && !held.offer(key, draft)
          && !held.has(key)
          && !store.files().rename(draft, held.path(key))) {
        throw new IOException(
            "cannot rename a chunk to " + store.path(key) + "; check the permissions there");
      }
    }

    @Override
    public Optional<byte[]> get(String key) throws IOException {
      return store.get(key);
    }

    @Override
    public boolean has(String key) throws IOException {
      return store.has(key);
    }
  }

  /** Finds the folder to write in, and shuts out the tasks of every earlier run. */
  static Destination find(String layer, String name, HadoopStore target, boolean resume)
      throws IOException {
    HadoopStore part = target.sibling(".part");
    HadoopStore runs = target.hidden(".drafts");
    if (runs.has(MOVING) && descriptions(target).isEmpty()) {
      part.moveTo(target); // a driver died while the folder was being copied
    }
    for (HadoopStore store : List.of(target, part)) {
      if (!store.has(MARK) && !store.keys().isEmpty()) {
        throw new InputException(
            "cannot write "
                + name
                + ": "
                + store.folder().getName()
                + " is there, and is no store that Roughcast began; remove it, or choose another"
                + " name");
      }
    }
    runs.delete();
    if (!resume || !part.has(MARK)) {
      remove(part);
    }
    HadoopStore drafts = runs.child(UUID.randomUUID().toString());
    drafts.draft(OPEN, new byte[0]);
    return new Destination(
        layer,
        name,
        target,
        new Work(resume && !part.exists() && target.has(MARK) ? target : part, drafts));
  }

  private static boolean describes(String key) {
    return key.matches("(.*/)?(\\.z[a-z]+|zarr\\.json)");
  }

  /** Returns the keys of a store's metadata, the group's before the arrays'. */
  private static List<String> descriptions(HadoopStore store) throws IOException {
    return store.keys().stream().filter(Destination::describes).sorted().toList();
  }

  private static void undescribe(HadoopStore store) throws IOException {
    for (String key : descriptions(store)) {
      store.child(key).delete();
    }
  }

  /** The mark goes last, so that a later run knows what is left for Roughcast's. */
  private static void remove(HadoopStore store) throws IOException {
    undescribe(store);
    for (FileStatus entry : store.list()) {
      if (!entry.getPath().getName().equals(MARK)) {
        store.child(entry.getPath().getName()).delete();
      }
    }
    store.delete();
  }

  /** Gives the store its name. If that is cut short, a resumed run finds every chunk. */
  void commit() throws IOException {
    if (!work.drafts.has(OPEN)) {
      throw new IOException(
          "cannot write " + name + ": another run has taken it over; choose another name");
    }
    close();
    HadoopStore held = work.drafts.child(HELD);
    List<String> keys = held.keys().stream().sorted().toList();
    for (String key : keys.stream().filter(any -> !describes(any)).toList()) {
      work.store.replace(key, held.path(key));
    }
    work.store.child(OLD_DRAFTS).delete();
    HadoopStore runs = work.drafts.parent();
    if (!work.store.equals(target)) {
      undescribe(work.store); // a run in one process writes them before it renames
      remove(target);
      runs.draft(MOVING, new byte[0]);
      work.store.moveTo(target);
    }
    // In this order the arrays come before their group, which makes them one dataset.
    for (String key :
        keys.stream()
            .filter(Destination::describes)
            .sorted(Comparator.comparing(key -> !key.contains("/")))
            .toList()) {
      target.replace(key, held.path(key));
    }
    runs.delete();
  }

  private void close() throws IOException {
    work.drafts.child(OPEN).delete();
    for (FileStatus draft : work.drafts.list()) {
      if (!draft.isDirectory()) {
        work.drafts.child(draft.getPath().getName()).delete();
      }
    }
  }

  /** Ends a run that has failed. Its chunks stay, to be resumed; a store with none is removed. */
  void abandon() throws IOException {
    if (work.drafts.has(OPEN)) {
      close();
      if (!work.store.equals(target)
          && work.store.list().stream().allMatch(entry -> entry.getPath().getName().equals(MARK))) {
        work.store.delete();
      }
      work.drafts.parent().delete();
    }
  }
}
