package dev.roughcast.support.table;

import dev.roughcast.api.format.Format;
import java.util.Optional;

/**
 * Data in a program's memory, which may stand wherever a scenario names a file. A run record shows
 * only its {@link #name}. Immutable, and equal to another with the same contents.
 */
public interface HeldData {
  /** Returns what messages call it in place of a path, such as "the table". */
  String name();

  /** Returns a format that reads these data, whatever path it is given. */
  Format reader(Optional<Layout> layout);
}
