package dev.roughcast.engine.output;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.NumberText;
import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;

/** The room that a run's outputs share on each disk, as it was when the run began. Thread-safe. */
public final class DiskSpace {
  /** Network file systems give their transfer size as the block, and store files in less. */
  private static final long USUAL_BLOCK = 4096;

  /** One disk, and what each output is to take of it. */
  public static final class Disk {
    private final long block;
    private final Map<String, Double> needs = new LinkedHashMap<>();
    private double free;

    /** Describes a disk whose files each take a whole number of blocks of so many bytes. */
    public Disk(double free, long block) {
      this.free = free;
      this.block = block;
    }

    /** Returns the bytes of one block. */
    public long block() {
      return block;
    }

    /** Returns whether this much more would fit. */
    public synchronized boolean holds(double bytes) {
      return total() + bytes <= free;
    }

    /** Counts what a resumed store holds as room, since it need not be written again. */
    public synchronized void credit(double bytes) {
      free += bytes;
    }

    private double total() {
      return needs.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Sets an output's size, and refuses it if the disk cannot take it beside the others. */
    public synchronized void require(String output, double bytes) {
      needs.remove(output);
      if (!holds(bytes)) {
        throw new InputException(
            "it would take "
                + NumberText.bytes(bytes)
                + (bytes > free
                    ? ""
                    : " beside "
                        + NumberText.bytes(total())
                        + " for "
                        + String.join(" and ", needs.keySet()))
                + ", and "
                + NumberText.bytes(free)
                + " is free there; use fewer samples, --precision float32 or another disk");
      }
      needs.put(output, bytes);
    }
  }

  private final Map<FileStore, Disk> disks = new HashMap<>();

  /** Returns the disk that a file or a folder is on. One that does not tell its size is endless. */
  public synchronized Disk of(Path file) {
    try {
      FileStore store = Files.getFileStore(file);
      if (!disks.containsKey(store) && store.getTotalSpace() > 0) {
        disks.put(
            store,
            new Disk((double) store.getUsableSpace(), Math.min(store.getBlockSize(), USUAL_BLOCK)));
      }
      return disks.getOrDefault(store, endless());
    } catch (IOException | UnsupportedOperationException untold) {
      return endless();
    }
  }

  /** Returns what takes the size of a file that is being written, and refuses one too large. */
  public DoubleConsumer forFile(String output, Path temporary) {
    Disk disk = of(temporary);
    return bytes -> disk.require(output, bytes);
  }

  private static Disk endless() {
    return new Disk(Double.POSITIVE_INFINITY, 1);
  }
}
