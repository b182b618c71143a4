package dev.roughcast.testkit;

import dev.roughcast.api.format.Store;
import java.io.ByteArrayOutputStream;
import java.util.Collections;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** A store in memory, for tests. */
public final class MemoryStore implements Store {
  private final SortedMap<String, byte[]> entries =
      Collections.synchronizedSortedMap(new TreeMap<>());

  /** Starts empty. */
  public MemoryStore() {}

  @Override
  public void put(String key, byte[] bytes) {
    entries.put(key, bytes.clone());
  }

  @Override
  public Optional<byte[]> get(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  @Override
  public boolean has(String key) {
    return entries.containsKey(key);
  }

  /** Returns the entries one after another, in the order of their keys. */
  byte[] bytes() {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    entries.values().forEach(all::writeBytes);
    return all.toByteArray();
  }
}
