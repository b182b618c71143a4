package dev.roughcast.api.format;

import java.io.IOException;
import java.util.Optional;

/**
 * A folder on some file system, whose entries appear whole or not at all. Keys are paths with
 * {@code /}. Thread-safe.
 */
public interface Store {
  /** Adds or replaces an entry. */
  void put(String key, byte[] bytes) throws IOException;

  /** Returns an entry, if it is there. */
  Optional<byte[]> get(String key) throws IOException;

  /** Returns whether an entry is there. */
  boolean has(String key) throws IOException;
}
