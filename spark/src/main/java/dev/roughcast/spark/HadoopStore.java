package dev.roughcast.spark;

import dev.roughcast.api.format.Store;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A folder on any file system that Hadoop knows. Those differ in what a rename does: onto a file it
 * may replace, return false or throw, and of a folder it may be a copy that can stop halfway.
 */
record HadoopStore(FileSystem files, Path folder) implements Store {
  static HadoopStore at(String location, Configuration configuration) throws IOException {
    Path path = new Path(location);
    FileSystem files = path.getFileSystem(configuration);
    // The local one would put a checksum file beside every chunk.
    return new HadoopStore(
        files instanceof LocalFileSystem local ? local.getRaw() : files, files.makeQualified(path));
  }

  HadoopStore sibling(String suffix) {
    return new HadoopStore(files, folder.suffix(suffix));
  }

  /** Returns a hidden folder beside this one, named after it. */
  HadoopStore hidden(String suffix) {
    return parent().child(".roughcast-" + folder.getName() + suffix);
  }

  HadoopStore parent() {
    return new HadoopStore(files, folder.getParent());
  }

  HadoopStore child(String key) {
    return new HadoopStore(files, path(key));
  }

  /** A key with a colon, as in above:2, must not be read as the start of a URL. */
  Path path(String key) {
    return new Path(folder, "./" + key);
  }

  boolean exists() throws IOException {
    return files.exists(folder);
  }

  /** Returns what lies directly in the folder, which need not exist. */
  List<FileStatus> list() throws IOException {
    try {
      return List.of(files.listStatus(folder));
    } catch (FileNotFoundException absent) {
      return List.of();
    }
  }

  /** Returns the key of every entry. */
  List<String> keys() throws IOException {
    List<String> keys = new ArrayList<>();
    for (FileStatus entry : list()) {
      String name = entry.getPath().getName();
      if (entry.isDirectory()) {
        child(name).keys().forEach(key -> keys.add(name + "/" + key));
      } else {
        keys.add(name);
      }
    }
    return keys;
  }

  void delete() throws IOException {
    if (!files.delete(folder, true) && exists()) {
      throw new IOException("cannot remove " + folder + "; check its permissions");
    }
  }

  /** Removes the folder if nothing is in it. */
  void prune() {
    try {
      files.delete(folder, false);
    } catch (IOException inUse) {
      // Whoever has a file in it will do the same.
    }
  }

  /** Gives the folder a name that is free, entry by entry if it cannot be renamed whole. */
  void moveTo(HadoopStore other) throws IOException {
    if (other.exists() || !renamed(folder, other.folder)) {
      for (String key : keys()) {
        other.replace(key, path(key));
      }
      delete();
    }
  }

  /** Writes a file, which becomes an entry by {@link #offer} or {@link #replace}. */
  Path draft(String name, byte[] bytes) throws IOException {
    try (OutputStream out = files.create(path(name))) {
      out.write(bytes);
    }
    return path(name);
  }

  /** Renames a file to an entry, and returns false if the file system would not. */
  boolean offer(String key, Path file) throws IOException {
    Path parent = path(key).getParent();
    if (!files.exists(parent)) {
      files.mkdirs(parent);
    }
    return renamed(file, path(key));
  }

  /** Renames a file to an entry, in place of any that is there. Only the driver may do so. */
  void replace(String key, Path file) throws IOException {
    if (!offer(key, file)) {
      child(key).delete();
      if (!files.rename(file, path(key))) {
        throw new IOException(
            "cannot rename " + file + " to " + path(key) + "; check the permissions there");
      }
    }
  }

  /** A rename can also be reported as failed after it has happened, as when a reply is lost. */
  private boolean renamed(Path from, Path to) throws IOException {
    try {
      if (files.rename(from, to)) {
        return true;
      }
    } catch (IOException | UnsupportedOperationException refused) {
      // It means what false means on HDFS. A lasting fault is reported by the next call.
    }
    return !files.exists(from) && files.exists(to);
  }

  /** Adds or replaces an entry at once. Tasks, which may be late, write by {@link Destination}. */
  @Override
  public void put(String key, byte[] bytes) throws IOException {
    Path draft = draft(".roughcast-" + UUID.randomUUID() + ".part", bytes);
    try {
      replace(key, draft);
    } finally {
      files.delete(draft, false);
    }
  }

  @Override
  public Optional<byte[]> get(String key) throws IOException {
    try (InputStream in = files.open(path(key))) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException absent) {
      return Optional.empty();
    }
  }

  @Override
  public boolean has(String key) throws IOException {
    return files.exists(path(key));
  }
}
