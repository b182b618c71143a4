package dev.roughcast.spark;

import dev.roughcast.api.format.Store;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A store on any file system that Hadoop knows. Each attempt writes under its own name and then
 * renames, so a retry does no harm.
 */
record HadoopStore(FileSystem files, Path folder) implements Store {
  /** Holds what a killed task leaves, until the driver removes it. */
  static final String ATTEMPTS = "_attempts";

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

  boolean exists() throws IOException {
    return files.exists(folder);
  }

  void delete() throws IOException {
    files.delete(folder, true);
  }

  void moveTo(HadoopStore other) throws IOException {
    if (!files.rename(folder, other.folder)) {
      throw new IOException("cannot rename " + folder + " to " + other.folder.getName());
    }
  }

  @Override
  public void put(String key, byte[] bytes) throws IOException {
    Path attempt = new Path(folder, ATTEMPTS + "/" + UUID.randomUUID());
    Path entry = new Path(folder, key);
    try (OutputStream out = files.create(attempt)) {
      out.write(bytes);
    }
    if (!files.exists(entry.getParent())) {
      files.mkdirs(entry.getParent());
    }
    // Some file systems will not rename over an entry. Within one run it has these same bytes.
    if (!files.rename(attempt, entry) && !has(key)) {
      throw new IOException("cannot rename a chunk to " + entry);
    }
  }

  @Override
  public Optional<byte[]> get(String key) throws IOException {
    if (!has(key)) {
      return Optional.empty();
    }
    try (InputStream in = files.open(new Path(folder, key))) {
      return Optional.of(in.readAllBytes());
    }
  }

  @Override
  public boolean has(String key) throws IOException {
    return files.exists(new Path(folder, key));
  }
}
