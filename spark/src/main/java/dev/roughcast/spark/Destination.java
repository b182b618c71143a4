package dev.roughcast.spark;

import dev.roughcast.api.error.InputException;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.Path;

/**
 * A layer's store on the driver. As in one process, it is written as NAME.part and takes its name
 * when it is whole.
 */
record Destination(String layer, String name, HadoopStore target, HadoopStore work) {
  private static final String MARK = ".roughcast";

  /** Finds the folder to write in, and changes nothing. */
  static Destination find(String layer, String name, HadoopStore target, boolean resume)
      throws IOException {
    HadoopStore part = target.sibling(".part");
    for (HadoopStore store : List.of(target, part)) {
      if (store.exists()
          && store.files().listStatus(store.folder()).length > 0
          && !store.has(MARK)) {
        throw new InputException(
            "cannot write "
                + name
                + ": "
                + store.folder().getName()
                + " is there, and is no store that Roughcast began; remove it, or choose another"
                + " name");
      }
    }
    return new Destination(
        layer, name, target, resume && !part.exists() && target.exists() ? target : part);
  }

  void commit() throws IOException {
    work.files().delete(new Path(work.folder(), HadoopStore.ATTEMPTS), true);
    if (!work.equals(target)) {
      HadoopStore old = target.sibling(".old-" + ProcessHandle.current().pid());
      if (target.exists()) {
        target.moveTo(old);
      }
      work.moveTo(target);
      old.delete();
    }
  }
}
