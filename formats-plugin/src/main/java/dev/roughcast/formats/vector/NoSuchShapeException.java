package dev.roughcast.formats.vector;

import dev.roughcast.api.error.InputException;

/** The refusal of a file that has no points, or no polygons, where those are needed. */
public final class NoSuchShapeException extends InputException {
  private static final long serialVersionUID = 1;

  NoSuchShapeException(String problem) {
    super(problem);
  }
}
