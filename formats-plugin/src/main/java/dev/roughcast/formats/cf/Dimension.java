package dev.roughcast.formats.cf;

import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.util.Optional;

/**
 * One dimension of the variable that is read.
 *
 * @param position its place among the variable's dimensions
 * @param source where its coordinates are, if it has any
 */
record Dimension(int position, String name, long length, AxisRole role, Optional<Source> source) {
  /** Reads coordinates, which is put off until they are needed. */
  @FunctionalInterface
  interface Source {
    Coordinates read() throws IOException;
  }

  Optional<Coordinates> coordinates() throws IOException {
    return source.isPresent() ? Optional.of(source.get().read()) : Optional.empty();
  }

  Dimension placedBy(AxisRole found, Source coordinates) {
    return new Dimension(position, name, length, found, Optional.of(coordinates));
  }

  /** Returns its name for a message. */
  String shown() {
    return name.isEmpty() ? "axis " + (position + 1) : UserText.quote(name);
  }
}
